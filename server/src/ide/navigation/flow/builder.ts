// The flow graph of a set of files. A file that one of them uses is added when it is met.

import { mentionsIn } from "../../../syntax/grammar/attributes";
import type { Facts } from "../../../infer/result";
import type { Entry } from "../../../scopes/entries";
import type {
  Binding,
  Case,
  Expression,
  ExpressionOf,
  Name,
  Parameter,
  Pattern,
  Span,
  Step,
} from "../../../syntax/tree";
import type { SyntaxNode } from "../../../syntax/walk";
import { patternVariables } from "../../../syntax/walk";
import type { Analysis } from "../../../workspace/analysis";
import type { Paced } from "../../../workspace/rehearsal";
import { prepare } from "../../../workspace/rehearsal";
import { forEachDescendant, is } from "../../nodes";
import { Links } from "../links";
import type { Project } from "../project";
import { companionOf } from "../project";
import type { Key } from "../resolve";
import { analysisOf, entryOfName, keyOf, keyOfEntry, unitAround } from "../resolve";
import type { Point, Typing } from "./graph";
import { CONTAINER, Graph, RECORD } from "./graph";
import { libraryValue } from "./library";
import { Objects } from "./objects";

export interface Setting {
  analysis: Analysis;
  facts: Facts | undefined;
  /** Inside an object: what it may be. */
  self?: Point;
}

export class FlowBuilder {
  readonly graph = new Graph();
  /** What reaches each pattern and each part of one. */
  readonly patterns = new Map<Pattern, Point>();
  private readonly raised = this.graph.point();
  private readonly objects = new Objects(this);
  private readonly bound = new Map<Key, Point>();
  private readonly uses: { key: Key; point: Point; unseen: () => Point }[] = [];

  /** With `alone`, no file is added, and the rest of the project counts as code that cannot be followed. */
  constructor(
    private readonly project: Project,
    private readonly files: Set<string>,
    readonly alone: boolean,
  ) {}

  *build(): Paced<void> {
    const { workspace } = this.project;
    const links = new Links(workspace);
    let done = 0;
    for (const file of this.files) {
      const fraction = done++ / this.files.size;
      yield* prepare({ workspace, file, need: "facts" }, fraction);
      const analysis = analysisOf(workspace, file);
      links.load(file);
      if (!analysis) continue;
      for (const item of analysis.tree.items) {
        this.item(analysis, item);
        yield fraction;
      }
      if (this.alone) this.export(analysis);
    }
    // A value that a signature declares is the one that the module under it binds.
    const roots = new Map<Key, Point>();
    for (const [key, point] of this.bound) {
      const root = links.rootOf(key);
      if (!roots.has(root)) roots.set(root, this.graph.point());
      this.graph.connect(point, roots.get(root) as Point);
    }
    if (this.alone) this.graph.connect(this.graph.unknown, this.raised);
    for (const { key, point, unseen } of this.uses) {
      this.graph.connect(roots.get(links.rootOf(key)) ?? unseen(), point);
      yield 1;
    }
  }

  private export({ units }: Analysis): void {
    for (const { entry } of units.flatMap(({ values }) => values)) {
      const point = this.bound.get(keyOfEntry(entry));
      if (point) this.graph.connect(point, this.graph.escaped);
    }
    this.graph.connect(this.raised, this.graph.escaped);
  }

  private item(analysis: Analysis, root: SyntaxNode): void {
    forEachDescendant(root, (node) => {
      if (!is(node, "letItem", "expressionItem", "unpack", "classItem")) return true;
      const setting = { analysis, facts: unitAround(analysis, node)?.facts };
      if (node.kind === "letItem") for (const binding of node.bindings) this.binding(setting, binding);
      else if (node.kind === "classItem") for (const one of node.declarations) this.objects.declare(setting, one);
      else this.expression(setting, node.expression);
      return false;
    });
  }

  /** With no signature written, nothing tells who will use the module's values. */
  private pack({ analysis }: Setting, { module }: ExpressionOf<"pack">): void {
    this.item(analysis, module);
    forEachDescendant(module, (node) => {
      if (!is(node, "letItem")) return true;
      for (const name of node.bindings.flatMap(({ pattern }) => patternVariables(pattern)))
        this.graph.connect(this.bound.get(keyOf("value", analysis.file, name)) as Point, this.graph.escaped);
      return false;
    });
  }

  bind({ analysis }: Setting, space: "value" | "type", name: Name, point: Point): void {
    this.bound.set(keyOf(space, analysis.file, name), point);
  }

  private typing({ facts }: Setting, node: Expression | Pattern): Typing | undefined {
    const type = facts?.types.get(node);
    return facts && type && { facts, type };
  }

