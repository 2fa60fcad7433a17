// A value has two types, and its summary may come from either. In `.ml` it is OCaml's type, with the sets' in the
// places that have tags. In both dialects OCaml's takes over where the sets' would be too long to read.

import { translateScheme } from "../../kinded/translate";
import type { Typing } from "../../scopes/entries";
import { OBJECT } from "../../types/builtin";
import type { KindedType } from "../../types/kinded/type";
import { OPAQUE } from "../../types/kinded/variance";
import { printScheme } from "../../types/print";
import { Worded } from "../../types/kinded/worded";
import { unlessTooCostly } from "../../types/session";
import { isAnonymous, isConnective, termsOf } from "../../types/simplify/terms";
import { subsumes } from "../../types/solver/subsume";
import { unfold } from "../../types/substitute";
import type { Summary } from "../../types/summary";
import { plainerInstance } from "../../types/summary/plainer";
import { hasTag } from "../../types/summary/widen";
import type { Scheme, Type } from "../../types/type";
import { HAS_DYNAMIC } from "../../types/type";
import { topTags } from "../atoms";
import type { Vocabulary } from "../vocabulary";
import type { Reach } from "./graft";
import { Graft, hasUnseen, openRowUses } from "./graft";

const STEPS_FOR_EACH_STAGE = 60_000;
const ONE_LINE = 80;
/** What the sets know is worth this many times a line, or this many times the length of OCaml's type. */
const LONGEST_RATIO = 1.5;

function attempt<Result>(work: () => Result): Result | undefined {
  return unlessTooCostly(STEPS_FOR_EACH_STAGE, work);
}

/** To the sets every object has one type, which says nothing to a reader. */
export function hasObject(type: Type): boolean {
  return termsOf([type]).has(OBJECT);
}

/** The part that is written in the notation of the sets. */
function frameOf(scheme: Scheme): Type {
  return scheme instanceof Worded ? scheme.wording.frame : scheme.body;
}

/** True when the summary is OCaml's type, with nothing from the sets. */
export function isOcamlsOwn(summary: Scheme): boolean {
  return summary instanceof Worded && summary.wording.parts.has(summary.wording.frame);
}

function showsBareObject(scheme: Scheme): boolean {
  return hasObject(frameOf(scheme));
}

/** True when it writes a tag, or combines sets of tags. A name that only has tags inside does not count. */
function speaksOfTags(scheme: Scheme): boolean {
  const seen = new Set([frameOf(scheme)]);
  for (const type of seen) {
    if (type.kind === "tag" || type.kind === "anyTag" || (isConnective(type) && topTags(type).length)) return true;
    for (const part of isAnonymous(type) ? [unfold(type)] : type.parts) seen.add(part);
  }
  return false;
}

class Choice {
  /** True when OCaml's type is a type of the value with no need to check. */
  private readonly isProven: boolean;
  private readonly lengths = new Map<Scheme, number>();

  constructor(
    private readonly vocabulary: Vocabulary,
    private readonly scheme: Scheme,
    private readonly sets: Scheme,
    private readonly ocaml: KindedType,
    private readonly typing: Typing,
  ) {
    this.isProven = !typing.guessed && !typing.unproven && !hasUnseen(ocaml);
  }

