// The type that later code sees for a binding that could not be checked: what its annotations say, and `dynamic` for
// the rest, so that one mistake gives one diagnostic.

import { Busy } from "../interlude";
import type { Scope } from "../scopes/entries";
import type { Binding, TypeExpression } from "../syntax/tree";
import { arrow, DYNAMIC, union } from "../types/build";
import { unlessTooCostly } from "../types/session";
import { monomorphic, substitute } from "../types/substitute";
import type { Scheme, Type } from "../types/type";
import { COVARIANT } from "../types/type";
import { addPolarities } from "../types/variance";
import { annotationType } from "./annotations";
import { annotationOf, simpleName } from "./bindings";
import { localChecker } from "./blocks";
import type { Settings } from "./inference";
import { Inference, USUAL_MANNER } from "./inference";

const BUDGET = 50_000;

function declaredType(cx: Inference, scope: Scope, binding: Binding): Type {
  const whole = annotationOf(cx, scope, binding);
  if (whole) return whole.type;
  const { parameters } = binding;
  if (parameters.some(({ kind }) => kind === "typeParameter")) return DYNAMIC;
  const read = (written: TypeExpression | undefined): Type => (written ? annotationType(cx, scope, written) : DYNAMIC);
  const result = read(binding.coercion ?? binding.annotation);
  const arrows = parameters.flatMap((one) => {
    if (one.kind !== "valueParameter") return [];
    const isPlain = one.pattern.kind === "annotatedPattern" && (one.label[0] !== "?" || one.default);
    return {
      label: one.label,
      type: read(isPlain && one.pattern.kind === "annotatedPattern" ? one.pattern.type : undefined),
    };
  });
  if (result === DYNAMIC && arrows.every(({ type }) => type === DYNAMIC)) return DYNAMIC;
  return arrows.reduceRight((rest, { label, type }) => arrow(type, rest, label), result);
}

/** The body would have said what a variable is that only comes out. Left alone it is empty, and makes cases look dead. */
function withUnknownResults(type: Type): Type {
  const results = [...addPolarities(type, COVARIANT, new Map())].filter(([one, at]) => at === COVARIANT && !one.rigid);
  return substitute(type, new Map(results.map(([one]) => [one, union([one, DYNAMIC])])));
}

export function fallbackScheme({ file, dialect }: Settings, scope: Scope, binding: Binding): Scheme {
  if (!simpleName(binding.pattern)) return monomorphic(DYNAMIC);
  const cx = new Inference({ file, dialect, withFacts: false }, USUAL_MANNER, undefined, localChecker);
  try {
    return (
      unlessTooCostly(BUDGET, () => cx.generalised(() => [withUnknownResults(declaredType(cx, scope, binding))])[0]) ??
      monomorphic(DYNAMIC)
    );
  } catch (fault) {
    if (fault instanceof Busy) throw fault;
    // The annotation itself is what could not be worked out.
    return monomorphic(DYNAMIC);
  }
}
