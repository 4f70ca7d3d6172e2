function replace(_key: string, value: unknown): unknown {
  if (value === Infinity || value === -Infinity) return String(value);
  return value instanceof Float64Array || value instanceof Int32Array ? Array.from(value) : value;
}

/**
 * Writes a result as JSON, as `--json` does. Unlike `JSON.stringify`, it writes a typed array as a list, and an
 * infinite figure as the string "Infinity", because null means "not available".
 * @example toJson({ tail: Float64Array.of(1, Infinity) }); // '{"tail":[1,"Infinity"]}'
 */
export const toJson = (result: unknown, indent?: number): string => JSON.stringify(result, replace, indent);