  best(): Scheme {
    const { sets, ocaml, isProven } = this;
    const startsFromOcaml = this.vocabulary.dialect === "ml" || hasObject(sets.body);
    if (!startsFromOcaml && this.lengthOf(sets) <= ONE_LINE) return sets;
    const whole = attempt(() => this.graft(sets, "everywhere").whole());
    const rows = openRowUses(ocaml);
    const hasTags = rows.length > 0 || hasTag(sets.body) || (whole && hasTag(whole.body));
    // The sets cannot tell whether a row inside an object is still the one outside it.
    if (whole && isProven && ((startsFromOcaml && !hasTags) || rows.some((use) => use & OPAQUE))) return whole;
    const full = startsFromOcaml ? this.mixed(sets) : sets;
    if (!whole) return full;
    // A use that OCaml accepts is never refused, so a type that allows fewer would mislead.
    if (isProven && startsFromOcaml && attempt(() => subsumes(this.scheme, whole)) === false) return whole;
    const isLong = this.lengthOf(full) > Math.max(ONE_LINE, this.lengthOf(whole));
    const own = (isLong && this.plainer(startsFromOcaml, full)) || full;
    const isClear = !showsBareObject(own) && !(isProven && own.body.traits & HAS_DYNAMIC);
    if (isClear && this.isWorthItsLength(own, whole)) return own;
    if (!isProven && (hasUnseen(ocaml) || own.body.traits & HAS_DYNAMIC || !this.isTrue(whole))) return own;
    const translated = this.translated(startsFromOcaml);
    return translated && this.lengthOf(translated) <= this.lengthOf(whole) ? translated : whole;
  }

  private isWorthItsLength(own: Scheme, whole: Scheme): boolean {
    const [length, usual] = [this.lengthOf(own), this.lengthOf(whole)];
    if (length <= usual) return true;
    if (length > LONGEST_RATIO * Math.max(ONE_LINE, usual)) return false;
    if (this.vocabulary.dialect === "ml" && !speaksOfTags(own)) return false;
    return attempt(() => subsumes(whole, own)) === false;
  }

  /** Nothing unless it is shorter than the summary that it would replace. */
  private plainer(startsFromOcaml: boolean, full: Scheme): Scheme | undefined {
    const instance = attempt(() => plainerInstance(this.sets));
    const summary = instance && this.vocabulary.summarise(instance).summary;
    const shown = summary && startsFromOcaml ? this.mixed(summary) : summary;
    return shown && this.lengthOf(shown) < this.lengthOf(full) ? shown : undefined;
  }

  /** OCaml's type in the notation of the sets, which is often the shorter for rows. */
  private translated(startsFromOcaml: boolean): Scheme | undefined {
    const scheme = this.typing.weak ? undefined : attempt(() => translateScheme(this.ocaml));
    if (!scheme) return undefined;
    const { summary } = this.vocabulary.summarise(scheme);
    const shown = startsFromOcaml ? this.mixed(summary, scheme) : summary;
    return showsBareObject(shown) || shown.body.traits & HAS_DYNAMIC ? undefined : shown;
  }

  private mixed(sets: Scheme, general: Scheme = this.scheme): Scheme {
    const grafted = attempt(() => this.graft(sets, this.isProven ? "everywhere" : "where seen").mixed());
    if (grafted && (this.isTrue(grafted, sets) || this.isTrue(grafted, general))) return grafted;
    return (hasObject(sets.body) && attempt(() => this.graft(sets, "objects").mixed())) || sets;
  }

  private graft({ body }: Scheme, reach: Reach): Graft {
    return new Graft(body, this.ocaml, this.vocabulary.typeNames, reach);
  }

  private isTrue(shown: Scheme, general: Scheme = this.scheme): boolean {
    return attempt(() => subsumes(general, shown)) ?? false;
  }

  private lengthOf(shown: Scheme): number {
    let length = this.lengths.get(shown);
    length ??= attempt(() => printScheme(shown, this.vocabulary.options()).length) ?? Infinity;
    this.lengths.set(shown, length);
    return length;
  }
}

export function withOcamlType(vocabulary: Vocabulary, scheme: Scheme, typing: Typing): Summary {
  const views = vocabulary.summarise(scheme);
  const summary = attempt(() => {
    const ocaml = vocabulary.typeNames.shortened(typing.type);
    return ocaml.form === "unseen" ? undefined : new Choice(vocabulary, scheme, views.summary, ocaml, typing).best();
  });
  if (!summary) return views;
  return { ...views, summary, exact: hasObject(views.exact.body) ? summary : views.exact };
}
