/** The stylesheet of the report, for light and dark screens and for print. */
export const REPORT_STYLES: string = `
:root {
  color-scheme: light dark;
  --page: #f5f6f8; --card: #fff; --ink: #18212b; --muted: #55616e; --line: #dde2e8;
  --blue: #0072b2; --red: #d55e00; --green: #009e73; --amber: #d18f00; --purple: #b8608f; --grey: #97a1ac;
  --good: #00664b; --good-back: #def3ec; --bad: #9c3d00; --bad-back: #fde9dc; --unsure: #6b5200; --unsure-back: #fbf1cf;
}
@media screen and (prefers-color-scheme: dark) {
  :root {
    --page: #10151b; --card: #19212a; --ink: #e7ecf1; --muted: #a3afbc; --line: #2c3743;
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
.report h2 { margin: 44px 0 14px; font-size: 21px; letter-spacing: -0.01em; }
.report h3 { margin: 0; font-size: 15px; }
.report p { margin: 4px 0 0; color: var(--muted); font-size: 14px; }
.report .eyebrow { margin: 0 0 4px; color: var(--blue); font-weight: 600; }
.report .lede { margin: 4px 0 20px; font-size: 15px; }
.report .plain { margin: 0 0 20px; color: var(--ink); font-size: 18px; }
.report .finding { margin: 0; color: var(--ink); font-size: 16px; }
.report .sources { margin-top: 8px; color: var(--muted); font-size: 14px; }
.verdicts { display: grid; gap: 16px; grid-template-columns: repeat(auto-fit, minmax(min(100%, 300px), 1fr)); }
.report footer { margin-top: 32px; color: var(--muted); font-size: 13px; }
.report section { container-type: inline-size; }
.cards, .tiles { display: grid; gap: 16px; grid-template-columns: minmax(0, 1fr); }
.card { min-width: 0; margin: 0; padding: 18px 20px; background: var(--card); border: 1px solid var(--line); border-radius: 10px; }
.tile h3 { color: var(--muted); font-size: 14px; }
.report .big { margin: 2px 0 0; color: var(--ink); font-size: 44px; font-weight: 700; line-height: 1.15; letter-spacing: -0.03em; }
.report .big.amount { font-size: 34px; }
.report .big.long { font-size: 22px; }
.report .money { margin: 0 0 8px; }
.money strong { color: var(--ink); font-size: 19px; }
.report .method { margin: 4px 0; color: var(--ink); font-size: 22px; font-weight: 700; }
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
.plot [aria-label*="axis"] { color: var(--muted); }
.scroll { margin-top: 8px; overflow-x: auto; }
.report table { width: 100%; border-collapse: collapse; font-size: 14px; font-variant-numeric: tabular-nums; }
.report th, .report td { padding: 6px 14px 6px 0; border-bottom: 1px solid var(--line); text-align: left; white-space: nowrap; }
.report thead th { color: var(--muted); font-size: 13px; }
.report tbody th { font-weight: 500; }
.report .number { text-align: right; }
.report .number + :not(.number) { padding-left: 10px; }
.report td:last-child:not(.number) { min-width: 170px; overflow-wrap: normal; white-space: normal; }
.half th, .half td { padding-block: 3px; }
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
  .report td:last-child:not(.number) { white-space: nowrap; }
  .plots.wide { display: none; }
  .plots.narrow { display: grid; }
}
@media screen and (max-width: 560px) {
  .report.saved { padding-top: 20px; }
  .report h1 { font-size: 26px; }
  .report .lede { margin-bottom: 12px; }
  .report .plain { font-size: 16px; }
}
@media print {
  @page { margin: 14mm; }
  :root { --page: #fff; }
  .report.saved { max-width: none; padding: 0; zoom: 0.72; print-color-adjust: exact; }
  .report h2 { break-after: avoid; }
  .card { break-inside: avoid; }
  .scroll { overflow: visible; }
  details::details-content { content-visibility: visible; }
}
`;
