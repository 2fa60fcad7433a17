// The reduction of the paper's section 2 (call by value, left to right) as an abstract machine. Its stack is a list on
// the heap, so the depth of a program's recursion owes nothing to JavaScript's, and a tail call adds no frame.

import type { Constructor, ConstructorReference, Term, TermOf, Variable } from "../term/term";
import { FALSE, isResolved, TRUE } from "../term/term";
import type { Constant, Label, Path, Span } from "../../syntax/tree";
import type { Frame, Selection, Task } from "./frames";
import { argumentFor } from "./labels";
import type { Setting } from "./matching";
import { Attempt } from "./matching";
import { FORCE, PRIMITIVES } from "./primitives";
import { fieldOf, update } from "./records";
import { show } from "./show";
import type { Host, Locals, Value } from "./values";
import { Closure, Constructed, Halt, isCallable, Primitive, Raised, Suspension, Tagged } from "./values";
import { UNIT_VALUE, valueOfConstant, Waiting } from "./values";

/** The library's own calls do not count, since it recurses only as deep as its data. */
const MAX_DEPTH = 2_000_000;
const STEPS_BETWEEN_MEMORY_CHECKS = 1 << 16;

export interface MachineOptions {
  host: Host;
  /** Section 6.3: a value that meets a pattern for another kind of value makes the run undefined. */
  untagged?: boolean;
  /** The number of steps allowed to each definition or call. */
  fuel?: number;
  maxDepth?: number;
  isMemoryShort?: () => boolean;
  /** Gains the pattern of each case that a value matches, and the alternatives through which it does. */
  taken?: Set<Span>;
}

export type Outcome =
  | { kind: "value"; value: Value }
  | { kind: "exception"; value: Value; at: Span | undefined }
  | { kind: Halt["kind"]; message: string; at: Span | undefined };

/** What has been defined before the program starts. */
export interface Library {
  readonly values: ReadonlyMap<Variable, Value>;
  exception(name: string): Constructor;
}

function written({ modules, name }: Path): string {
  return [...modules, name].map(({ text }) => text).join(".");
}

export class Machine implements Setting {
  readonly untagged: boolean;
  private fuel: number;
  private readonly constants = new Map<Constant, Value>();
  /** The machine evaluates `term` if there is one, and otherwise hands `value` to the stack. */
  private term: Term | undefined;
  private value: Value = UNIT_VALUE;
  private locals: Locals | undefined;
  private stack: Frame | undefined;
  private site: Span | undefined;
  private depth = 0;
  private uncaught: Outcome | undefined;

  constructor(
    private readonly library: Library,
    private readonly globals: ReadonlyMap<Variable, Value>,
    private readonly options: MachineOptions,
  ) {
    this.untagged = options.untagged ?? false;
    this.fuel = options.fuel ?? Infinity;
  }

  evaluate(term: Term): Outcome {
    return this.run(term, undefined);
  }

  call(callee: Value, argument: Value): Outcome {
    this.value = callee;
    const task: Task = { kind: "arguments", args: [argument], labels: [""] };
    return this.run(undefined, { task, locals: undefined, site: undefined, depth: 0, next: undefined });
  }

  constant(constant: Constant): Value {
    let value = this.constants.get(constant);
    if (value === undefined) this.constants.set(constant, (value = valueOfConstant(constant)));
    return value;
  }

  resolve(reference: ConstructorReference, locals: Locals | undefined): Constructor {
    if (!isResolved(reference)) throw new Halt("unsupported", written(reference));
    return reference.instance ? (this.lookUp(reference.instance, locals) as Constructed).of : reference;
  }

  private run(term: Term | undefined, stack: Frame | undefined): Outcome {
    [this.term, this.stack, this.depth] = [term, stack, 0];
    this.locals = this.site = this.uncaught = undefined;
    for (let steps = 1; this.term || this.stack; steps++) {
      try {
        if (this.fuel-- <= 0) throw new Halt("out-of-fuel", "the steps are used up");
        if (steps % STEPS_BETWEEN_MEMORY_CHECKS === 0 && this.options.isMemoryShort?.())
          throw new Halt("out-of-memory", `${this.depth} calls were under way`);
        if (this.term) this.step(this.term);
        else this.resume(this.pop());
      } catch (error) {
        if (error instanceof Halt) return { kind: error.kind, message: error.message, at: this.site };
        if (!(error instanceof Raised)) throw error;
        const { exception, payload } = error;
        const isBuiltin = typeof exception === "object" && "builtin" in exception;
        this.raise(isBuiltin ? new Constructed(this.library.exception(exception.builtin), payload) : exception);
      }
    }
    return this.uncaught ?? { kind: "value", value: this.value };
  }

