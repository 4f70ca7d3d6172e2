/** Matches any of these patterns, but not inside a longer word. Digits may touch it, as in VaR99. */
export const word = (patterns: string): RegExp => new RegExp(`(?<!\\p{L})(?:${patterns})(?!\\p{L})`, 'iu');

/** A header with spaces between its words, however they were joined. */
export function spaceOut(name: string): string {
  return name
    .slice(0, 200)
    .normalize('NFKC')
    .replace(/(?<!\d)(97(?=.5)|99(?=.[59])|2(?=.5(?!\d))|0)[_,p](?=\d)/g, '$1.')
    .replace(
      /(?:(?<![A-Z])[CTAS]|(?<![A-Za-z])[cs])?VaR|PnL|PandL|GuV/g,
      (known) => ` ${known.toLowerCase()} `,
    )
    .replace(/(?<![A-Z]{2})([a-z])([A-Z])/g, '$1 $2')
    .replace(/[_|\s]+/g, ' ')
    .trim();
}
