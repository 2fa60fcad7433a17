// The two types with which a value leaves its item.

import { typingOf } from "../kinded/declarations/declared";
import type { Reading } from "../kinded/reading";
import { translateScheme } from "../kinded/translate";
import type { Scope } from "../scopes/entries";
import { hasWeakVariables } from "../scopes/sealing";
import type { Binding } from "../syntax/tree";
import { contains } from "../syntax/walk";
import type { KindedType } from "../types/kinded/type";
import { UNSEEN } from "../types/kinded/type";
import { isWeak, variablesIn } from "../types/kinded/walk";
import { unlessTooCostly } from "../types/session";
import { subsumes } from "../types/solver/subsume";
import type { Scheme } from "../types/type";
import { HAS_DYNAMIC, HAS_TAG } from "../types/type";
import { fallbackScheme } from "./fallback";
import type { Settings } from "./inference";
import type { LocalValue } from "./local-value";
import type { Problem } from "./problems";
import type { BoundValue } from "./result";
import type { WeakTracker } from "./weak";

const STEPS_TO_TRANSLATE = 200_000;
const STEPS_TO_COMPARE = 20_000;

export interface Ending {
  readonly settings: Settings;
  readonly scope: Scope;
  readonly reading: Reading;
  readonly errors: readonly Problem[];
  readonly isProven: boolean;
  /** True when OCaml's type of something that the item uses may be wrong. */
  readonly usesUnproven: boolean;
  readonly isFloor: boolean;
  readonly weakVariables: WeakTracker;
  /** True when the sets have left part of the item to OCaml's reading, so that their type may allow too much. */
  readonly reliesOnOcaml: boolean;
  /** The bindings in which the sets met `dynamic`. */
  readonly withDynamic: ReadonlySet<Binding>;
  /** Those among them that use a value whose type says nothing, such as `Obj.magic`. */
  readonly withMagic: ReadonlySet<Binding>;
  /** True when the item uses a value whose result may be anything. */
  readonly distrustsResults: boolean;
}

function translated(type: KindedType, distrustsResults: boolean): Scheme | undefined {
  return unlessTooCostly(STEPS_TO_TRANSLATE, () => translateScheme(type, { distrustsResults }));
}

function hasDynamic({ body }: Scheme): boolean {
  return (body.traits & HAS_DYNAMIC) !== 0;
}

/** Whether each use that OCaml's type allows is one that the set-theoretic type allows too. */
function vouchesFor(scheme: Scheme, type: KindedType): boolean {
  const ocaml = hasWeakVariables(scheme) ? undefined : translated(type, false);
  return !!ocaml && !hasDynamic(ocaml) && !!unlessTooCostly(STEPS_TO_COMPARE, () => subsumes(scheme, ocaml));
}

/** A missing case changes nothing. After another mistake, what is left of OCaml's type stands, unless one is stated. */
function schemeAfterMistake({ settings, scope, reading }: Ending, binding: Binding, type: KindedType): Scheme {
  const stated = fallbackScheme(settings, scope, binding);
  const isLeft = !binding.broken && !reading.verdict.outside && hasDynamic(stated);
  return (isLeft && translated(type, true)) || stated;
}

export function finishValue(ending: Ending, entry: LocalValue): BoundValue {
  const { reading, isProven, isFloor } = ending;
  const { verdict } = reading;
  const binding = entry.definition?.node as Binding;
  const own = reading.values.find(({ definition }) => definition?.name === entry.definition?.name);
  const errors = ending.errors.filter(({ at }) => contains(binding, at));
  const isMistaken = binding.broken || errors.some(({ kind }) => kind !== "missing-cases");
  const whole = own && !(binding.broken && !binding.annotation) ? typingOf(own).type : UNSEEN;
  const type = (isMistaken && own && reading.recovered.get(own)) || whole;
  const weak = variablesIn(type).some(isWeak);
  const isBlind = verdict.blind.has(binding);
  // OCaml's type says more where the sets have lost track, or have kept a variable from being generalised.
  const hasLostTrack = (): boolean => !isBlind && (hasDynamic(entry.scheme) || ending.reliesOnOcaml);
  // A variable that it shares must stay, since a later item may put more into it than OCaml allows.
  const isOnlyWeakHere = (): boolean => hasWeakVariables(entry.scheme) && !ending.weakVariables.isShared(entry.scheme);
  const saysMore = (): boolean => !weak && (hasLostTrack() || isOnlyWeakHere());
  if (isMistaken) entry.scheme = schemeAfterMistake(ending, binding, type);
  else if (isFloor || (isProven && saysMore()))
    entry.scheme = translated(type, ending.distrustsResults) ?? entry.scheme;
  const guessed = isBlind || verdict.failures.length > 0 || !!verdict.outside;
  // A failure that may not be OCaml's, in code that names no tag, says nothing against the value.
  const isDoubtOnly =
    verdict.isDoubtful &&
    !verdict.isUnproven &&
    !verdict.outside &&
    !isMistaken &&
    ending.settings.dialect === "ml" &&
    !(entry.scheme.body.traits & HAS_TAG) &&
    hasDynamic(entry.scheme);
  entry.kinded = { type, weak, guessed, unproven: !isProven && !(isDoubtOnly || vouchesFor(entry.scheme, type)) };
  if (isMistaken || errors.length) return { entry, status: "failed" };
  const lacksProof = guessed || ending.usesUnproven;
  const isUnsure = isBlind || ending.withMagic.has(binding) || (hasDynamic(entry.scheme) && !weak) || lacksProof;
  const isPartial = isUnsure && (isFloor || ending.withDynamic.has(binding));
  return { entry, status: isPartial ? "partial" : "checked", ...(isFloor && { floor: true }) };
}
