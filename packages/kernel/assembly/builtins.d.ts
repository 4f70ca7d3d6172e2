// Part of AssemblyScript's standard library, but missing from its declarations.
declare namespace heap {
  export function reset(): void;
}
