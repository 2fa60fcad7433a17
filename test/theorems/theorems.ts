// The theorems, as checks on one program. `examine` gives the `failures` and the `counts` of what was put to the test.

import { lowerPattern } from "../../server/src/calculus/term/patterns";
import { Attempt } from "../../server/src/calculus/eval/matching";
import { Run } from "../../server/src/calculus/eval/run";
import { show } from "../../server/src/calculus/eval/show";
import { checkKinded } from "../../server/src/kinded/check";
import { checkReference } from "../../server/src/calculus/reference/check";
import { parse } from "../../server/src/syntax/parse";
import { forEachChild } from "../../server/src/syntax/walk";
import { printScheme, printType } from "../../server/src/types/print";
import { BudgetExceeded, withSession } from "../../server/src/types/session";
import { variablesOf } from "../../server/src/types/substitute";
import { summarise } from "../../server/src/types/summary";
import { witnesses } from "../../server/src/types/witness";
import { analyseText, isError, SILENT_HOST } from "../eval/support";
import { isAsGeneral } from "./generality";
import { Prober } from "./membership";
import { createRandom } from "./random";

const FUEL = 5000;
const ORACLE_BUDGET = 300_000;
const REFERENCE_BUDGET = 30_000;
const MISSING_SAMPLES = 6;
const NEVER_REPORTED = ["too-complex", "internal-fault", "unsupported", "unbound", "invalid-type", "invalid-pattern"];

function matchDepth(node) {
  let deepest = 0;
  forEachChild(node, (child) => (deepest = Math.max(deepest, matchDepth(child))));
  return deepest + Number(node.kind === "match" || node.kind === "function");
}

function hasWeakVariables({ variables, body }) {
  return variablesOf([body], true).some((one) => !variables.includes(one));
}

class Examination {
  failures = [];
  counts = {};

  constructor({ text, dialect }) {
    Object.assign(this, { text, dialect, analysis: analyseText(text, dialect) });
    const { units } = this.analysis;
    const firstWrong = units.findIndex(({ problems }) => problems.some(isError));
    this.accepted = firstWrong < 0 ? units : units.slice(0, firstWrong);
    this.problems = units.flatMap(({ problems }) => problems);
    this.taken = new Set();
    this.run = new Run({ host: SILENT_HOST, untagged: dialect === "ml", fuel: FUEL, taken: this.taken });
    const find = (space, text) => this.run.environment.find(space, { modules: [], name: { text } });
    this.prober = new Prober(createRandom(1), {
      call: (callee, argument) => this.probe(callee, argument),
      constructorNamed: (name) => find("constructor", name),
      referenceRecord: () => find("field", "contents"),
    });
  }

  count(what, times = 1) {
    this.counts[what] = (this.counts[what] ?? 0) + Number(times);
  }

  fail(theorem, detail) {
    this.failures.push({ theorem, detail });
  }

  quote({ start, end }) {
    return `"${this.text.slice(start, end).slice(0, 80)}" at ${start}`;
  }

  describe({ problems }) {
    const { kind, at, message = "", found, expected, missing } = problems.find(isError);
    const types = [found, expected, missing].filter(Boolean).map((type) => printType(type));
    return `${kind} ${this.quote(at)} ${message}${types.join(" against ")}`;
  }

  /** The test's own work on types has a budget too, and what it gives up on is counted. */
  bounded(work) {
    try {
      withSession(ORACLE_BUDGET, work);
    } catch (error) {
      if (!(error instanceof BudgetExceeded)) throw error;
      this.count("checks given up");
    }
  }

  checkerKeepsWorking() {
    for (const { message } of this.analysis.tree.problems) this.fail("syntax-error", message);
    for (const { kind, at, message = "" } of this.problems)
      if (NEVER_REPORTED.includes(kind)) this.fail(kind, `${message} ${this.quote(at)}`);
  }

  /** The items before the first error are a well-typed program. */
  soundness() {
    for (const { item, values } of this.accepted) {
      const outcome = this.run.execute([item]);
      if (["stuck", "undefined", "unsupported"].includes(outcome.kind))
        return this.fail(`soundness: ${outcome.kind}`, `${outcome.message} ${this.quote(outcome.at ?? item)}`);
      if (outcome.kind !== "value") return;
      for (const { entry } of values) this.bounded(() => this.valueHasItsTypes(entry));
    }
  }

  valueHasItsTypes({ name, scheme }) {
    const value = this.run.valueOf(name);
    this.count("values tried against their type");
    const evidence = this.prober.refute(value, scheme);
    if (evidence)
      return this.fail("soundness: value outside its type", `${name} : ${printScheme(scheme)}, but ${evidence}`);
    // What a weak variable stands for is settled by later items, and is no promise to a caller.
    if (hasWeakVariables(scheme)) return;
    const { summary, exact } = summarise(scheme);
    for (const [view, shown] of Object.entries({ summary, exact })) {
      const claim = () => `${name} : ${printScheme(scheme)} has the ${view} ${printScheme(shown)}`;
      const against = view === "summary" && this.prober.refute(value, shown);
      if (against) return this.fail("summary: false", `${claim()}, but ${against}`);
      if (!isAsGeneral(scheme, shown)) return this.fail("summary: not an instance", claim());
    }
  }

