// Rule Tk-Appl, with OCaml's labels and optional parameters.

import type { Scope } from "../scopes/entries";
import { Opened } from "../scopes/opened";
import type { Argument, Expression, ExpressionOf, Label, Span } from "../syntax/tree";
import type { Arrow, KindedType } from "../types/kinded/type";
import { arrow, isPlainVariable } from "../types/kinded/type";
import type { Context } from "./context";
import { Local } from "./context";
import { optionOf } from "./declarations/predefined";
import { check, infer } from "./expression";
import type { Call } from "./reading";

type Given = Pick<Argument, "label" | "value">;

const RAISING = new Set(["%raise", "%reraise", "%raise_notrace"]);
/** A recursive type may have no last parameter. */
const MOST_PARAMETERS = 1000;

/** The parameters that the type is known to have, and what follows them. */
export function parametersOf(cx: Context, whole: KindedType): { arrows: Arrow[]; result: KindedType } {
  const arrows: Arrow[] = [];
  let result = cx.expand(whole);
  for (; result.form === "arrow" && arrows.length < MOST_PARAMETERS; result = cx.expand(result.args[1]))
    arrows.push(result);
  return { arrows, result };
}

/** Whether the expression's type comes from within it, whatever is expected. */
function isInferred(node: Expression): boolean {
  if (node.kind === "attributed") return isInferred(node.expression);
  if (node.kind === "if")
    return !!node.otherwise && isInferred(node.otherwise) && node.branches.every(({ body }) => isInferred(body));
  if (node.kind !== "block")
    return ["name", "apply", "field", "annotated", "coerce", "send", "new"].includes(node.kind);
  const isPlain = node.steps.every(
    (step) => step.kind === "effectStep" || (step.kind === "itemStep" && step.item.kind === "openItem"),
  );
  return isPlain && isInferred(node.result);
}

/** A function that is passed where an unlabelled one is expected loses its first optional parameters. */
export function checkArgument(cx: Context, scope: Scope, node: Expression, expected: KindedType): void {
  const wanted = cx.expand(expected);
  if (wanted.form !== "arrow" || wanted.label || !isInferred(node)) return check(cx, scope, node, expected);
  const whole = infer(cx, scope, node);
  let [type, count] = [whole, 0];
  let first = cx.expand(type);
  for (; first.form === "arrow" && first.label[0] === "?" && count < MOST_PARAMETERS; first = cx.expand(type))
    [type, count] = [first.args[1], count + 1];
  const isDefaulted = count > 0 && (first.form === "arrow" ? !first.label : isPlainVariable(first));
  cx.expect(node, "expression", isDefaulted ? type : whole, expected);
}

/** OCaml lets a call that gives every argument leave out all the labels. */
function omitsLabels(cx: Context, callee: KindedType, args: readonly Given[]): boolean {
  if (args.some(({ label }) => label)) return false;
  const { arrows, result } = parametersOf(cx, callee);
  const required = arrows.filter(({ label }) => label[0] !== "?");
  const isComplete = !isPlainVariable(result) && result.form !== "unseen" && required.length === args.length;
  return (isComplete || !!cx.place.noLabels) && required.some(({ label }) => label);
}

function refuseExtra(cx: Context, at: Span, callee: KindedType, { label, value }: Given, taken: number): void {
  const [type] = cx.show(callee);
  const { arrows } = parametersOf(cx, callee);
  if (!arrows.length)
    return cx.refuse(at, `This expression has type ${type}. It is not a function, and takes no argument.`);
  const extra = label
    ? `has no parameter ${label}`
    : taken < arrows.length
      ? "takes no more arguments without a label"
      : "";
  const reason = extra || `takes ${taken} argument${taken === 1 ? "" : "s"}, and this is one more`;
  cx.refuse(value, `This function ${reason}. Its type is ${type}.`, {
    telling: true,
    around: { start: Math.min(at.start, value.start), end: Math.max(at.end, value.end) },
  });
}

