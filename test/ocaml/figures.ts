/** What a test measured on its way. It is shown only with VENN_VERBOSE=1, to keep the report short. */
export function showFigures(text: string) {
  if (process.env.VENN_VERBOSE) console.log(text);
}
