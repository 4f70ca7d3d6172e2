// Part of AssemblyScript's standard library, but missing from its declarations.
declare namespace heap {
  export function reset(): void;
}

/** Set by the build; see bounds.ts. */
declare const CHECK_BOUNDS: bool;