/** Pairs the arguments with the function's parameters, and then reads them in the order of the parameters. */
export function applyTo(
  cx: Context,
  scope: Scope,
  at: Span,
  callee: KindedType,
  given: readonly Given[],
): Call & { readonly type: KindedType; readonly isStarted: boolean } {
  const positional = omitsLabels(cx, callee, given);
  const args = [...given];
  const [labels, omitted, passed]: [Label[], Arrow[], [Expression, KindedType][]] = [[], [], []];
  let type = callee;
  while (args.length) {
    let parameter = cx.expand(type);
    if (isPlainVariable(parameter) && !parameter.veiled) {
      const made = arrow(cx.fresh(), cx.fresh(), args[0].label);
      cx.unifier.unify(parameter, made);
      parameter = made;
    }
    if (parameter.form !== "arrow" || omitted.length > MOST_PARAMETERS) {
      const isUnseen = parameter.form === "unseen" || isPlainVariable(parameter);
      if (!isUnseen) refuseExtra(cx, at, callee, args[0], labels.length - omitted.length);
      for (const { value } of args) passed.push([value, isUnseen ? cx.unseen() : cx.fresh()]);
      type = isUnseen ? cx.unseen() : cx.fresh();
      omitted.length = 0;
      break;
    }
    const { label } = parameter;
    const isOptional = label[0] === "?";
    const index = positional ? (isOptional ? -1 : 0) : args.findIndex((one) => one.label.slice(1) === label.slice(1));
    labels.push(label);
    type = parameter.args[1];
    if (index >= 0) {
      const [argument] = args.splice(index, 1);
      const isWrapped = isOptional && argument.label[0] === "?";
      passed.push([argument.value, isWrapped ? optionOf(parameter.args[0]) : parameter.args[0]]);
    } else if (!isOptional || args.every((one) => one.label)) omitted.push(parameter);
  }
  for (const [value, parameter] of passed) checkArgument(cx, scope, value, parameter);
  type = omitted.reduceRight((result, { label, args: [parameter] }) => arrow(parameter, result, label), type);
  return { labels, positional, type, isStarted: !omitted.length || omitted[0] !== cx.expand(callee) };
}

function primitiveOf(scope: Scope, callee: Expression): string | undefined {
  const entry = callee.kind === "name" ? scope.find("value", callee.path) : undefined;
  // A primitive can be declared again at a narrower type, and is then an ordinary function.
  return entry?.kind === "value" && entry.primitive && entry.scheme.variables.length !== 1
    ? entry.primitive
    : undefined;
}

/** Says that an argument is missing, where a call that is still a function cannot be one. */
export function refuseUnfinished(cx: Context, node: Expression, type: KindedType): boolean {
  const [next] = node.kind === "apply" ? parametersOf(cx, type).arrows : [];
  if (!next) return false;
  const argument = `${next.label ? `${next.label} ` : ""}of type ${cx.show(next.args[0])[0]}`;
  cx.refuse(node, `This call lacks an argument ${argument}, so it gives a function and does not run.`, {
    telling: true,
  });
  return true;
}

/** A called name more likely means what an unseen `open` brings: if it is no function, and in `M.(f x)` if it is local. */
function inferCallee(cx: Context, scope: Scope, callee: Expression): KindedType {
  const type = infer(cx, scope, callee);
  if (callee.kind !== "name" || callee.path.modules.length) return type;
  const { form } = cx.expand(type);
  const isFunction = form === "arrow" || form === "unseen";
  const entry = isFunction && !(scope instanceof Opened) ? undefined : scope.find("value", callee.path);
  if (entry?.kind !== "value" || (isFunction && !(entry instanceof Local)) || !scope.mayHide(entry)) return type;
  cx.choices.hidden.add(callee);
  return cx.unseen();
}

export function checkApplication(cx: Context, scope: Scope, node: ExpressionOf<"apply">, expected: KindedType): void {
  let { callee } = node;
  let args: readonly Given[] = node.args;
  const primitive = args.length <= 2 && args.every(({ label }) => !label) ? primitiveOf(scope, callee) : undefined;
  // OCaml types `x |> f` and `f @@ x` as `f x`.
  if (args.length === 2 && primitive === "%apply") [callee, args] = [args[0].value, [args[1]]];
  else if (args.length === 2 && primitive === "%revapply" && isInferred(args[1].value))
    [callee, args] = [args[1].value, [args[0]]];
  const { type, isStarted, labels, positional } = applyTo(cx, scope, callee, inferCallee(cx, scope, callee), args);
  if (!isStarted || (args.length === 1 && RAISING.has(primitive ?? ""))) cx.choices.stateless.add(node);
  if (labels.some(Boolean) && !cx.choices.calls.has(node)) cx.choices.calls.set(node, { labels, positional });
  const clash = cx.unifier.unify(type, expected);
  if (!clash || (cx.expand(expected).form !== "arrow" && refuseUnfinished(cx, node, type))) return;
  cx.clash(node, "expression", type, expected, clash);
}
