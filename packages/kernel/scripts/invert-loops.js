/** Nested lists of atoms. Strings stay whole, and comments go. */
function parse(text) {
  const stack = [[]];
  for (const [token] of text.matchAll(/"(?:[^"\\]|\\.)*"|;;.*|[()]|[^\s()]+/g)) {
    if (token === '(') stack.push([]);
    else if (token === ')') stack.at(-2).push(stack.pop());
    else if (!token.startsWith(';;')) stack.at(-1).push(token);
  }
  return stack[0][0];
}

const print = (node) => (Array.isArray(node) ? `(${node.map(print).join(' ')})` : node);

const mentions = (node, label) =>
  Array.isArray(node) ? node.some((child) => mentions(child, label)) : node === label;

function invert(node) {
  if (!Array.isArray(node)) return node;
  const inverted = node.map(invert);
  const [kind, label, test, ...rest] = inverted;
  if (kind !== 'loop' || rest.length > 0 || test?.[0] !== 'if' || test.length !== 3) return inverted;
  const [, condition, [, ...body]] = test;
  const jump = body.pop();
  if (print(jump) !== `(br ${label})` || mentions([condition, body], label)) return inverted;
  return ['if', condition, ['then', ['loop', label, ...body, ['br_if', label, condition]]]];
}

/**
 * Turns each `while (test) body` of a module's text into `if (test) do body while (test)`. V8 computes a value as
 * late as it can, and lifts it out of a loop only from code that runs before every exit. So with the test at the top,
 * a coefficient that the source works out once, divisions and all, is worked out again in every round.
 */
export const invertLoops = (text) => print(invert(parse(text)));