  binding(setting: Setting, { pattern, parameters, body }: Binding): void {
    this.pattern(setting, pattern, this.abstraction(setting, parameters, this.expression(setting, body)));
  }

  abstraction(setting: Setting, parameters: readonly Parameter[], body: Point): Point {
    const { graph } = this;
    return parameters.reduceRight((result, parameter) => {
      if (parameter.kind === "typeParameter") return result;
      const argument = graph.point();
      const seen = parameter.default
        ? graph.join([argument, this.expression(setting, parameter.default)])
        : parameter.label[0] === "?"
          ? graph.make("Some", [["payload", argument]])
          : argument;
      this.pattern(setting, parameter.pattern, seen);
      return graph.closure(parameter.label, argument, result);
    }, body);
  }

  pattern(setting: Setting, node: Pattern, matched: Point): void {
    const { graph } = this;
    const point = graph.point(this.typing(setting, node));
    graph.connect(is(node, "exceptionPattern") ? this.raised : matched, point);
    this.patterns.set(node, point);
    const part = (inner: Pattern | undefined, head: string, name: string): void =>
      inner && this.pattern(setting, inner, graph.read(point, head, name));
    if (is(node, "variablePattern", "aliasPattern")) this.bind(setting, "value", node.name, point);
    if (is(node, "tagPattern")) part(node.payload, `\`${node.name.text}`, "payload");
    else if (is(node, "constructorPattern")) part(node.payload, node.path.name.text, "payload");
    else if (is(node, "tuplePattern"))
      node.items.forEach((item, index) => part(item, `*${node.items.length}`, `${index}`));
    else if (is(node, "recordPattern"))
      for (const { field, pattern } of node.fields) part(pattern, RECORD, field.name.text);
    else if (is(node, "listPattern", "arrayPattern")) for (const item of node.items) part(item, CONTAINER, "0");
    else if (is(node, "lazyPattern")) part(node.pattern, CONTAINER, "0");
    else if (is(node, "orPattern")) for (const one of node.alternatives) this.pattern(setting, one, point);
    else if (is(node, "andPattern")) for (const one of [node.left, node.right]) this.pattern(setting, one, point);
    else if ("pattern" in node) this.pattern(setting, node.pattern, point);
    if (is(node, "listPattern") && node.tail) this.pattern(setting, node.tail, graph.join([matched]));
  }

  private cases(setting: Setting, cases: readonly Case[], matched: Point): Point {
    return this.graph.join(
      cases.map(({ pattern, guard, body }) => {
        this.pattern(setting, pattern, matched);
        if (guard) this.expression(setting, guard);
        return this.expression(setting, body);
      }),
    );
  }

  private name({ analysis }: Setting, name: Name, at: Span): Point {
    const entry = entryOfName(analysis, name);
    if (entry?.kind !== "value") return this.graph.unknown;
    const isHidden = this.alone && this.project.files.has(entry.definition?.file ?? "");
    return this.use(entry, () =>
      isHidden ? this.graph.unknown : libraryValue(this.graph, entry.scheme.body, { file: analysis.file, at }),
    );
  }

  /** What the entry is bound to, or `unseen` if that is in no file of the graph. */
  use(entry: Entry, unseen: () => Point): Point {
    const home = entry.definition?.file ?? "";
    if (!this.alone && this.project.files.has(home) && !this.files.has(home))
      this.files.add(home).add(companionOf(this.project.workspace, home) ?? home);
    const point = this.graph.point();
    this.uses.push({ key: keyOfEntry(entry), point, unseen });
    return point;
  }

  private block(setting: Setting, steps: readonly Step[], last: Expression): Point {
    const { graph } = this;
    return steps.reduceRight(
      (result, step) => {
        if (step.kind === "effectStep") this.expression(setting, step.expression);
        else if (step.kind === "itemStep") this.item(setting.analysis, step.item);
        else if (step.kind === "letStep") for (const binding of step.bindings) this.binding(setting, binding);
        else {
          const call = (index: number, ...points: Point[]): Point =>
            graph.apply(
              this.name(setting, step.operators[index], step.operators[index]),
              points.map((point) => ({ label: "", point })),
            );
          const bound = step.bindings
            .map(({ parameters, body }) => this.abstraction(setting, parameters, this.expression(setting, body)))
            .reduce((left, right, index) => call(index, left, right));
          const parameter = graph.point();
          step.bindings.reduceRight((pair, { pattern }, index) => {
            this.pattern(setting, pattern, index ? graph.read(pair, "*2", "1") : pair);
            return graph.read(pair, "*2", "0");
          }, parameter);
          return call(0, bound, graph.closure("", parameter, result));
        }
        return result;
      },
      this.expression(setting, last),
    );
  }

