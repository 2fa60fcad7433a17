// Checks examples/, and the snippets and links of the READMEs and docs/.
//
// A block fenced as `venn` or `ocaml` is a whole file (`ocaml mli` for an interface). A comment at the end of a line
// says what Venn reports there, as in test/conformance/expectations.ts; no other line may have an error or a warning.
// Fence a fragment, or anything else that is not a program, as `text`.
//
// A block fenced as `diff venn` or `diff ml` shows a code action: some action must turn its old side into its new one.
//
// A page can also build up files, and show what a user then sees:
//
//   ocaml NAME.ml, venn NAME.venn   adds the block to the end of that file, after an empty line
//   diff NAME                       edits the file
//   diff fix NAME                   the same, and some code action must make that edit
//   console                         `$ venn ...`, and what it prints in a folder with the page's files
//   hover TEXT                      the hover where TEXT first stands in the file that was last changed

import assert from "node:assert/strict";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, extname, join } from "node:path";
import MarkdownIt from "markdown-it";
import { applyEdits } from "../../server/src/ide/actions/source";
import { SEVERITIES } from "../../server/src/ide/diagnostic";
import { everydayActionsAt } from "../../server/src/ide/everyday-actions";
import { hoverAt } from "../../server/src/ide/hover";
import { renderPlainText } from "../../server/src/ide/hover-text";
import { folderWith, ROOT, venn } from "../cli/command";
import { faultsOf } from "../conformance/expectations";
import { Document, everyAction } from "./support";

const read = (path) => readFileSync(join(ROOT, path), "utf8");
const filesIn = (folder, pattern, recursive = false) =>
  readdirSync(join(ROOT, folder), { recursive, encoding: "utf8" })
    .filter((name) => pattern.test(name))
    .map((name) => join(folder, name));

const PAGES = ["README.md", "client/README.md", ...filesIn("docs", /\.md$/, true)];

const tokensOf = (page: string) => new MarkdownIt().parse(read(page), {});
const documentOf = (name: string, text: string) => new Document(text, extname(name).slice(1));

function blocksOf(page: string) {
  return tokensOf(page)
    .filter(({ type }) => type === "fence")
    .map(({ map, info, content }) => ({ place: `${page}:${map![0] + 1}`, info: info.trim(), code: content }));
}

function sidesOf(diff: string) {
  const without = (mark) => diff.replace(new RegExp(`^\\${mark}.*\n`, "gm"), "").replace(/^./gm, "");
  return { before: without("+"), after: without("-") };
}

function assertSomeActionGives({ workspace, analysis, text }: Document, wanted: string) {
  const everyday = [...text.matchAll(/\b|$/gm)].flatMap(({ index }) =>
    everydayActionsAt(workspace, analysis, { start: index, end: index }),
  );
  const results = [...everyAction(workspace, analysis), ...everyday].map((action) => applyEdits(text, action.edits()));
  assert.ok(results.includes(wanted), `The actions give:\n${[...new Set(results)].join("\n")}`);
}

describe("the examples", () => {
  for (const path of filesIn("examples", /\.(venn|ml)$/))
    it(path, () => {
      const text = read(path);
      assert.match(text, /\(\* [!=] /, "an example shows a type or a diagnostic");
      assert.deepEqual(faultsOf(text, documentOf(path, text).report), []);
    });
});

describe("the snippets of the documentation", () => {
  const KINDS = { venn: "venn", ocaml: "ml", "ocaml mli": "mli" };

  for (const { place, info, code } of PAGES.flatMap(blocksOf)) {
    if (info in KINDS)
      it(place, () => {
        // A snippet may declare only types, or show what is dynamic.
        const onLines = faultsOf(code, new Document(code, KINDS[info]).report).filter((fault) => /^line/.test(fault));
        assert.deepEqual(onLines, []);
      });
    if (/^diff (venn|ml)$/.test(info))
      it(place, () => {
        const { before, after } = sidesOf(code);
        assertSomeActionGives(new Document(before, info.slice(5)), after);
      });
  }

  it("explain every diagnostic code, with its remedy", () => {
    const sections = read("docs/reference/diagnostics.md").split(/^## /m);
    const explained = sections.filter((section) => section.includes("**Remedy:**")).map((one) => one.split("\n")[0]);
    assert.deepEqual(explained, Object.keys(SEVERITIES));
  });
});

describe("the edits, output and hovers that the documentation shows", () => {
  for (const page of PAGES) {
    const files: Record<string, string> = {};
    let latest = "";
    for (const { place, info, code } of blocksOf(page)) {
      const [, kind, name] = /^(ocaml|venn|diff|diff fix) (\w+\.\w+)$/.exec(info) ?? [];
      const earlier = { ...files };
      if (name) latest = name;
      if (kind === "ocaml" || kind === "venn") files[name] = name in files ? `${files[name]}\n${code}` : code;
      else if (kind) {
        const { before, after } = sidesOf(code);
        const edited = (files[name] = files[name].replace(before, () => after));
        it(place, () => {
          assert.notEqual(edited, earlier[name], "the file has the old side");
          if (kind === "diff fix") assertSomeActionGives(documentOf(name, earlier[name]), edited);
        });
      } else if (info === "console")
        it(place, () => {
          const [, command, shown] = /^\$ venn (.*)\n([^]*)/.exec(code)!;
          const { stdout, stderr } = venn(command.split(" "), { cwd: folderWith(earlier) });
          assert.equal(stdout + stderr, shown);
        });
      else if (info.startsWith("hover ")) {
        const file = latest;
        it(place, () => {
          const { workspace, analysis, text } = documentOf(file, earlier[file]);
          const hover = hoverAt(workspace, analysis, text.indexOf(info.slice("hover ".length)));
          assert.equal(hover && renderPlainText(hover), code.trimEnd());
        });
      }
    }
  }
});

describe("the links of the documentation", () => {
  /** Each relative link or picture, with the path from the root that it leads to. */
  function linksOf(page: string) {
    return tokensOf(page)
      .flatMap(({ children }) => children ?? [])
      .flatMap((token) => token.attrGet("href") ?? token.attrGet("src") ?? [])
      .filter((link) => !/^\w+:/.test(link))
      .map((link) => {
        const [path, anchor] = link.split("#");
        return { link, anchor, target: path ? join(dirname(page), path) : page };
      });
  }

  /** As GitHub makes them. */
  function anchorsOf(page: string) {
    return tokensOf(page)
      .filter((_, index, tokens) => tokens[index - 1]?.type === "heading_open")
      .map(({ content }) =>
        content
          .toLowerCase()
          .replace(/[^\w -]/g, "")
          .replaceAll(" ", "-"),
      );
  }

  it("lead to a file, and to a heading of it", () => {
    const broken = PAGES.flatMap((page) =>
      linksOf(page)
        .filter(
          ({ target, anchor }) => !existsSync(join(ROOT, target)) || (anchor && !anchorsOf(target).includes(anchor)),
        )
        .map(({ link }) => `${page}: ${link}`),
    );
    assert.deepEqual(broken, []);
  });

  it("list every page in a README", () => {
    const indexes = PAGES.filter((page) => page.endsWith("README.md"));
    const listed = [...indexes, ...indexes.flatMap(linksOf).map(({ target }) => target)];
    assert.deepEqual(
      PAGES.filter((page) => !listed.includes(page)),
      [],
    );
  });
});
