// Compares a result with the record that a release left of it. What the record does not mention may change.

const TOLERANCE = { relative: 1e-5, absolute: 1e-8 };

/** `<number>`, `<null>`, `<Array>`, `<Float64Array>` and so on. */
function typeOf(value) {
  if (value === null) return '<null>';
  const isList = Array.isArray(value) || ArrayBuffer.isView(value);
  return `<${isList ? value.constructor.name : typeof value}>`;
}

const isType = (recorded) => typeof recorded === 'string' && /^<\w+>$/.test(recorded);

function agrees(recorded, actual) {
  if (isType(recorded)) return typeOf(actual) === recorded;
  if (typeof recorded !== 'number') return actual === recorded;
  const allowed = TOLERANCE.relative * Math.abs(recorded) + TOLERANCE.absolute;
  return typeof actual === 'number' && Math.abs(actual - recorded) <= allowed;
}

/**
 * A record is the value itself, except that `"<string>"` and its like fix a type alone, and that a long list is an
 * object of its `<type>`, its `length` and some of its elements. At a path that `isCorrected`, only the type must hold.
 */
export function findDifferences(recorded, actual, path, isCorrected = () => false) {
  if (isCorrected(path) && typeOf(actual) === typeOf(recorded)) return [];
  if (typeof recorded !== 'object' || recorded === null)
    return agrees(recorded, actual) ? [] : [`${path} was ${recorded}, and is ${actual}`];
  const { '<type>': type = typeOf(recorded), ...parts } = recorded;
  if (typeOf(actual) !== type) return [`${path} was ${type}, and is ${typeOf(actual)}`];
  return Object.entries(parts).flatMap(([key, part]) =>
    findDifferences(part, actual[key], `${path}.${key}`, isCorrected),
  );
}
