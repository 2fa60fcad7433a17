import assert from "node:assert/strict";
import { hoverAt } from "../../server/src/ide/hover";
import { renderPlainText } from "../../server/src/ide/hover-text";
import { afterAction, Document } from "./support";

const found = (text, kind = "ml", others = {}) => new Document(text, kind, others).diagnostics;
const codes = (text, kind = "ml", others = {}) => found(text, kind, others).map(({ code }) => code);
const messages = (text, kind = "ml") => found(text, kind).map(({ message }) => message);

/** One test for each program, which must get just these codes. */
function each(kinds, expected, programs) {
  for (const kind of kinds)
    for (const text of programs) it(`${kind}: ${text}`, () => assert.deepEqual(codes(text, kind), expected));
}

const SIGN = "let sign n = if n < 0 then `Minus else `Plus\n";

describe("disjoint-comparison", () => {
  describe("is the one diagnostic of", () => {
    each(
      ["ml", "venn"],
      ["disjoint-comparison"],
      [
        'let f n = n + 1 = "one"',
        "let f n = compare (n + 1) 2.0",
        "let f n = Some n == []",
        "let f (x : [ `A | `B ]) = `C <> x",
        `${SIGN}let f n = sign n = \`Zero`,
        `${SIGN}let f n = \`Sign (sign n) = \`Sign \`Zero`,
        "let f x = match x with `A | `B -> x = `C | _ -> false",
        "let f n = n + 1 = `One",
      ],
    );
    each(
      ["ml"],
      ["disjoint-comparison"],
      [
        "let count = ref 0 let f () = count = 1; !count",
        "let f (x : [ `A | `B ]) (y : [ `C | `D ]) = x = y",
        "let f c = let state = ref `Idle in if c then state := `Busy; !state = `Done",
      ],
    );
    each(["venn"], ["disjoint-comparison"], ["let f (x : int | string) = x = true"]);
  });

  describe("is not given for", () => {
    each(
      ["ml", "venn"],
      [],
      [
        "let f x = x = `A",
        "let f x y = x = y",
        "let f () = 1 = 2 || `A = `B || true = false",
        "let mode = `Debug let f () = mode = `Release",
        `${SIGN}let f n = sign n < \`Zero`,
        'let f x = if x = `C then 0 else match x with `A -> 1 | `B -> 2 | `C -> 3 [@@venn.allow "unreachable-case"]',
        "let f c = let is_c x = x = `C in is_c (if c then `A else `B)",
        "let f g = g () = `A",
        "let ( = ) _ _ = true let f () = 1 = `A",
        '[@@@venn.allow "unreturned-tag"] module M : sig val f : bool -> [ `A | `B | `C ] end = struct let f c = if c then `A else `B end\nlet g c = M.f c = `C ',
        `${SIGN}let f n = sign n = \`Zero [@@venn.allow "disjoint-comparison"]`,
      ],
    );
    each(
      ["ml"],
      [],
      [
        "let state = ref `Idle let busy () = state := `Busy let f () = !state = `Done",
        "let f c = let r = ref (if c then `A else `B) in (r, fun () -> !r = `C)",
        "let f c = let r = ref (if c then `A else `B) in let is_c () = !r = `C in r := `C; is_c ()",
        "let f c = Obj.magic (if c then `A else `B) = `C",
        "type _ t = I : int t let f (type a) (w : a t) (x : a) = match w with I -> x = 1",
      ],
    );
    each(["venn"], [], ["let f (x : int | string) = x = 1", "let f (x : 'a) (y : any) = x = 1 && y = `A"]);
    each(["ml"], ["unsupported"], ["let f () = Absent.get () = `A"]);
    each(
      ["ml", "venn"],
      ["unreachable-case"],
      [`${SIGN}let f n = match sign n with \`Zero -> sign 1 = \`Other | _ -> true`],
    );
    each(["ml"], ["ocaml-refuses"], ['let f () = [ 1 ] = [ "a" ]']);
  });

  it("names both sides, and what was likely meant", () => {
    assert.deepEqual(messages("let count = ref 0 let f () = count < 10"), [
      "The two sides are of different kinds: count has type int ref, and 10 has type int. OCaml will not compile this. Did you mean !count?",
    ]);
    assert.deepEqual(messages(`${SIGN}let f n = sign n = \`Minis`), [
      "sign n is never `Minis: it has type `Minus | `Plus. Did you mean `Minus?",
    ]);
  });

  it("leaves another refusal of the binding standing", () => {
    assert.deepEqual(codes('let f () = (1 = "a", [ 1; "a" ])'), ["disjoint-comparison", "ocaml-refuses"]);
  });

  it("has fixes", () => {
    const R = "let r = ref 0 let f s =";
    assert.equal(afterAction(`${R} 1 <‸r`, "Change to !r", "ml"), `${R} 1 < !r`);
    assert.equal(afterAction(`${R} ‸r = 1; s`, "Change = to :=", "ml"), `${R} r := 1; s`);
    assert.equal(afterAction(`${R} ‸s.[0] = "'"`, "Change to '", "ml"), `${R} s.[0] = '\\''`);
  });
});

