// Floats as text. OCaml breaks a tie towards the even digit and JavaScript does not, so the digits are worked out here.

const DIGITS = 12;

/** A finite, non-negative float as a fraction whose denominator is a power of two. */
function fractionOf(value: number): [bigint, bigint] {
  let denominator = 1n;
  for (; !Number.isInteger(value); value *= 2) denominator *= 2n;
  return [BigInt(value), denominator];
}

/** `value * 10^shift`, rounded. */
function scaled(value: number, shift: number): string {
  let [numerator, denominator] = fractionOf(value);
  if (shift >= 0) numerator *= 10n ** BigInt(shift);
  else denominator *= 10n ** BigInt(-shift);
  const [quotient, twiceRest] = [numerator / denominator, 2n * (numerator % denominator)];
  const up = twiceRest > denominator || (twiceRest === denominator && quotient % 2n === 1n);
  return String(up ? quotient + 1n : quotient);
}

/** As C's `%.12g`, with a point if that would read as an integer. */
export function stringOfFloat(value: number): string {
  if (Number.isNaN(value)) return "nan";
  if (value < 0 || Object.is(value, -0)) return `-${stringOfFloat(-value)}`;
  if (value === Infinity) return "inf";
  let exponent = Number(value.toExponential(30).split("e")[1]);
  if (scaled(value, DIGITS - 1 - exponent).length > DIGITS) exponent++;
  const digits = scaled(value, DIGITS - 1 - exponent);
  const pointed = (text: string, whole: number): string =>
    `${text.slice(0, whole)}.${text.slice(whole).replace(/0+$/, "")}`;
  if (exponent >= 0 && exponent < DIGITS) return pointed(digits, exponent + 1);
  if (exponent < 0 && exponent >= -4) return pointed("0".repeat(-exponent) + digits, 1);
  const power = String(Math.abs(exponent)).padStart(2, "0");
  return `${pointed(digits, 1).replace(/\.$/, "")}e${exponent < 0 ? "-" : "+"}${power}`;
}

export function parseFloatText(written: string): number | undefined {
  const [, sign, text] = /^\s*([-+]?)(.*)$/s.exec(written.replaceAll("_", "").toLowerCase()) as RegExpExecArray;
  const signed = (value: number): number => (sign === "-" ? -value : value);
  if (text === "nan") return NaN;
  if (text === "inf" || text === "infinity") return signed(Infinity);
  if (/^(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/.test(text)) return signed(Number(text));
  const [, whole = "", fraction = "", power = "0"] = /^0x([\da-f]*)(?:\.([\da-f]*))?(?:p([-+]?\d+))?$/.exec(text) ?? [];
  if (!whole && !fraction) return undefined;
  return signed(Number(BigInt(`0x${whole}${fraction}`)) * 2 ** (Number(power) - 4 * fraction.length));
}
