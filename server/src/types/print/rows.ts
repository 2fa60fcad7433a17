// Recognises the types that OCaml writes in square brackets: the paper's translation (section 4.3), read backwards.

import { ANY, ANY_TAG, conjunctsOf, intersection, membersOf, union } from "../build";
import { expose } from "../substitute";
import type { Tag, Type, Variable } from "../type";

export interface Row {
  /** Tags, and named sets of tags. */
  readonly fields: readonly Type[];
  /** True when the tags that `fields` do not name may occur. */
  readonly open: boolean;
  /** With a `variable`: the fields that every instance has. */
  readonly required: readonly Type[];
  readonly variable: Variable | undefined;
}

function tagsIn(fields: readonly Type[]): Tag[] | undefined {
  const tags: Tag[] = [];
  for (const field of fields) {
    const exposed = expose(field);
    const inner = exposed.kind === "tag" ? [exposed] : exposed.kind === "union" ? tagsIn(exposed.parts) : undefined;
    if (!inner) return undefined;
    for (const one of inner) tags.push(one);
  }
  return tags;
}

/** For `[> ] \ `A of any \ ...`: the tags taken away. */
function excludedTags(type: Type): Tag[] | undefined {
  const conjuncts = conjunctsOf(type);
  const others = conjuncts.filter((one) => one !== ANY_TAG);
  if (others.length === conjuncts.length || others.some((one) => one.kind !== "negation")) return undefined;
  const tags = tagsIn(others.map((one) => one.parts[0]));
  return tags?.every(({ parts }) => parts.every((part) => part === ANY)) ? tags : undefined;
}

function rowOfUnion(type: Type): Row | undefined {
  const members = membersOf(type);
  const variables = members.filter((member) => member.kind === "variable");
  const rests = members.filter((member) => conjunctsOf(member).includes(ANY_TAG));
  const fields = members.filter((member) => member.kind !== "variable" && !rests.includes(member));
  const tags = tagsIn(fields);
  if (!tags || variables.length + rests.length > 1 || (!tags.length && !rests.length)) return undefined;
  const names = new Set(tags.map(({ name }) => name));
  if (names.size < new Set(tags).size) return undefined;
  if (!rests.length) return { fields, open: variables.length > 0, required: fields, variable: variables[0] };
  const excluded = excludedTags(rests[0]);
  if (!excluded?.every(({ name }) => names.has(name))) return undefined;
  const gone = new Set(excluded.map(({ key }) => key));
  if (!tags.every(({ key, parts }) => !parts.length || parts[0] === ANY || gone.has(key))) return undefined;
  return { fields, open: true, required: fields, variable: undefined };
}

/** `lower | 'a & upper`, which is how `(lower | 'a) & (lower | upper)` is simplified. */
function rowOfTerms(type: Type): Row | undefined {
  const optional = membersOf(type).find(
    (member) => member.kind === "intersection" && member.parts[0].kind === "variable",
  );
  if (!optional) return undefined;
  const lower = membersOf(type).filter((member) => member !== optional);
  const [variable, ...filter] = optional.parts;
  const upper = union([...lower, intersection(filter)]);
  return lower.length ? rowOf(intersection([union([...lower, variable]), upper])) : undefined;
}

export function rowOf(type: Type): Row | undefined {
  if (type.kind !== "intersection") return rowOfUnion(type) ?? rowOfTerms(type);
  const hasVariable = (part: Type): boolean => membersOf(part).some(({ kind }) => kind === "variable");
  const [lower, upper] = hasVariable(type.parts[0]) ? type.parts : type.parts.toReversed();
  const row = type.parts.length === 2 && hasVariable(lower) && rowOfUnion(upper);
  if (!row || row.variable) return undefined;
  if (lower.kind === "variable")
    return row.open && row.fields.length ? undefined : { ...row, required: [], variable: lower };
  const least = rowOfUnion(lower);
  if (!least?.variable) return undefined;
  const allowed = tagsIn(row.fields) as Tag[];
  const required = tagsIn(least.fields) as Tag[];
  if (!row.open)
    return required.every((one) => allowed.includes(one))
      ? { ...least, ...row, required, variable: least.variable }
      : undefined;
  return allowed.every((one) => required.includes(one)) ? least : undefined;
}
