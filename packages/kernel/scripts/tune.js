import binaryen from 'assemblyscript/binaryen';
import { invertLoops } from './invert-loops.js';
import { orderFunctions } from './order-functions.js';
import { poolConstants } from './pool-constants.js';
import { shareTables } from './share-tables.js';

function parse(text) {
  const module = binaryen.parseText(text);
  module.setFeatures(
    binaryen.Features.SIMD128 |
      binaryen.Features.BulkMemory |
      binaryen.Features.BulkMemoryOpt |
      binaryen.Features.SignExt |
      binaryen.Features.NontrappingFPToInt |
      binaryen.Features.MutableGlobals,
  );
  return module;
}

/** Rewrites the compiler's output into the forms that V8 runs fastest. No result changes. */
export function tune(wasm, { keepNames, tables }) {
  const text = binaryen.readBinaryWithFeatures(wasm, binaryen.Features.All).emitText();
  const module = parse(poolConstants(invertLoops(shareTables(text, tables))));
  // No array lies in the first kilobyte, so a small constant in an address can become part of the load.
  binaryen.setLowMemoryUnused(true);
  module.runPasses([
    'optimize-added-constants-propagate',
    'simplify-locals',
    'coalesce-locals',
    'reorder-locals',
    'vacuum',
  ]);
  binaryen.setLowMemoryUnused(false);
  const ordered = parse(orderFunctions(module.emitText()));
  if (!ordered.validate()) throw new Error('Tuning broke the module.');
  binaryen.setDebugInfo(keepNames);
  return ordered.emitBinary();
}
