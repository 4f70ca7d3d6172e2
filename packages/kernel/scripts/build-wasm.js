// Compiles assembly/ to dist/kernel.wasm, and generates the TypeScript that embeds and describes it.
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import asc from 'assemblyscript/asc';
import ts from 'typescript';
import { POOL_END, poolConstants } from './pool-constants.js';

const ENTRY = 'assembly/index.ts';

async function compile() {
  const flags = [
    '-O3',
    '--runtime',
    'stub',
    '--enable',
    'simd',
    '--noAssert',
    '--uncheckedBehavior',
    'always',
  ];
  // KERNEL_NAMES=1 keeps function names, for profiling.
  const keepNames = Boolean(process.env.KERNEL_NAMES);
  flags.push('--memoryBase', String(POOL_END), ...(keepNames ? ['--debug'] : []));
  let wasm;
  // Warning 112 is about v128 in exported signatures; those functions are exported only between files.
  const { error } = await asc.main(
    [ENTRY, '--outFile', 'kernel.wasm', '--use', 'abort=', '--disableWarning', '112', ...flags],
    {
      stderr: process.stderr,
      writeFile: (_name, contents) => void (wasm = contents),
    },
  );
  if (error) throw error;
  return poolConstants(wasm, { keepNames });
}

/** The module's signatures as JavaScript sees them: every argument and result is a number. */
function describeExports() {
  const program = ts.createProgram([ENTRY], { noLib: true, types: [] });
  const checker = program.getTypeChecker();
  const members = checker
    .getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(ENTRY)))
    .map((symbol) => {
      const target = symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
      const { parameters, type } = target.valueDeclaration;
      const list = parameters.map(({ name }) => `${name.getText()}: number`).join(', ');
      return `  ${symbol.name}: (${list}) => ${type.getText() === 'void' ? 'void' : 'number'};\n`;
    });
  return `export interface KernelFunctions {\n${members.join('')}}\n`;
}

const wasm = await compile();
mkdirSync('src/generated', { recursive: true });
rmSync('dist', { recursive: true, force: true });
mkdirSync('dist');
writeFileSync('dist/kernel.wasm', wasm);
writeFileSync('src/generated/functions.ts', describeExports());
writeFileSync(
  'src/generated/bytes.ts',
  `export const KERNEL_BASE64: string = '${Buffer.from(wasm).toString('base64')}';\n`,
);
