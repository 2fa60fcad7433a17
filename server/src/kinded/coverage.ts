// Pattern matrices (Maranget, "Warnings for pattern matching", 2007), for two questions: whether a match is
// exhaustive, and which variant types its patterns close. OCaml closes a type when a tag outside the patterns could
// make the match fail at that position (Garrigue, "Typing deep pattern-matching in presence of polymorphic variants").

import { spend } from "../types/session";
import type { Kind, KindedType, TypeVariable } from "./types";
import { kindOf, resolve } from "./types";

/** The heads that can stand at a position: `size` of them, or the tags of a `variant` type. */
export interface Signature {
  readonly family: string;
  readonly size: number;
  readonly variant?: KindedType;
}

interface Headed {
  readonly key: string;
  readonly signature: Signature;
  readonly parts: readonly Shape[];
}

/** A pattern without its variables. */
export type Shape = "any" | { readonly alternatives: readonly Shape[] } | Headed;

type Row = readonly Shape[];

interface Column {
  /** Absent when the column holds only wildcards. */
  signature: Signature | undefined;
  /** For each head, the rows that admit it, with its parts in the place of the column. */
  byHead: Map<string, Row[]>;
  /** The rest of the rows that admit every head. */
  others: Row[];
}

/** Stands in the spare last column of a row that must not count as covering anything. */
const REFUTABLE: Headed = { key: "0", signature: { family: "int", size: Infinity }, parts: [] };

function withoutAlternatives(rows: readonly Row[]): Row[] {
  return rows.flatMap((row) => {
    const [first] = row;
    spend(1 + (row.length >> 3));
    if (first === "any" || !("alternatives" in first)) return [row];
    return withoutAlternatives(first.alternatives.map((one) => row.with(0, one)));
  });
}

/** Splits on the first column. There is no answer if its heads belong to different types. */
function split(rows: readonly Row[]): Column | undefined {
  const heads = new Map<string, Headed>();
  for (const [first] of rows) if (first !== "any") heads.set((first as Headed).key, first as Headed);
  const [sample] = heads.values();
  if (rows.some(([first]) => first !== "any" && (first as Headed).signature.family !== sample.signature.family))
    return undefined;
  const byHead = new Map([...heads.keys()].map((key): [string, Row[]] => [key, []]));
  const others: Row[] = [];
  for (const [first, ...rest] of rows) {
    if (first !== "any") {
      byHead.get((first as Headed).key)?.push([...(first as Headed).parts, ...rest]);
      continue;
    }
    spend(heads.size);
    others.push(rest);
    for (const [key, { parts }] of heads) byHead.get(key)?.push([...parts.map((): Shape => "any"), ...rest]);
  }
  return { signature: sample?.signature, byHead, others };
}

/** True when the column names every head. `ifClosed` asks what would hold if its variant type were closed. */
function isComplete({ signature, byHead }: Column, ifClosed: boolean): boolean {
  if (!signature?.variant) return byHead.size === signature?.size;
  const { tags, closed } = kindOf(signature.variant) as Kind;
  if (!closed && !ifClosed) return false;
  return [...tags].every(([name, tag]) => byHead.has(name) || (ifClosed && !tag.present && !tag.matched));
}

function covers(rows: readonly Row[], ifClosed: boolean): boolean {
  if (!rows.length) return false;
  if (rows.some((row) => row.every((shape) => shape === "any"))) return true;
  const column = split(withoutAlternatives(rows));
  if (!column) return true;
  if (!isComplete(column, ifClosed)) return covers(column.others, ifClosed);
  const kind = column.signature?.variant && kindOf(column.signature.variant);
  return [...column.byHead].every(([key, inner]) => (kind && !kind.tags.has(key)) || covers(inner, ifClosed));
}

function close(variant: KindedType): void {
  const variable = resolve(variant) as TypeVariable;
  const kept = [...(variable.kind as Kind).tags].filter(([, { present, matched }]) => present || matched);
  variable.kind = { tags: new Map(kept), closed: true };
}

function closeIn(matrix: readonly Row[]): void {
  if (matrix.every((row) => row.every((shape) => shape === "any"))) return;
  const rows = withoutAlternatives(matrix);
  const column = split(rows);
  if (!column) return;
  if (!column.signature) return closeIn(column.others);
  if (isComplete(column, false)) return column.byHead.forEach(closeIn);
  // Where some head is left out, only the rows that begin with a wildcard can cover the later columns.
  const weakened = (): Row[] => rows.map((row) => (row[0] === "any" ? row : row.with(-1, REFUTABLE)));
  (isComplete(column, true) ? column : split(weakened()))?.byHead.forEach(closeIn);
  if (column.signature.variant && !covers(column.others, true)) close(column.signature.variant);
}

export function closeVariants(shapes: readonly Shape[]): void {
  closeIn(shapes.map((shape) => [shape, "any"]));
}

/** The exhaustiveness premise of rule Tk-Match. */
export function isExhaustive(shapes: readonly Shape[]): boolean {
  return covers(
    shapes.map((shape) => [shape]),
    false,
  );
}