  expression(setting: Setting, node: Expression): Point {
    const point = this.graph.point(this.typing(setting, node));
    const made = this.evaluate(setting, node);
    if (made) this.graph.connect(made, point);
    return point;
  }

  /** Nothing for an expression whose value holds no tag. */
  private evaluate(setting: Setting, node: Expression): Point | undefined {
    const { graph } = this;
    const of = (inner: Expression): Point => this.expression(setting, inner);
    const payload = (inner: Expression | undefined): [string, Point][] => (inner ? [["payload", of(inner)]] : []);
    const elements = (items: readonly Expression[]): [string, Point][] => [["0", graph.join(items.map(of))]];
    const effects = (...inner: Expression[]): undefined => void inner.forEach(of);
    switch (node.kind) {
      case "name":
        return this.name(setting, node.path.name, node);
      case "tag":
        return graph.make(`\`${node.name.text}`, payload(node.payload), {
          madeAt: { file: setting.analysis.file, at: node },
          typing: this.typing(setting, node),
        });
      case "construct": {
        const made = node.payload && graph.wrap(node.path.name.text, payload(node.payload));
        const entry = entryOfName(setting.analysis, node.path.name);
        if (made && entry?.kind === "constructor" && entry.of.declaration.form === "extensible")
          graph.connect(made, this.raised);
        return made;
      }
      case "tuple":
        return graph.wrap(
          `*${node.items.length}`,
          node.items.map((item, index) => [`${index}`, of(item)]),
        );
      case "list":
        return graph.join([graph.wrap(CONTAINER, elements(node.items)), ...(node.tail ? [of(node.tail)] : [])]);
      case "array":
        return graph.make(CONTAINER, elements(node.items), { writable: ["0"] });
      case "lazy":
        return graph.wrap(CONTAINER, elements([node.body]));
      case "record": {
        // A field may be assigned to later, so its point must not have the type of its first value.
        const parts = new Map(node.fields.map(({ field, value }) => [field.name.text, graph.join([of(value)])]));
        const base = node.base && of(node.base);
        const entry = entryOfName(setting.analysis, node.fields[0].field.name);
        if (base && entry?.kind === "field")
          for (const { name } of entry.declaration.fields)
            if (!parts.has(name)) parts.set(name, graph.read(base, RECORD, name));
        const fields = entry?.kind === "field" ? entry.declaration.fields : undefined;
        const writable = fields?.flatMap(({ name, mutable }) => (mutable ? name : [])) ?? [...parts.keys()];
        return writable.length ? graph.make(RECORD, parts, { writable }) : graph.wrap(RECORD, [...parts]);
      }
      case "field":
        return graph.read(of(node.record), RECORD, node.field.name.text);
      case "setField":
        return void graph.write(of(node.record), RECORD, node.field.name.text, of(node.value));
      case "apply":
        return graph.apply(
          of(node.callee),
          node.args.map(({ label, value }) => ({ label, point: of(value) })),
        );
      case "fun":
        return this.abstraction(setting, node.parameters, of(node.body));
      case "function": {
        const parameter = graph.point();
        return graph.closure("", parameter, this.cases(setting, node.cases, parameter));
      }
      case "match":
        return this.cases(setting, node.cases, of(node.scrutinee));
      case "try":
        return graph.join([of(node.body), this.cases(setting, node.cases, this.raised)]);
      case "if":
        for (const { condition } of node.branches) of(condition);
        return graph.join(
          [...node.branches.map(({ body }) => body), ...(node.otherwise ? [node.otherwise] : [])].map(of),
        );
      case "block":
        return this.block(setting, node.steps, node.result);
      case "annotated":
        // `Links` ties the values of such a module to those that its signature declares.
        if (node.expression.kind === "pack") return void this.item(setting.analysis, node.expression.module);
        return of(node.expression);
      case "coerce":
      case "attributed":
        return of(node.expression);
      case "while":
        return effects(node.condition, node.body);
      case "for":
        return effects(node.from, node.to, node.body);
      case "assert":
        return effects(node.condition);
      case "pack":
        return void this.pack(setting, node);
      case "object":
      case "send":
      case "new":
      case "setInstance":
      case "copy":
        return this.objects.evaluate(setting, node);
      case "unsupported":
        for (const name of mentionsIn([node])) graph.connect(this.name(setting, name, name), graph.escaped);
        return graph.unknown;
      case "error":
        return graph.unknown;
      default:
        return undefined;
    }
  }
}
