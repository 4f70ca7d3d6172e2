import { withKernel } from '@tailrisk/kernel/internal';
import { checkInteger, checkSeed } from './validate.js';

const BLOCK = 1024;

function draw(kind: 'fillUniform' | 'fillNormal', count: number, seed: number, stream: number): Float64Array {
  return withKernel((scope) => {
    const address = scope.reserve(count);
    scope.call[kind](address, count, seed, stream);
    return scope.copyOut(address, count);
  });
}

/** Uniforms on (0, 1). Different streams of one seed are independent. */
export function uniforms(count: number, seed: number, stream = 0): Float64Array {
  return draw('fillUniform', count, seed, stream);
}

export function normals(count: number, seed: number, stream = 0): Float64Array {
  return draw('fillNormal', count, seed, stream);
}

export interface Random {
  /** Uniform on (0, 1); never 0 or 1. */
  uniform: () => number;
  /** Standard normal. */
  normal: () => number;
  /** A whole number from 0 to `count - 1`. */
  integer: (count: number) => number;
}

/** A xoshiro256++ generator. A seed gives the same numbers on every machine. */
export function createRandom(seed = 1): Random {
  checkSeed(seed);
  let stream = 0;
  const buffered = (refill: typeof uniforms): (() => number) => {
    let block: Float64Array = new Float64Array(0);
    let used = 0;
    return () => {
      if (used === block.length) [block, used] = [refill(BLOCK, seed, stream++), 0];
      return block[used++];
    };
  };
  const uniform = buffered(uniforms);
  return {
    uniform,
    normal: buffered(normals),
    integer: (count) => Math.floor(uniform() * checkInteger(count, 'count', 1)),
  };
}
