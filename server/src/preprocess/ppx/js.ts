// js_of_ocaml-ppx. A member is looked up by `fun o -> o#m` once the object's type is known, since it may be polymorphic.
//
//   o##.p    o##.p := v    o##m a b    new%js c a b    object%js (self) val p = e method m x = e end

import { nameExpression } from "../../syntax/grammar/expressions";
import type { Argument, ClassField, Expression, ExpressionOf, Name, Pattern, Span } from "../../syntax/tree";
import { argument, call, lambda, primitive, wildcard, withHidden } from "../build";
import type { Extension, Ppx } from "../ppx";
import { before, forEachSpan, isName, spanOf } from "../quote";
import { arrows } from "../subject";

const OBJECT = "(< .. > as 'o)";

function operatorOf(node: Expression): string | undefined {
  return node.kind === "apply" && node.form === "infix" && node.callee.kind === "name"
    ? node.callee.path.name.text
    : undefined;
}

/** A capitalised member is the method with `_` before it. */
function memberIn(node: Expression): Name | undefined {
  if ((node.kind !== "name" && node.kind !== "construct") || node.path.modules.length) return undefined;
  return node.kind === "name" ? node.path.name : { ...node.path.name, text: `_${node.path.name.text}` };
}

function selector(method: Name): Expression {
  return withHidden(before(method), (receiver) => ({ kind: "send", ...spanOf(method), receiver, method }));
}

/** A new variable for each, after its label. */
function parametersFor(labelled: readonly { label: string }[], prefix: string = "a"): string[] {
  return labelled.map(({ label }, index) => `${label && `${label.replace("~", "")}:`}'${prefix}${index}`);
}

function copyOfPattern(pattern: Pattern): Pattern {
  const copy: Pattern = JSON.parse(JSON.stringify(pattern));
  forEachSpan(copy, (span) => isName(span) || Object.assign(span, before(span)));
  return copy;
}

function leadingParameters(body: Expression): { label: string }[] {
  if (body.kind !== "fun") return [];
  const own = body.parameters.filter((one) => one.kind === "valueParameter");
  return body.annotation ? own : [...own, ...leadingParameters(body.body)];
}

/** `js` is the path of the module `Js`. */
export function jsOfOcaml(js: string): Ppx {
  const invoke = (node: Span, access: ExpressionOf<"apply">, given: readonly Argument[]): Expression | undefined => {
    const [{ value: receiver }, { value: right }] = access.args;
    const [member, args] =
      right.kind === "apply" && right.form === "call" ? [right.callee, right.args] : [right, given];
    const method = memberIn(member);
    if (!method || (args !== given && given.length)) return undefined;
    const parameters = parametersFor(args);
    const type = arrows(`${OBJECT} ${js}.t`, parameters, `('o -> ${arrows(parameters, `'r ${js}.meth`)})`, "'r");
    return call(node, primitive(access.callee, type), receiver, ...args, selector(method));
  };

  const property = (node: Span, access: ExpressionOf<"apply">, value?: Expression): Expression | undefined => {
    const [{ value: receiver }, { value: right }] = access.args;
    const name = memberIn(right);
    const finds = `('o -> < ${value ? "set : 'v -> unit" : "get : 'v"}; .. > ${js}.gen_prop)`;
    const type = arrows(`${OBJECT} ${js}.t`, value ? ["'v", finds, "unit"] : [finds, "'v"]);
    return name && call(node, primitive(access.callee, type), receiver, ...(value ? [value] : []), selector(name));
  };

  const instance = (
    node: Span,
    { name, parts: [part] }: Extension,
    args: readonly Argument[],
  ): Expression | undefined => {
    if (name.text !== "js" || part?.kind !== "new") return undefined;
    const made = arrows(parametersFor(args), `'r ${js}.t`);
    const constructor = { ...nameExpression(part.path.name), ...spanOf(part.path), path: part.path };
    return call(node, primitive(name, arrows(`(${made}) ${js}.constr`, made)), constructor, ...args);
  };

  /** The member's type in the object, and the type and value of what is given for it. */
  const describe = (field: ClassField, index: number, self: Pattern): [string, string, Expression] | undefined => {
    const own = `'m${index}`;
    if (field.kind === "variableField" && field.value) {
      const has = (word: string): boolean => !!field.attributes?.some(({ name }) => name.replace("jsoo.", "") === word);
      const sort = ["optdef", "writeonly"].find(has) ?? (field.mutable || has("readwrite") ? "" : "readonly");
      const member = `${field.name.text} : ${own} ${js}.${sort && `${sort}_`}prop`;
      return [member, sort === "optdef" ? `${own} ${js}.optdef` : own, field.value];
    }
    if (field.kind !== "methodField" || !field.body || field.type) return undefined;
    const parameters = parametersFor(leadingParameters(field.body), `m${index}_`);
    const body = Object.assign(lambda([copyOfPattern(self)], field.body), spanOf(field.body));
    return [
      `${field.name.text} : ${arrows(parameters, `${own} ${js}.meth`)}`,
      `(${arrows(`'o ${js}.t`, parameters, own)})`,
      body,
    ];
  };

  const literal = (node: Extension, { body }: ExpressionOf<"object">): Expression | undefined => {
    const described = body.fields.map((field, index) => describe(field, index, body.self ?? wildcard(body)));
    if (!described.every((one) => one !== undefined)) return undefined;
    const whole = `(< ${described.map(([member]) => member).join("; ")} > as 'o) ${js}.t`;
    const made = primitive(
      node.name,
      arrows(
        described.map(([, type]) => type),
        whole,
      ),
    );
    return described.length ? call(node, made, ...described.map(([, , value]) => argument(value))) : made;
  };

  return {
    application(node) {
      const { callee, args } = node;
      const [operator, first] = [operatorOf(node), args[0].value];
      if (operator === "##") return invoke(node, node, []);
      if (operator === "##.") return property(node, node);
      if (operator === ":=" && operatorOf(first) === "##.") return property(node, first as typeof node, args[1].value);
      if (node.form !== "call") return undefined;
      if (operatorOf(callee) === "##") return invoke(node, callee as typeof node, args);
      return callee.kind === "unsupported" ? instance(node, callee, args) : undefined;
    },

    extension(node) {
      const [part] = node.parts;
      return node.name.text === "js" && part?.kind === "object" ? literal(node, part) : instance(node, node, []);
    },
  };
}
