// ignored-value
//
//   let report () = Printf.printf "%d of %d" 1; print_newline ()
//                   ^^^^^^^^^^^^^^^^^^^^^^^^^^ This call lacks an argument, so it gives a function of type int -> unit, which is dropped.

import type { Expression } from "../../syntax/tree";
import { diagnostic } from "../diagnostic";
import { is } from "../nodes";
import type { Site } from "../site";
import { point } from "../site";
import { didYouMean, quotation } from "../wording";
import { describeLoosely, remember } from "./describe";
import type { Finding, ProblemOf, Repair } from "./finding";
import { assignmentFor } from "./repairs";

type Ignored = ProblemOf<"ignored-value">;

function endsInCall(node: Expression): boolean {
  if (node.kind === "block") return endsInCall(node.result);
  if (is(node, "attributed", "annotated")) return endsInCall(node.expression);
  if (node.kind === "if") return node.branches.some(({ body }) => endsInCall(body));
  if (is(node, "match", "try")) return node.cases.some(({ body }) => endsInCall(body));
  return is(node, "apply", "send", "new");
}

export function isUnfinishedCall({ at, isFunction }: Ignored): boolean {
  return isFunction && endsInCall(at);
}

/** A comparison that stands as a statement was likely meant to change the field on its left. */
function assignmentOfField(site: Site, at: Expression): Repair[] {
  const left = at.kind === "apply" ? at.args[0].value : undefined;
  const field = left?.kind === "field" ? site.unit.scope.find("field", left.field) : undefined;
  return field?.kind === "field" && field.declaration.fields[field.index].mutable ? assignmentFor(site, at, "<-") : [];
}

function passToIgnore({ start, end }: Expression): Repair {
  const changes = [
    { at: point(start), text: "ignore (" },
    { at: point(end), text: ")" },
  ];
  return { title: "Drop the value with ignore", changes };
}

export function ignoredValue(site: Site, problem: Ignored): Finding {
  const { at, type: found, isFunction } = problem;
  const type = typeof found === "string" ? found : remember(site, problem, (words) => describeLoosely(words, found));
  const subject = quotation(site.analysis, at) ?? "This expression";
  const say = (message: string, repairs: Repair[] = []): Finding => ({
    diagnostic: diagnostic("ignored-value", at, message),
    site,
    problem,
    repairs,
  });
  if (isUnfinishedCall(problem))
    return say(`This call lacks an argument, so it gives a function of type ${type}, which is dropped.`);
  if (isFunction) return say(`${subject} is a function of type ${type}, and is dropped without being called.`);
  const assignment = assignmentOfField(site, at);
  const advice = assignment.length ? didYouMean(["<-"]) : " If that is meant, pass it to ignore.";
  return say(
    `${subject} has type ${type}, and its value is dropped.${advice}`,
    assignment.length ? assignment : [passToIgnore(at)],
  );
}
