// Pattern matrices (Maranget, "Warnings for pattern matching", 2007), for two questions: which values a match
// misses, and which variant types its patterns close. OCaml closes a type when a tag outside the patterns could make
// the match fail at that position (Garrigue, "Typing deep pattern-matching in presence of polymorphic variants").

import type { Kind } from "../../types/kinded/type";
import { kindOf, kindWith } from "../../types/kinded/type";
import type { Unifier } from "../../types/kinded/unify";
import { spend } from "../../types/session";
import type { Datatype } from "../declarations/datatype";
import { originalOf } from "../disambiguate";
import type { Headed, Shape } from "./shape";
import { constructorShape, wildcards } from "./shape";

type Row = readonly Shape[];

interface Column {
  /** Absent when the column holds only wildcards. */
  readonly sample: Headed | undefined;
  readonly heads: ReadonlyMap<string, Headed>;
  /** For each head, the rows that admit it, with its parts in the place of the column. */
  readonly byHead: Map<string, Row[]>;
  /** The rest of the rows that admit every head. */
  readonly others: Row[];
}

const CHARACTERS = 256;
/** Stands in the spare last column of a row that must not count as covering anything, and for any other constant. */
const OTHER: Headed = { is: "constant", key: "", parts: [] };

function withoutAlternatives(rows: readonly Row[]): Row[] {
  return rows.flatMap((row) => {
    const [first] = row;
    spend(1 + (row.length >> 3));
    if (first === "any" || !("alternatives" in first)) return [row];
    return withoutAlternatives(first.alternatives.map((one) => row.with(0, one)));
  });
}

function areAlike(one: Headed, other: Headed): boolean {
  if (one.is === "constructor" && other.is === "constructor")
    return one.of.owner === other.of.owner || originalOf(one.of.owner) === originalOf(other.of.owner);
  return one.is === other.is && (!["tuple", "record"].includes(one.is) || one.parts.length === other.parts.length);
}

/** Splits on the first column. There is no answer if its heads belong to different types. */
function split(rows: readonly Row[]): Column | undefined {
  const heads = new Map<string, Headed>();
  for (const [first] of rows) if (first !== "any") heads.set((first as Headed).key, first as Headed);
  const [sample] = heads.values();
  const fits = (head: Headed): boolean =>
    areAlike(head, sample) && head.parts.length === heads.get(head.key)?.parts.length;
  if (rows.some(([first]) => first !== "any" && !fits(first as Headed))) return undefined;
  const byHead = new Map([...heads.keys()].map((key): [string, Row[]] => [key, []]));
  const others: Row[] = [];
  for (const [first, ...rest] of rows) {
    if (first !== "any") {
      byHead.get((first as Headed).key)?.push([...(first as Headed).parts, ...rest]);
      continue;
    }
    spend(heads.size);
    others.push(rest);
    for (const [key, { parts }] of heads) byHead.get(key)?.push([...wildcards(parts.length), ...rest]);
  }
  return { sample, heads, byHead, others };
}

function isWild(row: Row): boolean {
  return row.every((shape) => shape === "any");
}

export class Coverage {
  constructor(private readonly unifier: Unifier) {}

  /** The vectors of values that no row takes, for each of which the types must still be asked. */
  *missing(rows: readonly Row[], width: number, ifClosed: boolean = false): Generator<Row> {
    if (!rows.length) return yield wildcards(width);
    if (rows.some(isWild)) return;
    const column = split(withoutAlternatives(rows));
    if (!column) return;
    const absent = this.absentHeads(column, ifClosed);
    let isMissed = false;
    for (const rest of absent.length ? this.missing(column.others, width - 1, ifClosed) : []) {
      isMissed = true;
      for (const head of absent) yield [head, ...rest];
    }
    // The rows with a wildcard here cover every head. If they do not, the types may yet rule out the absent ones.
    if (absent.length && !isMissed) return;
    const kind = this.kindAt(column);
    for (const [key, inner] of column.byHead) {
      const head = column.heads.get(key) as Headed;
      const count = head.parts.length;
      if (kind && !kind.members.has(key)) continue;
      for (const vector of this.missing(inner, count + width - 1, ifClosed))
        yield [{ ...head, parts: vector.slice(0, count) }, ...vector.slice(count)];
    }
  }

  closeVariants(shapes: readonly Shape[]): void {
    this.closeIn(shapes.map((shape) => [shape, "any"]));
  }

  private kindAt({ sample }: Column): Kind | undefined {
    return sample?.is === "tag" ? kindOf(this.unifier.expand(sample.variant)) : undefined;
  }

  /** The heads of its type that the column does not name. `ifClosed` asks what would hold if its variant were closed. */
  private absentHeads(column: Column, ifClosed: boolean): Shape[] {
    const { sample, heads } = column;
    if (!sample) return ["any"];
    if (sample.is === "tuple" || sample.is === "record" || sample.is === "lazy") return [];
    if (sample.is === "char" && heads.size === CHARACTERS) return [];
    if (sample.is === "constructor" && sample.of.owner?.form === "variant") {
      const absent = (sample.of.owner as Datatype).constructors.filter(({ name }) => !heads.has(name));
      return absent.map((one) => constructorShape(one, wildcards(one.args.length)));
    }
    if (sample.is !== "tag") return [OTHER];
    const kind = this.kindAt(column);
    if (!kind) return [];
    const isFlexible = this.unifier.expand(sample.variant).form === "variable";
    const wouldClose = ifClosed && isFlexible;
    const absent = [...kind.members]
      .filter(([name, tag]) => !heads.has(name) && !(wouldClose && !tag.present && !tag.matched))
      .map(([key, tag]): Shape => ({ ...sample, key, parts: wildcards(Number(!tag.constant)) }));
    return kind.closed || wouldClose ? absent : [...absent, OTHER];
  }

  private closeIn(matrix: readonly Row[]): void {
    if (matrix.every(isWild)) return;
    const rows = withoutAlternatives(matrix);
    const column = split(rows);
    if (!column) return;
    const closeBelow = (below: Column | undefined): void => below?.byHead.forEach((inner) => this.closeIn(inner));
    if (!column.sample) return this.closeIn(column.others);
    if (!this.absentHeads(column, false).length) return closeBelow(column);
    // Where some head is left out, only the rows that begin with a wildcard can cover the later columns.
    const weakened = (): Row[] => rows.map((row) => (row[0] === "any" ? row : row.with(-1, OTHER)));
    closeBelow(this.absentHeads(column, true).length ? split(weakened()) : column);
    const variant = column.sample.is === "tag" ? this.unifier.expand(column.sample.variant) : undefined;
    if (variant?.form !== "variable" || !variant.kind) return;
    if (this.missing(column.others, rows[0].length - 1, true).next().done) return;
    const kept = [...variant.kind.members].filter(([, { present, matched }]) => present || matched);
    const abbreviation = kept.length === variant.kind.members.size ? variant.kind.abbreviation : undefined;
    this.unifier.trail.changing(variant).kind = kindWith("variant", new Map(kept), true, abbreviation);
  }
}
