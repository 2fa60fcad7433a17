// Which constructor or record a name means: that of the expected type if it is known, else the latest of that name.

import type { ConstructorEntry, Entry, FieldEntry, Scope } from "../scopes/entries";
import type { Path, Span } from "../syntax/tree";
import { expand } from "../types/kinded/expand";
import type { KindedType, TypeConstructor } from "../types/kinded/type";
import { applied } from "../types/kinded/type";
import type { Context } from "./context";
import type { ConstructorType, Datatype } from "./declarations/datatype";
import { datatypeOf } from "./declarations/datatype";
import { constructorType, recordOfField } from "./declarations/declared";
import { UNKNOWN } from "./reading";

/** Types that repeat another's constructors or fields all lead to that one. */
export function originalOf(head: TypeConstructor | undefined): TypeConstructor | undefined {
  const type = head?.manifest && expand(applied(head, head.parameters));
  return type?.form === "applied" ? type.head : head;
}

/** Hardly a type that cannot be seen has its own `Some` or `Ok`. */
function isEverywhere({ definition, owner }: ConstructorEntry | FieldEntry): boolean {
  return !definition?.file || (owner?.kind === "type" && owner.source?.home === "Stdlib");
}

function isOpenChoice(cx: Context, path: Path, expected: KindedType, first: Entry | undefined): boolean {
  // In `.venn` a veil mostly hides a set-theoretic type, against which the sets must still check the name.
  if (path.modules.length || cx.place.dialect === "venn" || !cx.isVeiled(expected)) return false;
  return !first || !isEverywhere(first as ConstructorEntry | FieldEntry);
}

function find(
  cx: Context,
  scope: Scope,
  path: Path,
  expected: KindedType,
): ConstructorType | typeof UNKNOWN | undefined {
  const entries = scope.findAll("constructor", path);
  const known = datatypeOf(expected, cx.unifier.equations);
  if (!known) return isOpenChoice(cx, path, expected, entries[0]) ? UNKNOWN : entries[0] && constructorType(entries[0]);
  const original = originalOf(known);
  for (const entry of entries) {
    const candidate = constructorType(entry);
    if (candidate.owner === known || originalOf(candidate.owner) === original) return candidate;
  }
  const own = path.modules.length ? undefined : known.constructors.find(({ name }) => name === path.name.text);
  return own ?? (entries[0] && constructorType(entries[0]));
}

/** Nothing when the name is unbound, or cannot be told. */
export function chooseConstructor(
  cx: Context,
  scope: Scope,
  path: Path,
  expected: KindedType,
  hasPayload: boolean,
): ConstructorType | undefined {
  let found = find(cx, scope, path, expected);
  // A bare `Error` is not the standard one, so the type that cannot be seen has its own.
  const isMisfit = found && found !== UNKNOWN && found.args.length > 0 !== hasPayload;
  if (isMisfit && isOpenChoice(cx, path, expected, undefined)) found = UNKNOWN;
  const { constructors } = cx.choices;
  if (found && !constructors.has(path)) constructors.set(path, found === UNKNOWN ? found : found.entry);
  return found === UNKNOWN ? undefined : found;
}

/** The `::` before the item at `index`, or the `[]` after the last. A program may declare its own. */
export function chooseLink(
  cx: Context,
  scope: Scope,
  list: Span & { items: readonly unknown[] },
  index: number,
  expected: KindedType,
): ConstructorType | undefined {
  const name = { start: list.start, end: list.start, text: index < list.items.length ? "::" : "[]" };
  const path = { ...name, modules: [], name };
  const found = find(cx, scope, path, expected);
  const [latest] = found === UNKNOWN ? scope.findAll("constructor", path) : [];
  const chosen = found === UNKNOWN ? latest && constructorType(latest) : found;
  if (chosen?.entry.owner) {
    const links = cx.choices.lists.get(list) ?? [];
    cx.choices.lists.set(list, links);
    links[index] ??= chosen.entry;
  }
  return chosen;
}

/** The record type that has these fields. When `complete`, one that has no others is preferred. */
export function chooseRecord(
  cx: Context,
  scope: Scope,
  paths: readonly Path[],
  expected: KindedType,
  complete: boolean,
): Datatype | undefined {
  if (!paths.length) return undefined;
  // One qualified field qualifies them all.
  const lead = paths.find(({ modules }) => modules.length) ?? paths[0];
  const entries = scope.findAll("field", lead);
  const known = datatypeOf(expected, cx.unifier.equations);
  const fieldIn = ({ fields }: Datatype): FieldEntry | undefined =>
    fields.find(({ name }) => name === lead.name.text)?.entry;
  const note = (choice: FieldEntry | typeof UNKNOWN | undefined): void =>
    void (choice && !cx.choices.records.has(paths[0]) && cx.choices.records.set(paths[0], choice));
  if (!known && isOpenChoice(cx, lead, expected, entries[0])) return void note(UNKNOWN);
  const all = entries.flatMap((entry) => recordOfField(entry) ?? []);
  const original = known && originalOf(known);
  let record = original && all.find((one) => one === known || originalOf(one) === original);
  if (!record && known && !lead.modules.length && fieldIn(known)) record = known;
  if (!record && all.length > 1) {
    const fitting = all.filter(({ labels }) => paths.every(({ name }) => labels.includes(name.text)));
    record = (complete ? fitting.find(({ fields }) => fields.length === paths.length) : undefined) ?? fitting[0];
  }
  record ??= all[0];
  const isElsewhere = (path: Path): boolean =>
    !record.labels.includes(path.name.text) && scope.find("field", path).kind === "unknown";
  if (record && !known && paths.some(isElsewhere)) return void note(UNKNOWN);
  note(record && fieldIn(record));
  return record;
}
