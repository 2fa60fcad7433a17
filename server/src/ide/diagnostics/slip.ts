// Tells a slip of the fingers from two tags that are meant to look alike.

import { differOnlyInStyle, editDistance } from "../spelling";

const SHORTEST = 5;

/** The words of a tag: `Key_up`, `KeyUp` and `KEY_UP` all have two. */
function wordsOf(name: string): string[] {
  return name.match(/[A-Z]+(?![a-z])|[A-Z]?[a-z]+|\d+|'/g) ?? [];
}

/** Members of a family differ in a number, a prime or a word of one or two letters: `V1`, `Axis_x`, `LShift`. */
function areOneFamily(left: string, right: string): boolean {
  const [own, other] = [wordsOf(left), wordsOf(right)];
  const differing = [...own.filter((word) => !other.includes(word)), ...other.filter((word) => !own.includes(word))];
  return differing.every((word) => word.length <= 2 || /^\d/.test(word));
}

export function isLikelySlip(left: string, right: string): boolean {
  if (left === right || Math.max(left.length, right.length) < SHORTEST) return false;
  if (Math.abs(left.length - right.length) > 2) return false;
  if (editDistance(left, right, 1) > 1) return differOnlyInStyle(left, right);
  // Another first letter makes another word (`Light`, `Night`) or marks a family (`Lvalue`, `Rvalue`).
  const isRhyme = left.slice(1) === right.slice(1) || left.slice(1) === right || left === right.slice(1);
  return differOnlyInStyle(left, right) || !(isRhyme || areOneFamily(left, right));
}

/** `Close` and `Closed`, or `Line` and `Lines`, are often two tags on purpose. */
export function isInflection(left: string, right: string): boolean {
  const [short, long] = left.length < right.length ? [left, right] : [right, left];
  return long.startsWith(short) && /^[dsry]$/.test(long.slice(short.length)) && short.at(-1) !== long.at(-1);
}
