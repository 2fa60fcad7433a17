// `let` and `let rec`, and the expressions that must be polymorphic.

import type { Scope } from "../scopes/entries";
import type { Binding, Expression, Span, TypeExpression } from "../syntax/tree";
import type { KindedType } from "../types/kinded/type";
import { kindOf, resolve, UNSEEN } from "../types/kinded/type";
import { areUniversal } from "../types/kinded/universal";
import { generalise, openPoly, variablesIn } from "../types/kinded/walk";
import { readType } from "./annotations";
import { checkArgument } from "./application";
import type { Context, Local } from "./context";
import { withLocals } from "./context";
import { checkLambda, inferAnnotated, withLocalTypes } from "./functions";
import { outlineOfLambda } from "./outline";
import type { Arm } from "./patterns/group";
import { localsOf, PatternGroup } from "./patterns/group";
import { checkRecursion } from "./recursion";
import { bindsValue, isValue, restrict } from "./values";

function refuseLessGeneral(cx: Context, at: Span, actual: KindedType, wanted: KindedType, decisive: boolean): void {
  const [has, needs] = [...cx.show(actual), ...cx.show(wanted)];
  cx.refuse(at, `This has type ${has}, which is less general than ${needs}.`, { decisive });
}

function openToCheck(cx: Context, type: KindedType, level: number): ReturnType<typeof openPoly> {
  const opened = openPoly(type, level);
  cx.universalRows.push(...opened.variables.filter((one) => kindOf(one)));
  return opened;
}

/** Reads a body whose annotation may be `type a. t`, which also names its types. */
function checkUnder(cx: Context, scope: Scope, body: Expression, type: KindedType, written?: TypeExpression): void {
  if (written?.kind !== "typeForall" || !written.locallyAbstract) return checkArgument(cx, scope, body, type);
  const own = withLocalTypes(cx, scope, written.names, (inner) =>
    inferAnnotated(cx, inner, body, written.body, undefined),
  );
  cx.expect(body, "expression", own, type);
}

/** The value of a field, or the body of a `method`, which runs only when it is called. */
export function checkPolymorphic(
  cx: Context,
  scope: Scope,
  node: Expression,
  expected: KindedType,
  method?: { readonly type?: TypeExpression },
): void {
  const [type, written] = [resolve(expected), method?.type];
  if (type.form !== "poly") return checkUnder(cx, scope, node, type, written);
  const { body, variables } = openToCheck(cx, type, cx.level + 1);
  cx.deeper(() => checkUnder(cx, scope, node, body, written));
  if (!method && !isValue(cx.choices, node)) restrict(cx, body);
  if (!areUniversal(variables, type.bound, cx.level)) refuseLessGeneral(cx, node, body, type, true);
}

export interface BoundGroup {
  readonly locals: Local[];
  readonly arms: Arm[];
}

interface Member {
  readonly binding: Binding;
  readonly written: TypeExpression | undefined;
  /** The type of the pattern, and that of the body. They differ under a polymorphic annotation. */
  readonly type: KindedType;
  readonly opened: ReturnType<typeof openPoly>;
  readonly group: PatternGroup;
  readonly locals: Local[];
}

function declare(cx: Context, scope: Scope, binding: Binding, recursive: boolean): Member {
  const { pattern, parameters, coercion, attributes } = binding;
  cx.statesType ||= attributes.some(({ name }) => name === "venn.type");
  const isPoly = pattern.kind === "annotatedPattern" && pattern.type.kind === "typeForall";
  const written = isPoly ? pattern.type : parameters.length || coercion ? undefined : binding.annotation;
  const type = written ? readType(cx, scope, written) : cx.fresh();
  const group = new PatternGroup(cx, scope);
  const locals = localsOf(cx, group.add(isPoly ? pattern.pattern : pattern, type));
  group.finish();
  if (recursive && !written) cx.unifier.unify(type, outlineOfLambda(cx, scope, binding));
  for (const local of locals) local.mayBeGeneric = false;
  return { binding, written, type, opened: openToCheck(cx, type, cx.level), group, locals };
}

function define(cx: Context, scope: Scope, { binding, written, opened, group }: Member): void {
  if (binding.broken) cx.unseen();
  if (written) checkUnder(cx, scope, binding.body, opened.body, written);
  else checkLambda(cx, scope, binding, opened.body);
  group.checkCovers(binding.pattern);
}

/** The names of a `let`, with their generalised types. */
export function readBindings(cx: Context, scope: Scope, recursive: boolean, bindings: readonly Binding[]): BoundGroup {
  const members = cx.deeper(() => {
    const declared = bindings.map((binding) => cx.watching(binding, () => declare(cx, scope, binding, recursive)));
    const inner = recursive
      ? withLocals(
          scope,
          declared.flatMap(({ locals }) => locals),
        )
      : scope;
    for (const member of declared) cx.watching(member.binding, () => define(cx, inner, member));
    return declared;
  });
  const locals = members.flatMap((member) => member.locals);
  if (recursive) checkRecursion(cx, bindings);
  const names = new Set<string>();
  for (const { name, definition } of locals)
    if (names.size === names.add(name).size && definition)
      cx.refuse(definition.name, `The variable ${name} is bound twice.`);
  for (const { binding, opened } of members)
    if (!opened.body.ground && !bindsValue(cx.choices, binding)) restrict(cx, opened.body);
  for (const { binding, type, opened, locals: own } of members) {
    if (type.form === "poly" && !areUniversal(opened.variables, type.bound, cx.level))
      refuseLessGeneral(cx, binding.body, opened.body, type, false);
    else if (type.form === "poly") for (const local of own) local.kinded.type = opened.body;
  }
  for (const local of locals) {
    // OCaml may well generalise what is known here only as unseen.
    for (const one of variablesIn(local.kinded.type))
      if (one.veiled && !one.kind && one.level > cx.level) one.link = UNSEEN;
    generalise(local.kinded.type, cx.level);
    local.mayBeGeneric = true;
  }
  return { locals, arms: members.map(({ group }) => group.arms[0]) };
}
