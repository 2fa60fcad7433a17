import assert from "node:assert/strict";
import { decodeSource } from "../../server/src/syntax/decode";
import { LineIndex } from "../../server/src/syntax/lines";

describe("decodeSource", () => {
  const text = 'let été = "\u0080ÿ"\n';
  for (const [name, bytes] of Object.entries({
    "UTF-8": Buffer.from(text),
    "UTF-8 with a mark": Buffer.from(`\ufeff${text}`),
    "UTF-16 LE": Buffer.from(`\ufeff${text}`, "utf16le"),
    "UTF-16 BE": Buffer.from(`\ufeff${text}`, "utf16le").swap16(),
    "UTF-16 LE without a mark": Buffer.from(text, "utf16le"),
    "UTF-16 BE without a mark": Buffer.from(text, "utf16le").swap16(),
    "Latin-1": Buffer.from(text, "latin1"),
  })) {
    it(`reads ${name}`, () => assert.deepEqual(decodeSource(bytes), { text }));
  }

  it("reads an empty file", () => assert.deepEqual(decodeSource(new Uint8Array()), { text: "" }));

  it("refuses binary files and cut-off UTF-16", () => {
    assert.match(decodeSource(Uint8Array.of(0x7f, 0x45, 0x4c, 0x46, 2, 1, 0, 0)).error, /not a text file/);
    assert.match(decodeSource(Uint8Array.of(0xff, 0xfe, 0x41)).error, /not valid UTF-16/);
  });
});

describe("LineIndex", () => {
  const lines = new LineIndex("a\nb😀c\r\n\rd");

  it("ends lines at LF, CRLF and CR", () => {
    assert.deepEqual([lines.lineCount, ...[0, 1, 2, 3].map((n) => lines.lineText(n))], [4, "a", "b😀c", "", "d"]);
    assert.equal(new LineIndex("a\n").lineCount, 2);
  });

  it("converts both ways in UTF-16 units", () => {
    for (const [offset, line, character] of [
      [0, 0, 0],
      [5, 1, 3],
      [8, 2, 0],
      [10, 3, 1],
    ]) {
      assert.deepEqual(lines.positionAt(offset), { line, character });
      assert.equal(lines.offsetAt({ line, character }), offset);
    }
  });

  it("clamps what lies outside", () => {
    assert.deepEqual([lines.offsetAt({ line: 1, character: 99 }), lines.offsetAt({ line: 9, character: 0 })], [6, 10]);
    assert.deepEqual(lines.positionAt(99), { line: 3, character: 1 });
  });
});
