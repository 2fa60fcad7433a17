// The theorems that are checked by running a program with Venn's evaluator, and calling its functions.

import type { Outcome } from "../../server/src/calculus/eval/machine";
import { Attempt } from "../../server/src/calculus/eval/matching";
import { Run } from "../../server/src/calculus/eval/run";
import { show } from "../../server/src/calculus/eval/show";
import type { Value } from "../../server/src/calculus/eval/values";
import { lowerPattern } from "../../server/src/calculus/term/patterns";
import type { Matching } from "../../server/src/infer/problems";
import { parse } from "../../server/src/syntax/parse";
import type { Item, Path, Pattern, Span } from "../../server/src/syntax/tree";
import { printScheme, printType } from "../../server/src/types/print";
import { summarise } from "../../server/src/types/summary";
import type { Scheme, Type } from "../../server/src/types/type";
import { witnesses } from "../../server/src/types/witness";
import type { Unit } from "../../server/src/workspace/analysis";
import type { Findings } from "./findings";
import { hasWeakVariables, isAsGeneral } from "./generality";
import { NEEDS_OCAML } from "./generator/objects";
import type { Program } from "./generator/program";
import type { Checked } from "./layout";
import { Prober } from "./membership";
import { createRandom } from "./random";

const FUEL = 5000;
const MISSING_SAMPLES = 6;
/** The containers whose contents only OCaml's reading can type: a polymorphic field, or an existential. */
const LEFT_TO_OCAML = /: 'r\.|\b(Only|Seal)\d/;
const SILENT_HOST = { print(): void {}, printError(): void {} };

export const pathOf = (text: string): Path => ({ start: 0, end: 0, modules: [], name: { text, start: 0, end: 0 } });
const keyOf = ({ start, end }: Span): string => `${start}-${end}`;

export class Execution {
  private readonly taken = new Set<Span>();
  private readonly run: Run;
  private readonly prober: Prober;

  constructor(
    private readonly program: Program,
    private readonly checked: Checked,
    private readonly findings: Findings,
  ) {
    this.run = new Run({ host: SILENT_HOST, untagged: program.dialect === "ml", fuel: FUEL, taken: this.taken });
    this.prober = new Prober(createRandom(1), {
      call: (callee, argument) => this.probe(callee, argument),
      constructorNamed: (name) => this.run.environment.find("constructor", pathOf(name)),
      recordWith: (field) => this.run.environment.find("field", pathOf(field)),
    });
  }

  soundness(withSummaries: boolean): void {
    const { findings, checked } = this;
    for (const item of checked.accepted) {
      if (this.restsOnDynamic(item)) return findings.count("runs stopped at a partial binding");
      const outcome = this.run.execute([item]);
      if (outcome.kind === "unsupported" && NEEDS_OCAML.test(this.program.text)) return;
      if (outcome.kind === "stuck" || outcome.kind === "undefined" || outcome.kind === "unsupported")
        return findings.fail(`soundness: ${outcome.kind}`, `${outcome.message} ${findings.quote(outcome.at ?? item)}`);
      if (outcome.kind !== "value") return;
      for (const [name, scheme] of this.boundBy(item)) {
        const value = this.run.valueOf(name);
        if (value !== undefined) findings.bounded(() => this.valueHasItsTypes(name, value, scheme, withSummaries));
      }
    }
  }

  /** Neither reading follows such contents in an item that is outside OCaml's types, and its status says so. */
  private restsOnDynamic({ end }: Item): boolean {
    const isPartial = ({ item, values }: Unit): boolean =>
      item.end <= end && values.some(({ status }) => status === "partial");
    return LEFT_TO_OCAML.test(this.program.text) && this.checked.units.some(isPartial);
  }

  /** The values of a `let`, or of the `let`s right inside a module. */
  private boundBy(item: Item): [string, Scheme][] {
    const prefix = item.kind === "moduleItem" ? `${item.bindings[0].name?.text}.` : "";
    const inside = this.checked.units.filter((unit) => unit.item.start >= item.start && unit.item.end <= item.end);
    return inside
      .filter(({ item: { kind }, modules }) => kind === "letItem" && modules.length <= 1)
      .flatMap(({ values }) => values.map(({ entry }): [string, Scheme] => [prefix + entry.name, entry.scheme]));
  }

