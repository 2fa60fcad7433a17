// A case is a program in test/cases whose lines may end in a comment that says what Venn must report there:
//
//   (* ! code *)              a diagnostic with this code starts on the line; `a/b` allows either code
//   (* ! code: this, that *)  and its message holds each fragment
//   (* ? code *)              such a diagnostic may start on the line
//   (* = type *)              the summary of the line's binding, up to variable names and the order of | and &
//
// No other line may have an error, a warning or `too-complex`. NAME.out beside a case is what `venn run` prints.
// A folder with a `dune-project` is one case, checked whole. There, no other line may have a hint either.

import { parseType } from "../../server/src/syntax/parse";

export function expectationOn(line: string) {
  const found = /\(\* (?<mark>[!?=]) (?<text>.*) \*\)\s*$/.exec(line)?.groups;
  if (!found) return {};
  if (found.mark === "=") return { type: found.text };
  const colon = found.text.indexOf(": ");
  const codes = (colon < 0 ? found.text : found.text.slice(0, colon)).split("/");
  const fragments =
    colon < 0
      ? []
      : found.text
          .slice(colon + 2)
          .toLowerCase()
          .split(", ");
  return found.mark === "!" ? { required: { codes, fragments } } : { allowed: codes };
}

function operands(node, kind) {
  if (node.kind !== kind) return [node];
  return (node.members ?? [node.left, node.right]).flatMap((member) => operands(member, kind));
}

/** The tree as text, without places and with the members of each union and intersection sorted. */
function canonical(node) {
  if (typeof node !== "object" || node === null) return String(node);
  if (node.kind === "typeUnion" || node.kind === "typeIntersection") {
    return `${node.kind}(${operands(node, node.kind).map(canonical).sort()})`;
  }
  const fields = Object.entries(node).filter(([key]) => key !== "start" && key !== "end");
  return `{${fields.map(([key, value]) => `${key}:${canonical(value)}`)}}`;
}

function* permutations(items) {
  if (items.length === 0) yield [];
  for (const item of items) {
    for (const rest of permutations(items.filter((other) => other !== item))) yield [item, ...rest];
  }
}

const VARIABLE = /(?<![\w'])'[a-z_]\w*(?![\w'])/g;
const variablesOf = (type: string) => [...new Set(type.match(VARIABLE))];

function shapeOf(text: string) {
  const { type, problems } = parseType(text, 0);
  if (problems.length > 0) throw new Error(`${text} is not a type: ${problems[0].message}`);
  return canonical(type);
}

export function isSameType(actual: string, expected: string) {
  const [ours, theirs] = [variablesOf(actual), variablesOf(expected)];
  if (ours.length !== theirs.length) return false;
  const goal = shapeOf(expected);
  const renamed = (names) => actual.replace(VARIABLE, (name) => names[ours.indexOf(name)]);
  return [...permutations(theirs)].some((names) => shapeOf(renamed(names)) === goal);
}

function isLoud({ code, severity }, isInProject: boolean) {
  return (
    severity === "error" || severity === "warning" || code === "too-complex" || (isInProject && severity === "hint")
  );
}

/** What is wrong with the report on a case, a sentence each. */
export function faultsOf(source: string, { diagnostics, bindings }, isInProject = false) {
  const faults: string[] = [];
  const expectations = source.split("\n").map(expectationOn);
  for (const [line, { type, required, allowed }] of expectations.entries()) {
    const fault = (text) => faults.push(`line ${line + 1}: ${text}`);
    const here = diagnostics.filter(({ range }) => range.start.line === line);
    const said = here.map(({ code, message }) => `${code}: ${message}`).join("; ") || "nothing";
    if (required) {
      const fits = ({ code, message }) =>
        required.codes.includes(code) && required.fragments.every((part) => message.toLowerCase().includes(part));
      if (!here.some(fits)) fault(`wanted ${required.codes.join(" or ")} [${required.fragments}], got ${said}`);
    } else if (here.some((one) => isLoud(one, isInProject) && !allowed?.includes(one.code))) {
      fault(`unexpected ${said}`);
    }
    const summary = bindings.find(({ range }) => range.start.line === line)?.type;
    if (type && !(summary && isSameType(summary, type))) fault(`wanted the type ${type}, got ${summary}`);
  }
  if (!expectations.some(({ required, allowed }) => required || allowed?.includes("unsupported"))) {
    if (bindings.length === 0 && !isInProject) faults.push("no binding was reported");
    for (const { name, status } of bindings) if (status !== "checked") faults.push(`${name} is ${status}`);
  }
  return faults;
}
