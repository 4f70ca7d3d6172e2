/** Table widths in ems. Each table gets the class `needs-N` for the smallest of these widths that it fits in. */
export const TABLE_WIDTHS = [16, 19, 22, 26, 30, 35, 40, 45, 50, 55, 60, 65, 72, 80, 100];

/** The width available to a table on A4 or Letter paper, in ems. */
const PAPER_WIDTH = 57;

/** The CSS for a table that is too wide for its space: each row becomes a name above a list of labelled figures. */
const stack = (table: string): string => `
  ${table} thead { position: absolute; width: 1px; height: 1px; overflow: hidden; clip-path: inset(50%); }
  ${table}, ${table} tbody { display: block; }
  ${table} tbody tr { display: grid; gap: 0 2em; grid-template-columns: repeat(auto-fill, minmax(min(100%, 15em), 1fr)); padding: 0.5em 0; border-bottom: 1px solid var(--line); }
  .report ${table} tbody tr > * { display: flex; gap: 0.8em; justify-content: space-between; min-width: 0; padding: 0; border: 0; text-align: right; }
  .report ${table} tbody tr > th { display: block; grid-column: 1 / -1; font-weight: 700; text-align: left; }
  .report ${table} tbody td:empty { display: none; }
  ${table} tbody [data-label]::before { content: attr(data-label) " "; color: var(--muted); text-align: left; white-space: normal; overflow-wrap: normal; }
`;

const stackBelow = (width: number): string =>
  `@container sheet (width < ${width}em) {${stack(`.needs-${width}`)}}`;

const TOO_WIDE_FOR_PAPER = `:is(${TABLE_WIDTHS.flatMap((width) => (width > PAPER_WIDTH ? `.needs-${width}` : [])).join(', ')})`;

/**
 * The stylesheet of the report, for light and dark screens and for print. Container queries apply only on screen,
 * because Firefox prints a blank in place of anything that a container query has restyled.
 */