  private lookUp(variable: Variable, locals: Locals | undefined): Value {
    while (locals && locals.variable !== variable) locals = locals.next;
    const value = locals ? locals.value : (this.globals.get(variable) ?? this.library.values.get(variable));
    if (value === undefined) throw new Halt("unsupported", `a use of ${variable.name} inside its own definition`);
    return value;
  }

  private push(task: Task, term: Term | undefined): void {
    this.stack = { task, locals: this.locals, site: this.site, depth: this.depth, next: this.stack };
    this.term = term;
  }

  private pop(): Task {
    const { task, locals, site, depth, next } = this.stack as Frame;
    this.locals = locals;
    this.site = site;
    this.depth = depth;
    this.stack = next;
    return task;
  }

  private give(value: Value): void {
    this.value = value;
    this.term = undefined;
  }

  private step(term: Term): void {
    switch (term.kind) {
      case "variable":
        return this.give(this.lookUp(term.variable, this.locals));
      case "primitive":
        return this.give(PRIMITIVES.get(term.name) as Primitive);
      case "constant":
        return this.give(this.constant(term.constant));
      case "function":
        return this.give(new Closure(term, this.locals));
      case "apply":
      case "tuple":
      case "update":
        return this.nextPart({ kind: "parts", term, values: new Array(term.parts.length), index: 0 });
      case "tag":
      case "construct":
        return term.payload ? this.push(term, term.payload) : this.wrap(term, undefined);
      case "match":
        if (term.scrutinee.kind !== "variable") return this.push(term, term.scrutinee);
        this.step(term.scrutinee);
        return this.resume(term);
      case "field":
        return this.push(term, term.record);
      case "recursive":
        for (const { variable } of term.bindings) this.locals = { variable, value: undefined, next: this.locals };
        return this.nextDefinition(term, 0);
      case "newException":
        return this.give(new Constructed({ ...term.of }));
      case "annotated":
        return this.step(term.term);
      case "free":
      case "unsupported":
        this.site = term.at;
        throw new Halt("unsupported", term.kind === "free" ? written(term.path) : term.construct);
    }
  }

  private resume(task: Task): void {
    const { value } = this;
    switch (task.kind) {
      case "parts":
        task.values[task.index++] = value;
        return this.nextPart(task);
      case "tag":
      case "construct":
        return this.wrap(task, value);
      case "field":
        return this.give(fieldOf(value, task.name));
      case "match":
        return this.select({ cases: task.cases, value, locals: this.locals, at: task.at }, 0);
      case "guard":
        if (value instanceof Constructed && value.of === FALSE) return this.select(task.selection, task.index + 1);
        if (!(value instanceof Constructed && value.of === TRUE)) throw new Halt("stuck", "a guard is not a boolean");
        return void (this.term = task.selection.cases[task.index].body);
      case "retry":
        return this.select(task.selection, task.index);
      case "arguments":
        return this.apply(value, task.args, task.labels);
      case "define": {
        let cell = this.locals as Locals;
        while (cell.variable !== task.term.bindings[task.index].variable) cell = cell.next as Locals;
        cell.value = value;
        return this.nextDefinition(task.term, task.index + 1);
      }
      case "force":
        return void Object.assign(task.suspension, { state: "done", content: value });
    }
  }

  private wrap(term: TermOf<"tag" | "construct">, payload: Value | undefined): void {
    if (term.kind === "tag") return this.give(new Tagged(term.name, payload));
    if (!isResolved(term.of)) this.site = term.at;
    this.give(new Constructed(this.resolve(term.of, this.locals), payload));
  }

  private nextDefinition(term: TermOf<"recursive">, index: number): void {
    if (index < term.bindings.length) this.push({ kind: "define", term, index }, term.bindings[index].value);
    else this.term = term.body;
  }

  private nextPart(task: Extract<Task, { kind: "parts" }>): void {
    const { term, values } = task;
    for (; task.index < values.length; task.index++) {
      const part = term.parts[task.index];
      if (part.kind !== "variable" && part.kind !== "constant" && part.kind !== "primitive")
        return this.push(task, part);
      this.step(part);
      values[task.index] = this.value;
    }
    if (term.kind !== "apply") return this.give(term.kind === "tuple" ? values : update(term, values));
    this.site = term.at ?? this.site;
    this.apply(values[0], values.slice(1), term.labels);
  }

