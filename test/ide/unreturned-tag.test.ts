import assert from "node:assert/strict";
import { applyEdits } from "../../server/src/ide/actions/source";
import { afterAction, Document } from "./support";

/** The tags that get a hint. The text must have no other diagnostic but hints and OCaml's refusals. */
function hinted(text: string, kind = "ml", others = {}) {
  const document = new Document(text, kind, others);
  const loud = document.diagnostics.filter(({ severity }) => severity === "error");
  assert.deepEqual(loud, [], text);
  return document.diagnostics.filter(({ code }) => code === "unreturned-tag").map((one) => document.textAt(one));
}

function each(kind: string, cases: [string, string[]][]) {
  for (const [text, tags] of cases) assert.deepEqual(hinted(text, kind), tags, text);
}

const SIGN = "if n < 0 then `Minus else `Plus";

describe("unreturned-tag", () => {
  it("stands on a tag of an annotation", () => {
    each("ml", [
      [`let sign n : [ \`Plus | \`Minus | \`Zero ] = ${SIGN}`, ["`Zero"]],
      [`let sign : int -> [> \`Plus | \`Big of int | \`Minus ] = fun n -> ${SIGN}`, ["`Big of int"]],
      ["let rec f n : [ `A | `B ] = if n = 0 then `A else g (n - 1) and g n = f n", ["`B"]],
      ["let f (x : [ `A | `B ]) : [ `A | `B | `C ] = match x with `A -> `B | `B -> `A", ["`C"]],
      ["module M = struct let f ?(n = 1) ~m () : [ `A of int | `B ] = `A (n + m) end", ["`B"]],
    ]);
    each("venn", [[`let sign n : \`Plus | \`Minus | \`Zero = ${SIGN}`, ["`Zero"]]]);
  });

  it("looks into what the result holds", () => {
    each("ml", [
      ["let f n : (int, [ `Low | `High ]) result = if n < 0 then Error `Low else Ok n", ["`High"]],
      ["let f n : int * [ `A | `B ] option list = (n, [ Some `A ])", ["`B"]],
      ["let f () : [ `Key of [ `Up | `Down ] | `Quit ] = `Key `Up", ["`Down", "`Quit"]],
    ]);
  });

  it("stands in a signature that one module has", () => {
    const body = `struct let sign n = ${SIGN} end`;
    const signature = "sig val sign : int -> [ `Plus | `Minus | `Zero ] end";
    each("ml", [
      [`module M : ${signature} = ${body}`, ["`Zero"]],
      [`module F (X : sig end) : ${signature} = ${body}`, ["`Zero"]],
      [`module type S = ${signature}\nmodule M : S = ${body}`, []],
    ]);
  });

  it("stands in an interface, and follows edits of the implementation", () => {
    const text = "type t\nval read : t -> [ `Line of t | `End ]\nmodule N : sig val f : unit -> [ `A | `B ] end";
    const body = (read: string) => `type t = string\nlet read s = ${read}\nmodule N = struct let f () = \`A end`;
    const document = new Document(text, "mli", { "main.ml": body("`Line s") });
    const tags = () => document.diagnostics.map((one) => document.textAt(one));
    assert.deepEqual(tags(), ["`End", "`B"]);
    document.workspace.setText("/project/main.ml", body('if s = "" then `End else `Line s'));
    assert.deepEqual(tags(), ["`B"]);
    assert.deepEqual(hinted(text, "mli"), []);
  });

  it("counts what a caller can pass through", () => {
    const through = (type: string) =>
      `module M : sig type t val f : ${type} end = struct type t = [ \`A | \`B ] let f x = x end`;
    each("ml", [
      ["let f x : [ `A | `B ] = if true then x else `A", []],
      ["let f o : [ `A | `B ] = if o#ok then `A else o#state", []],
      [through("t -> [ `A | `B ]"), []],
      [through("[ `A | `B ] -> [ `A | `B ]"), []],
    ]);
    each("venn", [["module M : sig val f : `A -> `A | `B end = struct let f x = x end", ["`B"]]]);
  });

  it("is quiet about what cannot be seen, or may change later", () => {
    each("ml", [
      ["let f b : [ `A | `B ] = if b then `A else Unseen.x", []],
      ["let f b : [ `A | `B ] = if b then `A else Obj.magic 0", []],
      ["let state = ref `A\nlet f () : [ `A | `B ] = !state\nlet set () = state := `B", []],
      [
        "module M : sig val f : unit -> [ `A | `B ] end = struct let r = ref `A let f () = !r let g () = r := `B end",
        [],
      ],
      ["let f () : [ `A | `B ] ref = ref `A", []],
    ]);
  });

  it("is quiet about values, stubs, parameters and where it is allowed", () => {
    each("ml", [
      ["let start : [ `A | `B ] = `A", []],
      ['let f () : [ `A | `B ] = failwith "later"', []],
      ["let f () : [ `A | `B ] -> int = fun _ -> 1", []],
      ["type 'a sink = 'a -> int\nlet f () : [ `A | `B ] sink = fun _ -> 1", []],
      ['let f () : [ `A | `B ] = `A [@@venn.allow "unreturned-tag"]', []],
    ]);
  });

  it("follows a name only if no other value has it", () => {
    const text = "type answer = [ `Yes | `No ]\nlet ask () : answer = `Yes\n";
    each("ml", [
      [text, ["`No"]],
      [`${text}let show (_ : answer) = ()`, []],
      [`${text}let is = function #answer -> true`, []],
    ]);
    assert.deepEqual(hinted(text, "ml", { "main.mli": "type answer = [ `Yes | `No ]" }), []);
  });

  it("has no fix where OCaml needs the tag", () => {
    const document = new Document("let f (x : [ `A | `B ]) : [ `A | ‸`B ] = match x with `B -> `A | y -> y", "ml");
    assert.match(document.diagnostics[0].message, /^f never returns `B\. OCaml cannot tell/);
    assert.ok(!document.actions().some(({ title }) => title.startsWith("Remove")));
  });
});

describe("removing an unreturned tag", () => {
  const check = (kind: string, before: string, after: string, head = "") =>
    assert.equal(
      afterAction(`${head}let f () : ${before} = \`A`, "Remove `B", kind),
      `${head}let f () : ${after} = \`A`,
    );

  it("takes its bar, wherever it stands", () => {
    check("ml", "[ ‸`B | `A ]", "[ `A ]");
    check("ml", "[ `A | ‸`B of int * int ]", "[ `A ]");
    check("ml", "[\n  | `A\n  | ‸`B (* rare *)\n  ]", "[\n  | `A\n  ]");
    check("ml", "[ | ‸`B | `A ]", "[ | `A ]");
    check("venn", "`A | (‸`B of int)", "`A");
  });

  it("takes the file's cases for it along", () =>
    assert.equal(
      afterAction("let f () : [ `A | ‸`B ] = `A\nlet n = match f () with `A -> 1 | `B -> 2", "Remove `B", "ml"),
      "let f () : [ `A ] = `A\nlet n = match f () with `A -> 1",
    ));

  it("leaves a lone name without brackets", () =>
    check("ml", "[ a | ‸`B ]", "a", "type a = [ `A ]\nlet (_ : a) = `A\n"));

  it("takes it out of a name's declaration in both files", () => {
    const own = "type answer = [ `Yes | `No ]\nlet ask () = `Yes";
    const document = new Document("type answer = [ `Yes | ‸`No ]\nval ask : unit -> answer", "mli", { "main.ml": own });
    const edits = document.actions()[0].edits();
    const after = (text: string, file: string) =>
      applyEdits(
        text,
        edits.filter((edit) => edit.file === file),
      );
    assert.equal(after(document.text, document.file), "type answer = [ `Yes ]\nval ask : unit -> answer");
    assert.equal(after(own, "/project/main.ml"), "type answer = [ `Yes ]\nlet ask () = `Yes");
  });
});