describe("ignored-value", () => {
  describe("is the one diagnostic of", () => {
    each(
      ["ml", "venn"],
      ["ignored-value"],
      [
        "let f () = 1 + 1; ()",
        "let f () = print_newline; ()",
        "let add a b = print_int (a + b) let f () = add 1; ()",
        'let add a b = print_int (a + b) let[@warning "-10"] f () = add 1; ()',
        'let[@warning "-5"] f () = 1 + 1; ()',
      ],
    );
    each(["ml"], ["ignored-value"], ["let f () = for i = 1 to 2 do i + 1 done", "let f c = while c do 1 done"]);
    each(["venn"], ["ignored-value"], ["let f (x : int | string) = x; ()"]);
  });

  describe("is not given for", () => {
    each(
      ["ml", "venn"],
      [],
      [
        "let f g x = g x; x; ()",
        'let f () = failwith "no"; assert false; 1',
        "let f () = ignore (1 + 1); ()",
        'let[@warning "-10"] f () = 1 + 1; ()',
        'let[@warning "s"] f () = print_newline; ()',
        'let add a b = a + b let[@warning "-ignored-partial-application"] f () = add 1; ()',
        'let f () = 1 + 1; () [@@venn.allow "ignored-value"]',
      ],
    );
    each(["ml"], [], ["type _ t = U : unit t let f (type a) (w : a t) (x : a) = match w with U -> x; ()"]);
    each(["venn"], [], ["let f c = (if c then 1 else ()); ()"]);
    each(["ml"], ["ocaml-refuses"], ["let f c = (if c then 1 else ()); ()"]);
    each(["ml"], ["unsupported"], ["let f () = Absent.run (); ()"]);
    each(["ml", "venn"], ["type-mismatch"], ['let f () = 1 + "a"; ()']);
  });

  it("follows the flags of the stanza", () => {
    const project = (flags) => ({
      "dune-project": "(lang dune 2.0)",
      dune: `(executable (name main) ${flags})`,
      "main.ml": "",
    });
    assert.deepEqual(codes("let () = 1 + 1; ()", "ml", project("")), ["ignored-value"]);
    assert.deepEqual(codes("let () = 1 + 1; ()", "ml", project("(flags -w -10)")), []);
  });

  it("has fixes", () => {
    assert.equal(afterAction("let f n = ‸n + 1; n", "Drop the value"), "let f n = ignore (n + 1); n");
    const T = "type t = { mutable n : int } let f t =";
    assert.equal(afterAction(`${T} ‸t.n = 1; t`, "Change = to <-", "ml"), `${T} t.n <- 1; t`);
  });
});

describe("ocaml-refuses", () => {
  it("names types as they are named at the place", () => {
    assert.deepEqual(messages("module M = struct type t = A let both = [ A; 1 ] end let both = [ M.A; 1 ]"), [
      "OCaml will not compile this, though it cannot go wrong. This expression has type int, but its place needs t.",
      "OCaml will not compile this, though it cannot go wrong. This expression has type int, but its place needs M.t.",
    ]);
  });

  it("can be allowed", () => assert.deepEqual(codes('let l = [ 1; "a" ] [@@venn.allow "ocaml-refuses"]'), []));

  const TAGS = "let red : [ `Red ] = `Red\nlet code (c : [ `Red | `Blue ]) = c\n";
  for (const [title, before, after] of [
    ["Coerce red", `${TAGS}let n = code ‸red`, `${TAGS}let n = code (red :> [ \`Red | \`Blue ])`],
    ["Open the annotation: [>", `${TAGS}let n = code ‸red`, `${TAGS.replace("[", "[>")}let n = code red`],
    ["Open the annotation: [<", `${TAGS}let n = code ‸red`, `${TAGS.replace("(c : [", "(c : [<")}let n = code red`],
    [
      "Declare Span",
      "type t = Span of int * int let f (‸Span p) = p",
      "type t = Span of (int * int) let f (Span p) = p",
    ],
    ["Change to !r", "let r = ref 1 let l = [ 0; ‸r ]", "let r = ref 1 let l = [ 0; !r ]"],
  ])
    it(`has the fix "${title}"`, () => {
      const fix = new Document(before, "ml").actions().find((one) => one.title.startsWith(title));
      assert.equal(fix?.diagnostic?.code, "ocaml-refuses");
      assert.equal(afterAction(before, title, "ml"), after);
      assert.deepEqual(codes(after), []);
    });
});

describe("a module that is not found", () => {
  it("gets the suggestion of one that has the member", () => {
    assert.match(messages("let n = Lst.length []")[0], /Did you mean List\?$/);
    assert.doesNotMatch(messages("let n = Lst.launch []")[0], /Did you mean/);
    assert.match(found("let n = Shap.area", "ml", { "shape.ml": "let area = 1" })[0].message, /Did you mean Shape\?$/);
    assert.equal(afterAction("let n = ‸Lst.length []", "Change to List", "ml"), "let n = List.length []");
  });
});

describe("hover and OCaml's reading", () => {
  const shown = ({ workspace, analysis, cursor }) => renderPlainText(hoverAt(workspace, analysis, cursor));

  it("says when a binding has the floor's type", () => {
    const text = "let ‸pairs l = List.map (fun x -> (x, `A x)) (List.rev l)";
    assert.match(shown(new Document(text, "ml", {}, 10)), /This is OCaml's type for it/);
    assert.doesNotMatch(shown(new Document(text, "ml")), /OCaml's type/);
  });

  it("gives OCaml's type beside records, objects and modules, and for a value of another file", () => {
    const settle = "let settle o = match o#state with `Pending -> `Done | other -> other";
    const plain = "type t = { id : int } let settle (_ : t) = function `Pending -> `Done | other -> other";
    assert.match(
      shown(new Document(`module M = struct ${settle} ${plain.replace("let s", "let ‸s")} end`, "ml")),
      /OCaml: t -> /,
    );
    assert.match(shown(new Document("let f = Jobs.‸settle", "ml", { "jobs.ml": plain })), /OCaml: t -> /);
  });
});
