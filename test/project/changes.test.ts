import assert from "node:assert/strict";
import { actionsAt } from "../../server/src/ide/actions";
import { applyEdits } from "../../server/src/ide/actions/source";
import { sized } from "../sweep";
import { createRandom } from "../theorems/random";
import { dune } from "./support";

const SHOP = {
  "lib/dune": "(library (name shop))",
  "lib/price.ml": "type t = T  let v = `Price  let t = T",
  "lib/cart.ml": "let v = Price.v",
  "copy/dune": "(copy_files ../lib/price.ml) (ocamlyacc grammar) (library (name other))",
  "copy/grammar.mly": "%token A\n%%",
  "bin/dune": "(executable (name main) (libraries shop other))",
  "bin/main.ml": `let a = Shop.Cart.v  let b = Other.Price.v  let c = Shop.Extra.v  let d = Price.t  let e = Store.Price.t
    let f = function Some x -> x + 0
    let g (t : Other.Grammar.token) = match t with Other.Grammar.A -> 0`,
};

/** The texts that each file takes in turn. Nothing deletes it. */
const VERSIONS = {
  "lib/dune": [
    "(library (name shop) (wrapped false))",
    "(library (name store) (public_name shop))",
    "(library (name shop) (modules price))",
    "(library",
    undefined,
  ],
  "lib/price.ml": ["type t = U  let v = `Cost  let t = U", undefined],
  "lib/price.mli": ["val v : [ `Price | `Cost ]", undefined],
  "lib/extra.ml": ["let v = Cart.v", undefined],
  "copy/grammar.mly": ["%token A B\n%%"],
  "bin/dune": ["(executable (name main) (libraries shop other) (flags -open Shop -w -8))", "(executable (name main))"],
};

describe("a change to a project", () => {
  for (const isSaved of [true, false])
    it(`gives what a fresh start gives, ${isSaved ? "on the disk" : "in the editor"}`, () => {
      const random = createRandom(12);
      const files = { ...SHOP };
      const { workspace, disk, report } = dune(files);
      const seen = new Set<string>();
      for (let step = 0; step < sized(30, 150); step++) {
        const name = random.pick(Object.keys(VERSIONS));
        const [path, text] = [`/project/${name}`, random.pick([...VERSIONS[name], SHOP[name]])];
        if (text === undefined) delete files[name];
        else files[name] = text;
        if (isSaved || text === undefined || !disk.has(path)) {
          if (text === undefined) disk.delete(path);
          else disk.set(path, text);
          if (!isSaved) void (/\.mli?$/.test(name) ? workspace.close(path) : workspace.setBuildText(path, undefined));
          workspace.invalidate(path);
        } else if (/\.mli?$/.test(name)) workspace.setText(path, text);
        else workspace.setBuildText(path, text);
        const now = report("bin/main.ml");
        assert.deepEqual(now, dune(files).report("bin/main.ml"), `step ${step}: ${name}`);
        seen.add(JSON.stringify(now));
      }
      assert.ok(seen.size > sized(5, 20), `only ${seen.size} different reports`);
    });

  it("rechecks no binding that it leaves alone", () => {
    const { workspace, analyse } = dune({ ...SHOP, "bin/main.ml": "let a = Shop.Cart.v  let b = succ 1" });
    analyse("bin/main.ml");
    workspace.setBuildText("/project/bin/dune", "(executable (name main) (libraries shop))");
    assert.equal(analyse("bin/main.ml").rechecked, 0);
  });
});

describe("the fix for a library that is not listed", () => {
  const fixed = (stanza: string, text = "let v = Shop.Price.v") => {
    const { workspace, analyse, typeIn } = dune({ ...SHOP, "bin/dune": stanza, "bin/main.ml": text });
    const [fix, ...others] = actionsAt(workspace, analyse("bin/main.ml"), { start: 9, end: 9 }).filter(
      ({ kind }) => kind === "quickfix",
    );
    assert.deepEqual(
      [fix.title, fix.edits()[0].file, others],
      ["Add shop to the stanza's libraries", "/project/bin/dune", []],
    );
    const result = applyEdits(stanza, fix.edits());
    workspace.setBuildText("/project/bin/dune", result);
    assert.equal(typeIn("bin/main.ml"), "`Price");
    return result;
  };

  for (const marked of [
    "(executable (name main)« (libraries shop)»)",
    "(executable (name main) (libraries other« shop»))",
    "(executable (name main) (libraries« shop»))",
    "(executable\r\n (name main)«\r\n (libraries shop)» ; the end\r\n)",
    "(executable\n (name main)\n (libraries\n  other\n  absent«\n  shop»))",
    "(rule (alias a))\n(subdir x)\n(test (name main)« (libraries shop)»)",
  ])
    it(JSON.stringify(marked), () => assert.equal(fixed(marked.replace(/«[^]*»/, "")), marked.replace(/[«»]/g, "")));

  it("is not offered where it would close a cycle", () => {
    const files = {
      "a/dune": "(library (name a))",
      "a/a.ml": "let v = B.v",
      "b/dune": "(library (name b) (libraries a))",
      "b/b.ml": "",
    };
    assert.deepEqual(dune(files).messagesIn("a/a.ml"), ["error: There is no module B here."]);
  });
});