export const REPORT_STYLES: string = `
:root {
  color-scheme: light dark;
  --page: #f5f6f8; --card: #fff; --ink: #18212b; --muted: #55616e; --line: #dde2e8; --link: #00659e;
  --blue: #0072b2; --red: #d55e00; --green: #009e73; --amber: #d18f00; --purple: #b8608f; --grey: #97a1ac;
  --good: #00664b; --good-back: #def3ec; --bad: #9c3d00; --bad-back: #fde9dc; --unsure: #6b5200; --unsure-back: #fbf1cf;
}
@media screen and (prefers-color-scheme: dark) {
  :root {
    --page: #10151b; --card: #19212a; --ink: #e7ecf1; --muted: #a3afbc; --line: #2c3743; --link: #6fc0ee;
    --blue: #56b4e9; --red: #f5853f; --green: #2fc79c; --amber: #f0c040; --purple: #e19bc2; --grey: #6b7886;
    --good: #7fe0c2; --good-back: #12382f; --bad: #ffb88c; --bad-back: #472512; --unsure: #f3d77c; --unsure-back: #3d3412;
  }
}
* { box-sizing: border-box; }
body { margin: 0; background: var(--page); color: var(--ink); font: 15px/1.5 Inter, system-ui, -apple-system, "Segoe UI", sans-serif; }
:focus-visible { outline: 2px solid var(--blue); outline-offset: 2px; }
.report { min-width: 0; overflow-wrap: anywhere; }
.report.saved { max-width: 992px; margin: 0 auto; padding: 40px 16px; }
.report h1 { margin: 0; font-size: 32px; line-height: 1.2; letter-spacing: -0.02em; }
.report h1.long { font-size: 21px; }
.report a { color: var(--link); }
.report h2 { margin: 44px 0 14px; font-size: 21px; letter-spacing: -0.01em; }
.report h3, .report .card h2 { margin: 0; font-size: 15px; letter-spacing: 0; }
.report p { margin: 4px 0 0; color: var(--muted); font-size: 14px; }
.report .eyebrow { margin: 0 0 4px; color: var(--blue); font-weight: 600; }
.report .lede { margin: 4px 0 20px; font-size: 15px; }
.report .plain { margin: 0 0 20px; color: var(--ink); font-size: 18px; }
.report .result { color: var(--ink); }
.report .finding { margin: 0; color: var(--ink); font-size: 16px; }
.report .sources { margin-top: 8px; color: var(--muted); font-size: 14px; }
.verdicts { display: grid; gap: 16px; grid-template-columns: repeat(auto-fit, minmax(min(100%, 300px), 1fr)); }
.report footer { margin-top: 32px; color: var(--muted); font-size: 13px; }
@media screen {
  .report section, .tile { container-type: inline-size; }
  .bars { container: bars / inline-size; }
  .sheet { container: sheet / inline-size; }
}
.cards, .tiles { display: grid; gap: 16px; grid-template-columns: minmax(0, 1fr); }
.card { min-width: 0; margin: 0; padding: 18px 20px; background: var(--card); border: 1px solid var(--line); border-radius: 10px; }
.report .card.tile h2 { color: var(--muted); font-size: 14px; }
.report .big { margin: 2px 0 0; color: var(--ink); font-size: min(44px, 21cqi); font-weight: 700; line-height: 1.15; letter-spacing: -0.03em; }
.report .big.amount { font-size: min(34px, 15cqi); }
.report .big.long { font-size: min(22px, 9cqi); }
.report .money { margin: 0 0 8px; }
.money strong { color: var(--ink); font-size: 19px; }
.report .method { margin: 4px 0; color: var(--ink); font-size: 22px; font-weight: 700; }
.glance { display: grid; gap: 8px 16px; grid-template-columns: repeat(auto-fit, minmax(min(100%, 220px), 1fr)); margin: 0 0 20px; }
.glance div { padding-left: 12px; border-left: 3px solid var(--tone, var(--grey)); }
.glance dt { font-size: 14px; font-weight: 600; }
.glance dd { margin: 0; }
.report nav { margin-top: 16px; }
.report nav ol { margin: 6px 0 0; padding-left: 24px; columns: 230px; column-gap: 40px; font-size: 14px; line-height: 1.8; }
.verdict { border-left: 4px solid var(--tone); }
.good { --tone: var(--good); --back: var(--good-back); }
.bad { --tone: var(--bad); --back: var(--bad-back); }
.unsure { --tone: var(--unsure); --back: var(--unsure-back); }
.badge { display: inline-block; padding: 1px 9px; border-radius: 10px; background: var(--back); color: var(--tone); font-size: 13px; font-weight: 600; }
.report .doubt { margin: 0 0 16px; padding: 14px 20px; border-radius: 10px; background: var(--bad-back); color: var(--ink); font-size: 16px; }
.warnings { margin-top: 16px; background: var(--unsure-back); border-color: transparent; }
.warnings ul, .notes { margin: 6px 0 0; padding-left: 20px; font-size: 14px; }
.notes { color: var(--muted); }
.missing { background: none; border-style: dashed; }
.legend { display: flex; flex-wrap: wrap; gap: 2px 16px; margin: 10px 0 0; padding: 0; list-style: none; font-size: 13px; }
.key { display: inline-block; width: 18px; margin-right: 6px; border-top: 2px solid; vertical-align: middle; }
.key.dashed { border-top-style: dashed; }
.key.dot { width: 9px; height: 9px; border: 0; border-radius: 50%; background: currentColor; }
.key.area { height: 10px; border: 0; background: currentColor; opacity: 0.3; }
.plots { display: grid; gap: 0 58px; grid-template-columns: minmax(0, 1fr); margin-top: 8px; }
.panels .plots { row-gap: 18px; }
.plots.narrow { display: none; }
.plot { --plot-background: var(--card); display: block; max-width: 100%; height: auto; overflow: visible; font: 11.5px Inter, system-ui, sans-serif; }
.plot text, .plot tspan { white-space: pre; }
.plot [data-mark*="axis"] { color: var(--muted); }
.bars { font-size: 14px; }
.report .bars .measure { margin: 10px 0 2px; font-size: 13px; }
.bars ul { display: grid; gap: 5px 12px; grid-template-columns: fit-content(45%) auto minmax(0, 1fr); margin: 0; padding: 0; list-style: none; }
.bars li { display: grid; grid-column: 1 / -1; grid-template-columns: subgrid; align-items: center; line-height: 1.3; }
.bars .track span { display: block; min-width: 1px; height: 16px; }
@container bars (width < 26em) {
  .bars ul { grid-template-columns: minmax(0, 1fr) auto; }
  .bars .track { grid-column: 1 / -1; }
  .bars .track span { height: 7px; }
}
.sheet { margin-top: 8px; font-size: 14px; }
.report table { width: 100%; border-collapse: collapse; font-variant-numeric: tabular-nums; }
.report th, .report td { padding: 0.43em 0.9em 0.43em 0; border-bottom: 1px solid var(--line); text-align: left; }
.report tr > :last-child { padding-right: 0; }
.report thead th { color: var(--muted); font-size: 0.93em; overflow-wrap: normal; vertical-align: bottom; }
.report tbody th { font-weight: 500; }
.report .number { text-align: right; font-variant-numeric: tabular-nums; }
.report tbody .number, .report tbody .short, .bars .number { white-space: nowrap; }
.report tbody .long { min-width: 9em; }
.half th, .half td { padding-block: 3px; }
${TABLE_WIDTHS.map(stackBelow).join('\n')}
.table-foot { display: flex; flex-wrap: wrap; gap: 4px 16px; justify-content: space-between; align-items: baseline; margin-top: 8px; }
.table-foot p { flex: 1 1 260px; }
details.card { padding-block: 12px; }
.report summary { cursor: pointer; }
.report summary h3 { display: inline; }
@container (min-width: 720px) {
  .cards, .panels .plots { grid-template-columns: repeat(2, minmax(0, 1fr)); }
  .full, .panels { grid-column: 1 / -1; }
  .tiles { grid-template-columns: 1fr 1fr 1.35fr; }
}
@container (max-width: 560px) {
  .plots.wide { display: none; }
  .plots.narrow { display: grid; }
  .saved :is(.half, .panels) .plot { font-size: 14px; }
}
@media screen and (max-width: 560px) {
  .report.saved { padding-top: 20px; }
  .report h1 { font-size: 24px; }
  .report h1.long { font-size: 17px; }
  .report .lede { margin-bottom: 12px; }
  .report .plain { margin-bottom: 12px; font-size: 16px; }
}
@media print {
  @page { margin: 14mm; }
  :root { --page: #fff; }
  body { font-size: 13px; }
  .report.saved { max-width: none; padding: 0; }
  .report { print-color-adjust: exact; }
  .report h2 { margin-top: 24px; }
  .report h2, .report h3, .report summary { break-after: avoid; }
  .report p, .bars, .legend, .notes, .warnings ul { font-size: 12px; }
  .sheet { font-size: 11.5px; }
  .plot { font-size: 13px; }
  .report th, .report td { padding-block: 0.2em; }
  .bars ul { row-gap: 2px; grid-template-columns: fit-content(62%) auto minmax(0, 1fr); }
  .bars .track span { height: 11px; }
  .report .plain, .report .finding { font-size: 14px; }
  .report .big, .report .big.amount { font-size: 24px; }
  .report .big.long { font-size: 15px; }
  .report .plain, .report .lede, .glance { margin-bottom: 10px; }
  .report nav ol { columns: 190px; column-gap: 28px; font-size: 11.5px; line-height: 1.4; }
  .cards > figure.half { display: inline-block; width: calc(50% - 6px); margin-right: 6px; vertical-align: top; }
  .card, details.card { padding: 10px 12px; }
  .cards { display: block; }
  .cards > * { margin-bottom: 10px; }
  .panels .plots { grid-template-columns: 1fr 1fr; column-gap: 16px; }
  .tiles { gap: 10px; grid-template-columns: 1fr 1fr 1.35fr; }
  figure.card, nav.card, .tile, .report tr, .table-foot { break-inside: avoid; }
${stack(TOO_WIDE_FOR_PAPER)}
  details::details-content { content-visibility: visible; }
}
`;
