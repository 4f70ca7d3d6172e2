/** On a narrow screen the settings stand above the answer, so they start folded. The width must match app.css. */
export const IS_WIDE = matchMedia('(min-width: 900px)').matches;
