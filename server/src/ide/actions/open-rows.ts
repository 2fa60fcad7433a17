// A type's name closes its set of tags for OCaml: `shape -> float` refuses a subset of `shape`, which the inferred
// `[< ... ] -> float` accepts. Venn sees no difference, so its own trial of an annotation cannot tell.

import { rebuild } from "../../types/build";
import { unfold } from "../../types/substitute";
import type { AliasDefinition, Scheme, Type, Variance } from "../../types/type";
import { COVARIANT, HAS_TAG } from "../../types/type";
import { polarityOfPart } from "../../types/variance";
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

/**
 * The scheme with each doubtful name written out, or nothing if one is recursive. A name that the item itself writes is
 * safe in a parameter; in a result, OCaml may still have inferred more.
 */
export function withoutClosing({ site }: Reading, scheme: Scheme, polarity: Variance): Scheme | undefined {
  if (!(scheme.body.traits & HAS_TAG)) return scheme;
  const { item } = site.unit;
  const written = new Set(nodesWithin(item, item, "typeName").map(({ path }) => path.name.text));
  let isRecursive = false;
  const open = (type: Type, sign: Variance, within: readonly AliasDefinition[]): Type => {
    if (!(type.traits & HAS_TAG)) return type;
    const openParts = (): Type =>
      rebuild(
        type,
        type.parts.map((part, index) => open(part, polarityOfPart(type, index, sign), within)),
      );
    if (type.kind !== "alias") return openParts();
    const { definition } = type;
    const { name } = definition;
    const isSafe = name !== undefined && (!(definition.traits & HAS_TAG) || (written.has(name) && sign !== COVARIANT));
    if (isSafe) return openParts();
    if (within.includes(definition)) {
      isRecursive ||= name !== undefined;
      return type;
    }
    const body = unfold(type);
    const opened = open(body, sign, [...within, definition]);
    if (name !== undefined) return opened;
    isRecursive ||= opened !== body;
    return type;
  };
  const body = withinBudget(() => open(scheme.body, polarity, []));
  if ((body === scheme.body && !isRecursive) || isJudged(site)) return scheme;
  return body && !isRecursive ? { ...scheme, body } : undefined;
}
