// jstat ships no types. This is the part that is used.
declare module 'jstat' {
  const jStat: { beta: { inv: (p: number, a: number, b: number) => number } };
  export default jStat;
}
