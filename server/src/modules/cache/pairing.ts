// Which member of a module answers each declaration of its signature. An edit seldom changes that.

import { sameElements } from "../../scopes/dependencies";
import type { Entry } from "../../scopes/entries";
import { isExtension } from "../guide";
import type { Memo } from "./memo";
import type { Table } from "../../scopes/table";

interface Pair {
  readonly declared: Entry;
  /** Among the module's members, or -1. */
  readonly position: number;
  /** The member that is known to fit. */
  fitting: Entry | undefined;
}

export interface Pairing {
  actual: Table;
  readonly declared: readonly Entry[];
  readonly pairs: readonly Pair[];
}

/** Constructors and fields of a declared type are compared with the type. */
function standsAlone(entry: Entry): boolean {
  if (entry.kind !== "constructor") return entry.kind !== "field";
  return isExtension(entry);
}

export function pairsOf(actual: Table, declared: Table, memo: Memo | undefined): readonly Pair[] {
  const known = memo?.pairing;
  if (known && actual.hasNamesOf(known.actual) && sameElements(known.declared, declared.entries)) {
    known.actual = actual;
    return known.pairs;
  }
  const pairs = declared
    .visible()
    .filter(standsAlone)
    .map((entry) => ({ declared: entry, position: actual.positionOf(entry.kind, entry.name), fitting: undefined }));
  if (memo) memo.pairing = { actual, declared: declared.entries, pairs };
  return pairs;
}
