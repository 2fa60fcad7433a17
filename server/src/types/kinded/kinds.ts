// Meeting two kinds, and fitting a kind to a row that cannot change.

import { spend } from "../session";
import type { Kind, KindedType, Member, Row } from "./type";
import { kindWith, resolve, row } from "./type";

/** Why two kinds have no type in common, as a sentence. */
export type Reason = string;
/** Receives the payloads that must be equal. */
export type Equate = (left: KindedType, right: KindedType) => void;

function lacks({ sort }: Kind, name: string): Reason {
  return sort === "object" ? `One of them has no method ${name}.` : `One of them does not allow the tag \`${name}.`;
}

function mixesArities(name: string): Reason {
  return `The tag \`${name} is used both with and without a payload.`;
}

function meetMembers(name: string, left: Member, right: Member, equate: Equate): Member | Reason {
  if (left === right) return left;
  const present = left.present || right.present;
  const constant = left.constant || right.constant;
  const matched = !present && (left.matched || right.matched);
  const payloads = [...new Set([...right.payloads, ...left.payloads].map(resolve))];
  if (!present && !matched) return { present, constant, payloads, matched };
  if (constant && payloads.length) return mixesArities(name);
  for (const other of payloads.slice(1)) equate(other, payloads[0]);
  return { present, constant, payloads: payloads.slice(0, 1), matched };
}

/** The weakest kind that entails both. */
export function meetKinds(left: Kind, right: Kind, equate: Equate): Kind | Reason {
  const members = new Map<string, Member>();
  spend((left.members.size + right.members.size) >> 3);
  for (const [name, own] of left.members) {
    const opposite = right.members.get(name);
    if (opposite) {
      const met = meetMembers(name, own, opposite, equate);
      if (typeof met === "string") return met;
      members.set(name, met);
    } else if (!right.closed) members.set(name, own);
    else if (own.present || own.matched) return lacks(left, name);
  }
  for (const [name, own] of right.members) {
    if (left.members.has(name)) continue;
    if (!left.closed) members.set(name, own);
    else if (own.present || own.matched) return lacks(left, name);
  }
  const closed = left.closed || right.closed;
  if (closed && !members.size && left.members.size + right.members.size) return "They have no tag in common.";
  const named = [right, left].find((one) => one.abbreviation && one.members.size === members.size);
  return kindWith(left.sort, members, closed, named?.abbreviation);
}

/** Why a variable of this kind cannot be the row. */
export function fitRow(kind: Kind, { kind: fixed }: Row, equate: Equate): Reason | undefined {
  spend(kind.members.size >> 3);
  if (kind.closed) {
    if (!fixed.closed) return "One of them is closed, and the other must stay open.";
    for (const name of fixed.members.keys()) if (!kind.members.has(name)) return lacks(kind, name);
  }
  for (const [name, own] of kind.members) {
    const opposite = fixed.members.get(name);
    if (own.present ? !opposite?.present : own.matched && !opposite && fixed.closed) return lacks(kind, name);
    if (!opposite || opposite.payloads.length + Number(opposite.constant) > 1) continue;
    if (opposite.constant ? own.payloads.length : own.constant) return mixesArities(name);
    for (const payload of own.payloads) equate(payload, opposite.payloads[0]);
  }
  return undefined;
}

/** Why two rows differ. */
export function compareRows({ kind: left }: Row, { kind: right }: Row, equate: Equate): Reason | undefined {
  spend(left.members.size >> 3);
  for (const name of right.members.keys()) if (!left.members.has(name)) return lacks(left, name);
  for (const [name, own] of left.members) {
    const opposite = right.members.get(name);
    if (!opposite || own.present !== opposite.present) return lacks(left, name);
    if (own.constant !== opposite.constant) return mixesArities(name);
    own.payloads.forEach((payload, index) => opposite.payloads[index] && equate(payload, opposite.payloads[index]));
  }
  return left.closed === right.closed ? undefined : "One of them is closed, and the other is open.";
}

/** The row with the payloads that the kind has for its members. An equation makes the two equal, and only for a time. */
export function withPayloadsOf(kind: Kind, { kind: fixed, args }: Row): Row {
  const members = new Map(fixed.members);
  for (const [name, own] of kind.members) if (own.present) members.set(name, own);
  return row(kindWith(fixed.sort, members, fixed.closed), args[0]);
}
