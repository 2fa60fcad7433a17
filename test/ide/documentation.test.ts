import assert from "node:assert/strict";
import fc from "fast-check";
import MarkdownIt from "markdown-it";
import { renderDocumentation } from "../../server/src/ide/documentation/render";
import { sized } from "../sweep";

const parser = new MarkdownIt({ html: true, linkify: true });
const markdownOf = (comment: string) => renderDocumentation(comment, { language: "ocaml" });
const htmlOf = (comment: string) =>
  parser
    .render(markdownOf(comment))
    .trim()
    .replace(/\n(?=<)/g, "");
const tokensOf = (markdown: string) => parser.parse(markdown, {}).flatMap((token) => token.children ?? token);

describe("a documentation comment", () => {
  for (const [comment, html] of [
    [
      "[f x] is {b bold}, {i slanted} ({e too}).",
      "<p><code>f x</code> is <strong>bold</strong>, <em>slanted</em> (<em>too</em>).</p>",
    ],
    ["[~][random] and [`A][`B]", "<p><code>~random</code> and <code>`A`B</code></p>"],
    ["{1:start Title}\nOne\n  line.\n\nTwo.", "<p><strong>Title</strong></p><p>One line.</p><p>Two.</p>"],
    ["Either:\n - this\n   one\n - that\n\nEnd", "<p>Either:</p><ul><li>this one</li><li>that</li></ul><p>End</p>"],
    ["{ol {- a} {li b}}", "<ol><li>a</li><li>b</li></ol>"],
    ["{v\n  a *\n   b\nv}", '<pre><code class="language-text">a *\n b</code></pre>'],
    ["{{:https://a.invalid} the site}", "<p>the site (<code>https://a.invalid</code>)</p>"],
    ["{{!val:M.f} this}, {!type:t}{%html: <b> %}", "<p>this, <code>t</code></p>"],
    ["2{^ n} \\[a\\] { x } [open", "<p>2^n [a] { x } [open</p>"],
    [
      "Finds.\n@param key what to find\n@raise Not_found if absent\n@since 4.05",
      "<p>Finds.</p><p><strong>Parameter</strong> <code>key</code> what to find</p>" +
        "<p><strong>Raises</strong> <code>Not_found</code> if absent</p><p><strong>Since</strong> 4.05</p>",
    ],
  ])
    it(`renders ${JSON.stringify(comment)}`, () => assert.equal(htmlOf(comment), html));

  // prettier-ignore
  const PIECES = [
    "[", "]", "[x]", "[ `a` ]", "[`]", "[``]", "{", "}", "{[", "]}", "{b ", "{i ", "{v ", " v}", "{ul ", "{ol ", "{- ", "{1 ",
    "{!", "{{:", "{%", "%}", "`", "```", "~~~", "*", "**", "_", "\\", "!", "(", ")", "<", ">", "&amp;", "|", "#", "-", "+", "=",
    "1.", " ", "    ", "\t", "\n", "\n\n", "\r", "\n- ", "\n@param ", "\n@see <", "a", "www", ".", ":", "//", "@",
    "https://a.invalid/", "[go](https://a.invalid/)", "![i](https://a.invalid/p.png)", "<img src=x>", "[a]: /b",
  ];
  const comments = fc.array(fc.constantFrom(...PIECES), { maxLength: 30, size: "max" }).map((some) => some.join(""));
  const SAFE = /^(text|code_inline|fence|(paragraph|strong|em|bullet_list|ordered_list|list_item)_(open|close))$/;

  it("never becomes a link, an image or HTML, and keeps its words", () => {
    // Plain text has bullets, numbers and the brackets of code, which Markdown shows in other ways.
    const letters = (text: string) => text.replace(/[\s\d.+\-[\]]/g, "");
    const holds = (comment: string) => {
      const tokens = tokensOf(markdownOf(comment)).filter(({ type }) => type !== "inline");
      for (const { type } of tokens) assert.match(type, SAFE);
      const shown = tokens.map(({ content }) => content).join("");
      assert.equal(letters(shown), letters(renderDocumentation(comment, "plain")));
    };
    holds("[x][ `a` [go](https://example.invalid/) ![i](https://example.invalid/p.png) ]");
    fc.assert(fc.property(comments, holds), { seed: 16, numRuns: Number(process.env.RUNS ?? sized(500, 3000)) });
  });

  it("is read however deep its markup is", () => {
    for (const opener of ["{b ", "{ul {- ", "{{!a} ", "{1 ", "[", "{ul "])
      assert.match(markdownOf(`${opener.repeat(20_000)}end`), /end/);
  });
});
