// Unification with kinds. Two constrained variables become one whose kind entails both of theirs.

import { spend } from "../types/session";
import type { Kind, KindedType, TagKind, TypeVariable } from "./types";
import { forEachVariable, partsOf, resolve } from "./types";

/** `detail` is a sentence, where the two types do not speak for themselves. */
export interface Clash {
  detail?: string;
}

type Pair = [KindedType, KindedType];

/** A type may contain itself only through a kind. */
function occursUnguarded(variable: TypeVariable, root: KindedType): boolean {
  const seen = new Set([root]);
  for (const type of seen) if (type.form === "structure") for (const arg of type.args) seen.add(resolve(arg));
  return seen.has(variable);
}

function meetTags(name: string, left: TagKind, right: TagKind, pending: Pair[]): TagKind | string {
  const present = left.present || right.present;
  const constant = left.constant || right.constant;
  const matched = !present && (left.matched || right.matched);
  const payloads = [...new Set([...right.payloads, ...left.payloads].map(resolve))];
  if (!present && !matched) return { present, constant, payloads, matched };
  if (constant && payloads.length) return `The tag \`${name} is used both with and without a payload.`;
  for (const other of payloads.slice(1)) pending.push([payloads[0], other]);
  return { present, constant, payloads: payloads.slice(0, 1), matched };
}

/** The weakest kind that entails both, once the pairs added to `pending` are unified; or why there is none. */
function meetKinds(left: Kind, right: Kind, pending: Pair[]): Kind | string {
  const tags = new Map<string, TagKind>();
  spend((left.tags.size + right.tags.size) >> 3);
  for (const [own, other] of [
    [left, right],
    [right, left],
  ])
    for (const [name, tag] of own.tags) {
      if (tags.has(name)) continue;
      const opposite = other.tags.get(name);
      if (opposite) {
        const met = meetTags(name, tag, opposite, pending);
        if (typeof met === "string") return met;
        tags.set(name, met);
      } else if (!other.closed) tags.set(name, tag);
      else if (tag.present || tag.matched) return `One of them does not allow the tag \`${name}.`;
    }
  const closed = left.closed || right.closed;
  return closed && !tags.size ? "They have no tag in common." : { tags, closed };
}

/** Makes the types equal, or leaves them as they were and says why it cannot. */
export function unify(first: KindedType, second: KindedType): Clash | undefined {
  const trail: [TypeVariable, TypeVariable][] = [];
  const pending: Pair[] = [[first, second]];
  const met = new Map<KindedType, Set<KindedType>>();

  const change = (variable: TypeVariable, fields: Partial<TypeVariable>): void => {
    trail.push([variable, { link: undefined, name: undefined, abbreviation: undefined, ...variable }]);
    Object.assign(variable, fields);
  };
  const lower = (type: KindedType, level: number): void =>
    forEachVariable(type, (variable) => {
      if (variable.level <= level) return false;
      change(variable, { level });
      return true;
    });
  const bind = (variable: TypeVariable, type: KindedType): Clash | undefined => {
    if (occursUnguarded(variable, type)) return { detail: "A type would have to contain itself." };
    if (type.form === "variable" && variable.name && !type.name) change(type, { name: variable.name });
    lower(type, variable.level);
    change(variable, { link: type });
    return undefined;
  };
  const step = (left: KindedType, right: KindedType): Clash | undefined => {
    if (left === right) return undefined;
    if (left.form === "variable" && !left.kind) return bind(left, right);
    if (right.form === "variable" && !right.kind) return bind(right, left);
    if (left.form === "variable" && right.form === "variable") {
      const kind = meetKinds(left.kind as Kind, right.kind as Kind, pending);
      if (typeof kind === "string") return { detail: kind };
      const level = Math.min(left.level, right.level);
      const abbreviation = right.abbreviation ?? left.abbreviation;
      change(left, { link: right });
      change(right, { kind, level, abbreviation, name: right.name ?? left.name });
      for (const part of [...partsOf(right), ...(abbreviation?.args ?? [])]) lower(part, level);
      return undefined;
    }
    if (left.form === "variable" || right.form === "variable") return {};
    if (left.head !== right.head || left.args.length !== right.args.length) return {};
    if (!left.args.length || met.get(left)?.has(right)) return undefined;
    met.set(left, (met.get(left) ?? new Set<KindedType>()).add(right));
    for (let index = left.args.length - 1; index >= 0; index--) pending.push([left.args[index], right.args[index]]);
    return undefined;
  };

  for (let pair = pending.pop(); pair; pair = pending.pop()) {
    spend();
    const clash = step(resolve(pair[0]), resolve(pair[1]));
    if (!clash) continue;
    for (const [variable, before] of trail.reverse()) Object.assign(variable, before);
    return clash;
  }
  return undefined;
}
