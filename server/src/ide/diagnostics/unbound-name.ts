// unbound-name
//
//   let n = List.lenght []
//           ^^^^^^^^^^^ There is no value lenght in List. Did you mean length?

import { NOUNS } from "../../scopes/entries";
import { contains } from "../../syntax/walk";
import { diagnostic } from "../diagnostic";
import { boundName } from "../nodes";
import type { Site } from "../site";
import { nearestSpellings } from "../spelling";
import { didYouMean, valueName } from "../wording";
import type { Finding, ProblemOf } from "./finding";

/** True when a function names itself without `rec`. */
export function lacksRec({ unit: { item } }: Site, { space, path, at }: ProblemOf<"unbound">): boolean {
  if (item.kind !== "letItem" || item.recursive || space !== "value" || path.modules.length) return false;
  return item.bindings.some(
    (binding) =>
      boundName(binding)?.text === path.name.text &&
      contains(binding.body, at) &&
      (binding.parameters.length > 0 || binding.body.kind === "fun" || binding.body.kind === "function"),
  );
}

export function unboundName(site: Site, problem: ProblemOf<"unbound">, suggest: boolean): Finding {
  const { space, path, at, scope } = problem;
  const name = space === "value" ? valueName(path.name.text) : path.name.text;
  const where = path.modules.length ? `in ${path.modules.map(({ text }) => text).join(".")}` : "here";
  const recursive = lacksRec(site, problem);
  const isWord = name === path.name.text && path.name.end > path.name.start;
  const nearest =
    suggest && isWord && !recursive
      ? nearestSpellings(
          name,
          scope.listWithHidden(space, path.modules).map((entry) => entry.name),
        )
      : [];
  const advice = recursive ? ' A function that calls itself needs "let rec".' : didYouMean(nearest);
  return {
    diagnostic: diagnostic("unbound-name", at, `There is no ${NOUNS[space]} ${name} ${where}.${advice}`),
    site,
    problem,
    spellings: nearest.map((text) => ({ file: site.analysis.file, at: path.name, text })),
  };
}
