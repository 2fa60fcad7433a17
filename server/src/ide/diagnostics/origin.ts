// Where a refused value was made, and whether its tag is a slip for one that is accepted.

import type { Span } from "../../syntax/tree";
import { contains } from "../../syntax/walk";
import type { Type } from "../../types/type";
import { topTags } from "../atoms";
import type { Related } from "../diagnostic";
import { related } from "../diagnostic";
import type { Site } from "../site";
import { nearestSpellings } from "../spelling";
import { didYouMean } from "../wording";
import type { Spelling } from "./finding";
import { findMaking } from "./trail";

export interface Origin {
  related: Related[];
  /** A sentence with a space before it, or nothing. */
  advice: string;
  spellings: Spelling[];
}

const MOST_TAGS_TRACED = 3;

/** `at` is the blamed expression, `found` what is refused of it, and `accepted` the tags that would have done. */
export function originOf(site: Site, at: Span, madeAt: Span | undefined, found: Type, accepted: string[]): Origin {
  const names = [...new Set(topTags(found).map(({ name }) => name))];
  const origin: Origin = { related: [], advice: "", spellings: [] };
  for (const name of names.slice(0, MOST_TAGS_TRACED)) {
    const making = (madeAt && findMaking(site, madeAt, name)) ?? findMaking(site, at, name);
    const file = making?.site.analysis.file ?? site.analysis.file;
    const isElsewhere = making && (file !== site.analysis.file || making.tag.start !== at.start);
    if (isElsewhere) origin.related.push(related(file, making.tag.name, `\`${name} is made here.`));
    if (names.length > 1 || accepted.includes(name)) continue;
    const nearest = nearestSpellings(name, accepted).map((text) => `\`${text}`);
    origin.advice = didYouMean(nearest);
    if (making) origin.spellings = nearest.map((text) => ({ file, at: making.tag.name, text }));
  }
  if (!origin.related.length && madeAt && !contains(madeAt, at))
    origin.related.push(related(site.analysis.file, madeAt, "The value is made here."));
  return origin;
}
