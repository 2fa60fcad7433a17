// A type's name closes its set of tags for OCaml: `shape -> float` refuses a subset of `shape`, which the inferred
// `[< ... ] -> float` accepts. Venn sees no difference, so its own trial of an annotation cannot tell.

import { rebuild } from "../../types/build";
import { unfold } from "../../types/substitute";
import type { AliasDefinition, Scheme, Type } from "../../types/type";
import { HAS_TAG } from "../../types/type";
import { nodesWithin } from "../nodes";
import { ocamlVerdict } from "../ocaml-verdict";
import type { Reading } from "../reading";
import type { Site } from "../site";
import { usersOf } from "../site";
import { withinBudget } from "../vocabulary";

const MOST_USERS = 8;

/** True when the kinded system can judge the item and its users, so that a trial shows what OCaml would say. */
function isJudged(site: Site): boolean {
  const users = usersOf(site);
  return users.length <= MOST_USERS && [site, ...users].every((one) => ocamlVerdict(one)?.verdict === "accepted");
}

/** The scheme with each doubtful name written out, or nothing if one is recursive. Names that the item writes are safe. */
export function withoutClosing({ site }: Reading, scheme: Scheme): Scheme | undefined {
  if (!(scheme.body.traits & HAS_TAG)) return scheme;
  const { item } = site.unit;
  const written = new Set(nodesWithin(item, item, "typeName").map(({ path }) => path.name.text));
  const isDoubtful = (type: Type, seen: Set<Type> = new Set()): boolean => {
    if (!(type.traits & HAS_TAG) || seen.has(type)) return false;
    seen.add(type);
    const { name, body, traits = 0 } = type.kind === "alias" ? type.definition : {};
    if (name !== undefined && traits & HAS_TAG && !written.has(name)) return true;
    return [...type.parts, ...(body && name === undefined ? [body] : [])].some((part) => isDoubtful(part, seen));
  };
  let isRecursive = false;
  const open = (type: Type, within: readonly AliasDefinition[]): Type => {
    if (!isDoubtful(type)) return type;
    if (type.kind !== "alias")
      return rebuild(
        type,
        type.parts.map((part) => open(part, within)),
      );
    isRecursive ||= within.includes(type.definition);
    return isRecursive ? type : open(unfold(type), [...within, type.definition]);
  };
  const body = withinBudget(() => open(scheme.body, []));
  if ((body === scheme.body && !isRecursive) || isJudged(site)) return scheme;
  return body && !isRecursive ? { ...scheme, body } : undefined;
}