  private apply(callee: Value, args: readonly Value[], labels: readonly Label[]): void {
    if (!isCallable(callee)) throw new Halt("stuck", `${show(callee)} is not a function`);
    if (callee instanceof Waiting)
      return this.enter(callee.callee, [...callee.args, ...args], [...callee.labels, ...labels]);
    this.enter(callee, args, labels);
  }

  /** Rule R-Appl, for as many of the parameters as are written together and have their arguments. */
  private enter(callee: Closure | Primitive, args: readonly Value[], labels: readonly Label[]): void {
    if (callee instanceof Primitive) return this.applyPrimitive(callee, args, labels);
    let term: Term = callee.term;
    let { locals } = callee;
    let used = 0;
    for (; term.kind === "function" && labels[used] === term.label; term = term.body)
      locals = { variable: term.parameter, value: args[used++], next: locals };
    if (used && used < args.length)
      this.push({ kind: "arguments", args: args.slice(used), labels: labels.slice(used) }, undefined);
    if (!used) {
      const argument = argumentFor(callee.term.label, args, labels);
      if (!argument) return this.give(new Waiting(callee, args, labels));
      const others = (_: unknown, index: number): boolean => index !== argument.index;
      if (labels.some(others))
        this.push({ kind: "arguments", args: args.filter(others), labels: labels.filter(others) }, undefined);
      [term, locals] = [callee.term.body, { variable: callee.term.parameter, value: argument.value, next: locals }];
    }
    this.depth = (this.stack?.depth ?? 0) + (callee.term.at ? 1 : 0);
    if (this.depth > (this.options.maxDepth ?? MAX_DEPTH)) throw new Raised({ builtin: "Stack_overflow" });
    this.locals = locals;
    this.term = term;
  }

  private applyPrimitive(callee: Primitive, args: readonly Value[], labels: readonly Label[]): void {
    const { arity } = callee;
    if (args.length < arity) return this.give(new Waiting(callee, args, labels));
    if (args.length > arity)
      this.push({ kind: "arguments", args: args.slice(arity), labels: labels.slice(arity) }, undefined);
    const result = callee.run(args as Value[], this.options.host);
    if (callee === FORCE) this.force(result as Suspension);
    else this.give(result);
  }

  private force(suspension: Suspension): void {
    const { state, content } = suspension;
    if (state === "done") return this.give(content);
    if (state !== "waiting") throw new Raised(state === "raised" ? content : { builtin: "Lazy.Undefined" });
    suspension.state = "running";
    this.push({ kind: "force", suspension }, undefined);
    this.apply(content, [UNIT_VALUE], [""]);
  }

  /** Rule R-Match, from the case at `from` on. */
  private select(selection: Selection, from: number): void {
    const { cases, value, raisedAt } = selection;
    this.site = selection.at ?? this.site;
    for (let index = from; index < cases.length; index++) {
      const { pattern, guard, body, source } = cases[index];
      const attempt = new Attempt(this, selection.locals);
      const matched = attempt.matches(value, pattern);
      if (attempt.needs) {
        this.push({ kind: "retry", selection, index }, undefined);
        return this.force(attempt.needs);
      }
      if (!matched) continue;
      const { taken } = this.options;
      if (taken && source) for (const one of [source.pattern, ...attempt.alternatives]) taken.add(one);
      this.locals = attempt.locals;
      if (guard) return this.push({ kind: "guard", selection, index }, guard);
      return void (this.term = body);
    }
    if (!raisedAt) throw new Halt("stuck", `no case takes ${show(value)}`);
    this.site = raisedAt.place;
    throw new Raised(value);
  }

  private raise(value: Value): void {
    const place = this.site;
    this.term = undefined;
    while (this.stack) {
      const task = this.pop();
      if (task.kind === "force") Object.assign(task.suspension, { state: "raised", content: value });
      if (task.kind !== "match" || !task.handlers.length) continue;
      const selection = { cases: task.handlers, value, locals: this.locals, at: task.at, raisedAt: { place } };
      return this.push({ kind: "retry", selection, index: 0 }, undefined);
    }
    this.uncaught = { kind: "exception", value, at: place };
  }
}
