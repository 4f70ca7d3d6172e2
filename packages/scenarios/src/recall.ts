/** The cached value for a key. If there is none, `make` creates it and it is stored. */
export function recall<Key, Value>(known: Map<Key, Value>, key: Key, make: () => Value): Value {
  const value = known.get(key) ?? make();
  known.set(key, value);
  return value;
}
