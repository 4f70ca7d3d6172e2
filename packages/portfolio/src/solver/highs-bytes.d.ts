// Written to dist/ by scripts/embed-solver.js.
declare const base64: string;
export default base64;
