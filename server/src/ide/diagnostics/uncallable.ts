// uncallable
//
//   let impossible x = (x + 1, not x)
//                  ^ No value fits x: ( + ) expects int and not expects bool, so this code can never run.

import { diagnostic } from "../diagnostic";
import type { Site } from "../site";
import { quotation } from "../wording";
import { capitalised, demander, describeBriefly, describeLoosely, placeOfDemand, remember } from "./describe";
import type { Finding, ProblemOf } from "./finding";

export function uncallable(site: Site, problem: ProblemOf<"uncallable">): Finding {
  const types = remember(site, problem, (vocabulary) =>
    problem.demands.map(({ type }) => describeBriefly(vocabulary, type) ?? describeLoosely(vocabulary, type)),
  );
  const clauses = problem.demands.map(({ demand }, index) => `${demander(site, demand)} expects ${types[index]}`);
  const subject = quotation(site.analysis, problem.at) ?? "this pattern";
  const message = `No value can be passed for ${subject}: ${clauses[0]}, but ${clauses[1]}.`;
  const places = problem.demands.map(({ demand }, index) =>
    placeOfDemand(site, demand, `${capitalised(clauses[index])} here.`),
  );
  return { diagnostic: diagnostic("uncallable", problem.at, message, places), site, problem };
}
