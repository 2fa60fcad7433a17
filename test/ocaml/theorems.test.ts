import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { parse } from "../../server/src/syntax/parse";
import { folderWith } from "../cli/command";
import { generateProgram } from "../theorems/generator/program";
import { withProbes } from "../theorems/ocaml/probes";
import type { OcamlRun } from "../theorems/ocaml/toplevel";
import { runWithOcaml } from "../theorems/ocaml/toplevel";
import { testTheorems } from "../theorems/suite";

const PROGRAMS = 1500;
const COMPILED = 60;

function probed(text: string, watched: readonly string[] = []): string {
  const { items } = parse(text, { dialect: "ml", isInterface: false });
  return withProbes(text, items, new Set(watched.map((pattern) => text.indexOf(pattern))));
}

describe(`the theorems about OCaml, on the .ml programs among ${PROGRAMS}`, () => {
  const { holds, isExercised } = testTheorems(PROGRAMS, (theorem) => theorem === "ocaml");

  holds("a case that is called dead is never taken", /^ocaml: dead/);
  holds("a program with no error never raises Match_failure", /^ocaml: Match_failure/);
  holds("what OCaml accepts with no partial match gets no error and no too-complex", /^ocaml: false alarm/);
  holds("what OCaml accepts is not said to be refused", /^ocaml: said/);
  holds("every program is checked and parsed", /^(crash|ocaml: not parsed)/);

  isExercised({
    "programs that OCaml accepts with no partial match": 0.25,
    "programs without errors that OCaml runs": 0.25,
    "programs without errors that OCaml calls partial": 0.003,
    "dead cases watched in OCaml's runs": 0.25,
  });
});

describe("a run with OCaml", () => {
  it("tells the watched cases that match, even where their guard fails", () => {
    const text = "let f = function `A when false -> 0 | `B -> 1 | _ -> 2 let _ = f `A";
    assert.deepEqual(runWithOcaml([probed(text, ["`A when", "`B"])])[0].taken, [text.indexOf("`A")]);
  });

  it("sees a Match_failure, even one that a handler would take", () => {
    const failing = "(match 1 with 0 -> 0)";
    const bodies = ["0", failing, `try ${failing} with (_) -> 0`, `match ${failing} with n -> n | exception _ -> 0`];
    const runs = runWithOcaml(bodies.map((body) => probed(`let _ = ${body}`)));
    assert.deepEqual(
      runs.map(({ hasMatchFailure }) => hasMatchFailure),
      [false, true, true, true],
    );
  });

  it("goes on after a program that loops, and after one that ends the session", () => {
    const texts = ["let rec f x = f x let _ = f 0", "let _ = exit 0", "let _ = not 0"];
    assert.deepEqual(
      runWithOcaml(texts.map((text) => probed(text))).map(({ verdict }) => verdict),
      ["accepted", "lost", "refused"],
    );
  });

  it("gives a program with probes the verdict that ocamlc gives it without", () => {
    const verdictOfCompiler = (text: string): OcamlRun["verdict"] => {
      const cwd = folderWith({ "main.ml": text, "main.mli": "" });
      const args = ["-w", "-a+8", "-stop-after", "typing", "-c", "main.mli", "main.ml"];
      const { status, stderr } = spawnSync("ocamlc", args, { cwd, encoding: "utf8" });
      return status ? "refused" : /^Warning 8\b/m.test(stderr) ? "partial" : "accepted";
    };
    const programs = Array.from({ length: 2 * COMPILED }, (_, seed) => generateProgram(seed));
    const texts = programs.filter(({ dialect }) => dialect === "ml").map(({ text }) => text);
    assert.deepEqual(
      runWithOcaml(texts.map((text) => probed(text))).map(({ verdict }) => verdict),
      texts.map(verdictOfCompiler),
    );
  });
});
