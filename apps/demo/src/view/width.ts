/** On a narrow screen the settings stand above the answer, so they start folded. It matches app.css. */
export const IS_WIDE = matchMedia('(min-width: 900px)').matches;
