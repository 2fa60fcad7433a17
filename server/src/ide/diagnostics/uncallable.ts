// uncallable
//
//   let impossible x = (x + 1, not x)
//                  ^ No value can be passed for x: it must be int for ( + ), and also bool for not.

import { diagnostic } from "../diagnostic";
import type { Site } from "../site";
import { quotation } from "../wording";
import { demander, describeBriefly, describeLoosely, placeOfDemand, remember } from "./describe";
import type { Finding, ProblemOf } from "./finding";

export function uncallable(site: Site, problem: ProblemOf<"uncallable">): Finding {
  const types = remember(site, problem, (vocabulary) =>
    problem.demands.map(({ type }) => describeBriefly(vocabulary, type) ?? describeLoosely(vocabulary, type)),
  );
  const clauses = problem.demands.map(({ demand }, index) => `${types[index]} for ${demander(site, demand)}`);
  const subject = quotation(site.analysis, problem.at) ?? "this pattern";
  const message = `No value can be passed for ${subject}: it must be ${clauses[0]}, and also ${clauses[1]}.`;
  const places = problem.demands.map(({ demand }, index) =>
    placeOfDemand(site, demand, `Here it must be ${types[index]}.`),
  );
  return { diagnostic: diagnostic("uncallable", problem.at, message, places), site, problem };
}