  private valueHasItsTypes(name: string, value: Value, scheme: Scheme, withSummaries: boolean): void {
    const { findings, prober } = this;
    findings.count("values tried against their type");
    const evidence = prober.refute(value, scheme);
    if (evidence)
      return findings.fail("soundness: value outside its type", `${name} : ${printScheme(scheme)}, but ${evidence}`);
    // What a weak variable stands for is settled by later items, and is no promise to a caller.
    if (!withSummaries || hasWeakVariables(scheme)) return;
    findings.count("summaries tried");
    const { summary, exact } = summarise(scheme);
    for (const [view, shown] of Object.entries({ summary, exact })) {
      const claim = (): string => `${name} : ${printScheme(scheme)} has the ${view} ${printScheme(shown)}`;
      const against = view === "summary" && prober.refute(value, shown);
      if (against) return findings.fail("summary: false", `${claim()}, but ${against}`);
      if (!isAsGeneral(scheme, shown)) return findings.fail("summary: not an instance", claim());
    }
  }

  /** Testing membership in a union may call a function outside its domain, and what a stuck call took proves nothing. */
  private probe(callee: Value, argument: Value): Outcome {
    const before = this.taken.size;
    const outcome = this.run.call(callee, argument);
    if (outcome.kind === "stuck" || outcome.kind === "undefined")
      for (const span of [...this.taken].slice(before)) this.taken.delete(span);
    return outcome;
  }

  /** The program alone, without the calls that test its values. */
  runOnly(): void {
    this.run.execute(this.checked.accepted);
  }

  /** After a run, which fills `taken`. */
  deadCasesAreNeverTaken({ deadCases }: Checked): void {
    const taken = new Set([...this.taken].map(keyOf));
    this.findings.count("dead cases", deadCases.length);
    for (const { at, reason } of deadCases)
      if (taken.has(keyOf(at))) this.findings.fail("dead case taken", `${reason} ${this.findings.quote(at)}`);
  }

  missingCasesMatchNothing(): void {
    const { items, problems } = this.checked;
    // Constructors must be known, also where the run has not come to them.
    for (const item of items)
      if (item.kind === "typeItem" && !this.run.environment.find("type", pathOf(item.declarations[0].name.text)))
        this.run.execute([item]);
    for (const problem of problems)
      if (problem.kind === "missing-cases") this.matchesNothing(problem.at, problem.missing);
  }

  private matches(value: Value, pattern: Pattern): boolean {
    const attempt = new Attempt(new Run({ host: SILENT_HOST }).machine(), undefined);
    return attempt.matches(value, lowerPattern(pattern, this.run.environment, new Map()));
  }

  private patternIn(text: string): Pattern | undefined {
    const { items, problems } = parse(`let f = function ${text} -> 0`, {
      dialect: this.program.dialect,
      isInterface: false,
    });
    const body = items[0].kind === "letItem" ? items[0].bindings[0].body : undefined;
    return body?.kind === "function" && !problems.length ? body.cases[0].pattern : undefined;
  }

  private matchesNothing(at: Matching, missing: Type): void {
    const { findings } = this;
    findings.count("reports of missing cases");
    const written = "cases" in at ? at.cases.filter(({ guard }) => !guard).map(({ pattern }) => pattern) : [at];
    const covering = written.filter(({ kind }) => kind !== "exceptionPattern");
    const { cases } = witnesses(missing);
    const listed = cases.flatMap((text) => this.patternIn(text) ?? []);
    if (!cases.length || listed.length < cases.length)
      return findings.fail("missing case: not a pattern", `${cases.join(", ")} for ${findings.quote(at)}`);
    for (let left = MISSING_SAMPLES; left > 0; left--) {
      const value = this.prober.sample(missing);
      if (value === undefined) continue;
      const claim = `${show(value)} of ${printType(missing)}, for ${findings.quote(at)}`;
      if (covering.some((pattern) => this.matches(value, pattern)))
        return findings.fail("missing case: matched", claim);
      if (!listed.some((pattern) => this.matches(value, pattern)))
        return findings.fail("missing case: not listed", `${claim}; listed are ${cases.join(", ")}`);
    }
  }
}