  /** Testing membership in a union may call a function outside its domain, and what a stuck call took proves nothing. */
  probe(callee, argument) {
    const before = this.taken.size;
    const outcome = this.run.call(callee, argument);
    if (outcome.kind === "stuck" || outcome.kind === "undefined")
      for (const span of [...this.taken].slice(before)) this.taken.delete(span);
    return outcome;
  }

  /** After `soundness`, whose runs and calls fill `taken`. */
  deadCasesAreNeverTaken() {
    for (const problem of this.accepted.flatMap(({ problems }) => problems)) {
      if (problem.kind !== "dead-case") continue;
      this.count("dead cases");
      if (this.taken.has(problem.at)) this.fail("dead case taken", `${problem.reason} ${this.quote(problem.at)}`);
    }
  }

  missingCasesMatchNothing() {
    const { run, prober } = this;
    for (const { item } of this.analysis.units.slice(this.accepted.length))
      if (item.kind === "typeItem") run.execute([item]);
    const matches = (value, pattern) =>
      new Attempt(new Run({ host: SILENT_HOST }).machine(), undefined).matches(
        value,
        lowerPattern(pattern, run.environment, new Map()),
      );
    for (const { kind, at, missing } of this.problems) {
      if (kind !== "missing-cases") continue;
      this.count("reports of missing cases");
      const covering = at.cases ? at.cases.filter(({ guard }) => !guard).map(({ pattern }) => pattern) : [at];
      const listed = witnesses(missing);
      const written = listed.cases.map((text) =>
        parse(`let f = function ${text} -> 0`, { dialect: this.dialect, isInterface: false }),
      );
      if (!written.length || written.some(({ problems }) => problems.length))
        return this.fail("missing case: not a pattern", `${listed.cases.join(", ")} for ${this.quote(at)}`);
      const patterns = written.map(({ items }) => items[0].bindings[0].body.cases[0].pattern);
      for (let left = MISSING_SAMPLES; left > 0; left--) {
        const value = prober.sample(missing);
        if (value === undefined) continue;
        const claim = `${show(value)} of ${printType(missing)}, for ${this.quote(at)}`;
        if (covering.some((pattern) => matches(value, pattern))) return this.fail("missing case: matched", claim);
        if (!patterns.some((pattern) => matches(value, pattern)))
          return this.fail("missing case: not listed", `${claim}; listed are ${listed.cases.join(", ")}`);
      }
    }
  }

  /** Item by item, for as long as the kinded system accepts and Venn has called nothing uncallable. */
  extendsKindedSystem() {
    const { units } = this.analysis;
    const verdicts = checkKinded(units);
    // Weak variables are settled by the whole file, so they mean nothing in one that is refused further on.
    const isSettled = verdicts.every((one) => one.verdict === "accepted" && !one.partialMatches.length);
    for (const kinded of verdicts) {
      const unit = units.find(({ item }) => item === kinded.item);
      if (kinded.verdict !== "accepted" || kinded.partialMatches.length) return;
      this.count("items that the kinded system accepts");
      if (unit.problems.some(({ kind }) => kind === "uncallable")) return;
      if (unit.problems.some(isError)) return this.fail("kinded: refused", this.describe(unit));
      for (const { name, scheme, weak, type } of kinded.values) {
        const own = unit.values.find(({ entry }) => entry.name === name.text).entry.scheme;
        if (weak || (!isSettled && hasWeakVariables(own))) continue;
        this.bounded(() => {
          if (!isAsGeneral(own, scheme))
            this.fail("kinded: less general", `${name.text} : ${printScheme(own)}, against ${type}`);
        });
      }
    }
  }

  /** The reference has the tagged semantics, which is that of `.venn`. */
  extendsReference() {
    if (this.dialect !== "venn") return;
    const { units } = this.analysis;
    for (const { item, verdict } of checkReference(units, { budget: REFERENCE_BUDGET, refuseEmpty: true })) {
      const unit = units.find((one) => one.item === item);
      if (verdict === "too-complex") this.count("programs that the reference gives up on");
      if (verdict !== "accepted") return;
      this.count("items that the reference accepts");
      if (unit.problems.some(isError)) return this.fail("reference: refused", this.describe(unit));
    }
  }
}

const STAGES = [
  [/^(soundness|summary|dead)/, (examination) => (examination.soundness(), examination.deadCasesAreNeverTaken())],
  [/^missing/, (examination) => examination.bounded(() => examination.missingCasesMatchNothing())],
  [/^kinded/, (examination) => examination.extendsKindedSystem()],
  [/^reference/, (examination) => examination.extendsReference()],
];

/** With the name of one theorem, `only` skips the work that cannot refute it. */
export function examine(program, only = undefined) {
  const examination = new Examination(program);
  const { analysis, accepted } = examination;
  examination.checkerKeepsWorking();
  // A binding that is too complex counts as refused, so the comparisons still apply.
  if (examination.failures.some(({ theorem }) => theorem !== "too-complex")) return examination;
  const [wellTyped, nested] = [
    accepted.length === analysis.units.length,
    analysis.tree.items.some((item) => matchDepth(item) > 1),
  ];
  examination.count("well typed", wellTyped);
  examination.count("with nested matches", nested);
  examination.count("well typed with nested matches", wellTyped && nested);
  for (const [theorems, stage] of STAGES) {
    try {
      if (!only || only === "crash" || theorems.test(only)) stage(examination);
    } catch (error) {
      examination.fail("crash", error.stack.split("\n").slice(0, 4).join("\n"));
    }
  }
  return examination;
}
