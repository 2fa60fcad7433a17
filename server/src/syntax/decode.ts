const BINARY = "This is not a text file: it holds NUL bytes.";
const BROKEN_UTF16 = "This file begins like UTF-16 but is not valid UTF-16.";

/** UTF-8 or UTF-16, and otherwise Latin-1. A byte order mark is left out of the text. */
export function decodeSource(bytes: Uint8Array): { text: string } | { error: string } {
  const utf16 = utf16Encoding(bytes);
  const text = utf16 ? strictly(utf16, bytes) : (strictly("utf-8", bytes) ?? latin1(bytes));
  if (text === undefined) return { error: BROKEN_UTF16 };
  return text.includes("\0") ? { error: BINARY } : { text };
}

function utf16Encoding(bytes: Uint8Array): string | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be";
  // Without a mark, it shows in source code as Latin characters that alternate with zeros.
  if (bytes.length < 4 || bytes.length % 2 !== 0) return undefined;
  const sample = bytes.subarray(0, 512);
  const isMostlyLatin = (low: number): boolean => {
    const latin = sample.filter((byte, i) => i % 2 === low && byte >= 9 && sample[i ^ 1] === 0);
    return latin.length >= 0.75 * (sample.length / 2);
  };
  return isMostlyLatin(0) ? "utf-16le" : isMostlyLatin(1) ? "utf-16be" : undefined;
}

function strictly(encoding: string, bytes: Uint8Array): string | undefined {
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

/** `TextDecoder` takes "latin1" to mean Windows-1252. */
function latin1(bytes: Uint8Array): string {
  const hasUtf8Mark = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf;
  return new TextDecoder("utf-16le").decode(Uint16Array.from(bytes.subarray(hasUtf8Mark ? 3 : 0)));
}
