const INFIX_WORD = /^(mod|land|lor|lxor|lsl|lsr|asr)$/;

/** A `val` of one type for each of the names, which are separated by spaces. */
export function each(names: string, type: string): string {
  const written = (name: string): string => (/^[a-z_]/.test(name) && !INFIX_WORD.test(name) ? name : `( ${name} )`);
  return names
    .split(" ")
    .map((name) => `val ${written(name)} : ${type}`)
    .join("\n");
}
