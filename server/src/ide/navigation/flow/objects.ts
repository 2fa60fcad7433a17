// Objects and classes in the flow graph.
//
// An object is a value whose parts are its methods, and a class is the function that makes it. One that inherits is
// its own value together with those of its parents, so a call reaches overridden methods too.

import type { ClassBody, ClassDeclaration, ClassExpression, ExpressionOf, Name } from "../../../syntax/tree";
import type { NodeOf } from "../../nodes";
import { entryOf } from "../resolve";
import type { FlowBuilder, Setting } from "./builder";
import type { Point } from "./graph";

const OBJECT = "<>";
/** The part through which a parent's methods reach those of its heirs. No method has this name. */
const SELF = "(self)";

export class Objects {
  /** By spelling, since a class shares a variable with any parent or heir that has one of that name. */
  private readonly variables = new Map<string, Point>();

  constructor(private readonly flow: FlowBuilder) {}

  declare(setting: Setting, { name, body }: ClassDeclaration): void {
    if (!body) return;
    const { flow } = this;
    const point = this.classExpression(setting, body);
    flow.bind(setting, "type", name, point);
    if (flow.alone) flow.graph.connect(point, flow.graph.escaped);
  }

  evaluate(
    setting: Setting,
    node: ExpressionOf<"object" | "send" | "new" | "setInstance" | "copy">,
  ): Point | undefined {
    const { flow } = this;
    switch (node.kind) {
      case "object":
        return this.object(setting, node.body, false);
      case "send":
        return flow.graph.read(flow.expression(setting, node.receiver), OBJECT, node.method.text);
      case "new":
        return this.namedClass(setting, node);
      case "setInstance":
        return void flow.graph.connect(flow.expression(setting, node.value), this.variable(node.name));
      case "copy":
        for (const { name, value } of node.fields)
          flow.graph.connect(flow.expression(setting, value), this.variable(name));
        return setting.self ?? flow.graph.unknown;
    }
  }

  private variable({ text }: Name): Point {
    if (!this.variables.has(text)) this.variables.set(text, this.flow.graph.point());
    return this.variables.get(text) as Point;
  }

  private namedClass({ analysis }: Setting, node: NodeOf<"new" | "className">): Point {
    const { name, modules } = node.path;
    const { unknown } = this.flow.graph;
    const entry = entryOf(analysis, { name, modules, node, space: "type", binds: false });
    return entry ? this.flow.use(entry, () => unknown) : unknown;
  }

  private classExpression(setting: Setting, node: ClassExpression): Point {
    const { flow } = this;
    switch (node.kind) {
      case "className":
        return this.namedClass(setting, node);
      case "classObject":
        return this.object(setting, node.body, true);
      case "classFun":
        return flow.abstraction(setting, node.parameters, this.classExpression(setting, node.body));
      case "classApply":
        return flow.graph.apply(
          this.classExpression(setting, node.callee),
          node.args.map(({ label, value }) => ({ label, point: flow.expression(setting, value) })),
        );
      case "classLet":
        for (const binding of node.bindings) flow.binding(setting, binding);
        return this.classExpression(setting, node.body);
      case "classOpen":
      case "classAnnotated":
        return this.classExpression(setting, node.body);
      case "unknownClass":
        return flow.graph.unknown;
    }
  }

  private object(outer: Setting, body: ClassBody, mayHaveHeirs: boolean): Point {
    const { flow } = this;
    const { graph } = flow;
    const whole = graph.point();
    const self = graph.join([whole]);
    const setting = { ...outer, self };
    const parts = new Map([[SELF, self]]);
    if (body.self) flow.pattern(setting, body.self, self);
    for (const field of body.fields) {
      if (field.kind === "methodField" && field.body) {
        parts.set(field.name.text, flow.expression(setting, field.body));
      } else if (field.kind === "initializerField") {
        flow.expression(setting, field.body);
      } else if (field.kind === "variableField") {
        const variable = this.variable(field.name);
        flow.bind(setting, "value", field.name, variable);
        if (field.value) graph.connect(flow.expression(setting, field.value), variable);
        // An heir in a file that is not followed may set it.
        if (mayHaveHeirs && flow.alone) graph.connect(graph.unknown, variable);
      } else if (field.kind === "inheritField") {
        const parent = this.classExpression(setting, field.parent);
        graph.connect(parent, whole);
        graph.write(parent, OBJECT, SELF, self);
        if (field.alias) flow.bind(setting, "value", field.alias, parent);
      } else if (field.kind === "unknownField") {
        graph.connect(graph.unknown, whole);
      }
    }
    graph.connect(graph.make(OBJECT, parts, { writable: mayHaveHeirs ? [SELF] : [] }), whole);
    return whole;
  }
}
