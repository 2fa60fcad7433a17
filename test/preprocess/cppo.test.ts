import assert from "node:assert/strict";
import { holds } from "../../server/src/preprocess/cppo/conditions";
import { dune, projectTests } from "../project/support";
import { OPTIONS, withCppo } from "./support";

describe("cppo", () => {
  projectTests(
    {
      "keeps one branch, and says nothing of the others": withCppo(
        `#if OCAML_VERSION >= (5, 0, 0)
       let a = missing (
       #elif OCAML_MAJOR = 4 && defined FAST
       #  ifdef SLOW
       let a = \`Slow
       #  else
       let a = \`Fast (* = \`Fast *)
       #  endif
       #else
       #error "too old"
       #endif`,
        "-D FAST -D SLOW -U SLOW",
      ),
      "reports a mistake on its own line, after macros and inside their arguments": withCppo(
        `#define LONG (1 + \\
                     2)
       #define TWICE(x) (x + x)
       #define NAMED(x) CONCAT(value_, x)
       let a = TWICE(LONG) (* = int *)
       let NAMED(b) = STRINGIFY(LONG) (* = string *)
       let c = value_b, TWICE(
         "text") (* ! type-mismatch *)
       #undef LONG
       let d = LONG (* ! unbound-name *)`,
      ),
      "leaves comments and strings alone": withCppo(
        `#define A 1
       (*
       #endif *)
       let a = "A
       #else" ^ ""
       let b = A (* = int *)`,
      ),
      "follows includes": withCppo('#include "shared.inc"\nlet a = shared + SIZE (* = int *)', "-I parts", {
        "parts/shared.inc": '#include "size.inc"\nlet shared = SIZE',
        "parts/size.inc": "#define SIZE 3",
      }),
      "reports its own errors": withCppo(
        `#endif (* ! syntax-error: no \`#if\` *)
       #error "unsupported system" (* ! syntax-error: unsupported system *)
       #include "main.ml" (* ! syntax-error: includes itself *)
       #ifdef A (* ! syntax-error: no \`#endif\` *)`,
      ),
      "doubts a file whose condition it cannot decide": withCppo(
        "#if LEVEL > 1 (* ! unsupported: LEVEL *)\nlet a = 1\n#endif\nlet b = a + 1.5",
      ),
      "reads the input of a rule as the module": {
        dune: `(executable (name main))
             (rule (targets compat.ml) (deps (:x compat.cppo.ml))
               (action (chdir %{workspace_root} (run %{bin:cppo} -D NEW %{x} -o %{targets}))))`,
        "compat.cppo.ml": "#ifdef NEW\nlet era = `New\n#else\nlet era = `Old\n#endif",
        "main.ml": "let a = Compat.era (* = `New *)",
      },
    },
    OPTIONS,
  );

  it("stops at macros that double and double", () => {
    const doubling = Array.from({ length: 60 }, (_, at) => `#define M${at + 1} M${at} + M${at}\n`).join("");
    const { report } = dune(withCppo(`#define M0 1\n${doubling}let a = M60`));
    assert.deepEqual(
      report("main.ml").diagnostics.map(({ code }) => code),
      ["limit-exceeded"],
    );
  });

  it("follows an edit of a condition, and of the dune file", () => {
    const text = "#ifdef A\nlet a = `Yes\n#else\nlet a = `No\n#endif";
    const { edit, typeIn, workspace } = dune(withCppo(text));
    assert.equal(typeIn("main.ml"), "`No");
    edit("main.ml", text.replace("ifdef", "ifndef"));
    assert.equal(typeIn("main.ml"), "`Yes");
    workspace.setBuildText("/project/dune", withCppo("", "-D A").dune);
    assert.equal(typeIn("main.ml"), "`No");
  });

  const CONDITIONS = {
    "1 + 2 * 3 = 7 && not false": true,
    "(4, 08, 1) < (4, 10, 0)": true,
    "defined NONE && NONE > 1": false,
    "ONE lsl 4 = 0x10 || 1 / 0 = 1": true,
    "-ONE >= lnot 0": true,
    "NONE > 1": undefined,
    "1 / 0 = 1": undefined,
    "(1, 2) < (1, 2, 3)": undefined,
    "1 +": undefined,
  };
  for (const [condition, verdict] of Object.entries(CONDITIONS))
    it(`${condition} is ${verdict}`, () =>
      assert.equal(
        holds(condition, (name) => ({ ONE: "1" })[name]),
        verdict,
      ));
});
