// Names, paths and constants.

import { isUpper } from "../characters";
import { looksRunaway, negated, numberConstant } from "../literals";
import type { Parser } from "../parser";
import { tokenSet } from "../tokens";
import type { Constant, Name, Path, Qualifier } from "../tree";

// prettier-ignore
const OPERATORS = tokenSet(
  "prefixOp", "compareOp", "concatOp", "addOp", "multiplyOp", "powerOp", "hashOp", "letOp", "andOp",
  "!", "=", "<", ">", "||", "or", "&", "&&", "+", "+.", "+=", "-", "-.", "*", "%", ":=",
);

/** What may follow the `M.` that opens a module in a type. */
const LOCAL_OPENERS = tokenSet("(", "[", "[<", "[>");

export const INDEX_CLOSERS = { "(": ")", "[": "]", "{": "}" } as const;

/** Most paths have no modules, and an empty array for each would be a good part of a tree. */
const UNQUALIFIED: Qualifier[] = [];

export function pathOf(name: Name, modules: Qualifier[] = UNQUALIFIED): Path {
  return { start: modules.length > 0 ? modules[0].start : name.start, end: name.end, modules, name };
}

/** For a pun, where one name is written for two. No object may stand twice in a tree, or it would be moved twice. */
export function copyName({ start, end, text }: Name): Name {
  return { start, end, text };
}

export function lowercaseName(p: Parser, what: string): Name {
  return p.kind === "lowercase" ? p.takeName() : p.missingName(what);
}

export function uppercaseName(p: Parser, what: string): Name {
  return p.kind === "uppercase" ? p.takeName() : p.missingName(what);
}

export function anyName(p: Parser, what: string): Name {
  return p.kind === "uppercase" ? p.takeName() : lowercaseName(p, what);
}

/** `(type a b)` without its opening. */
export function typeNames(p: Parser): Name[] {
  const names = [lowercaseName(p, "a type name")];
  while (p.at("lowercase")) names.push(p.takeName());
  return names;
}

/** The span takes in the backquote or apostrophe. */
function markedName(p: Parser, what: string): Name {
  const start = p.start;
  p.next();
  // OCaml allows a space after the mark, but in broken code it is more likely that the name is yet to be typed.
  const isApart = p.start > p.lastEnd;
  if (isApart) p.irregularities++;
  const name = p.tolerant && isApart ? p.missingName(what) : anyName(p, what);
  name.start = start;
  return name;
}

export function tagName(p: Parser): Name {
  return markedName(p, "the name of a tag");
}

export function typeVariableName(p: Parser): Name {
  return p.at("'") ? markedName(p, "the name of a type variable") : p.missingName("a type variable");
}

/** True at the `(` of `( + )` or `( .%() )`. */
export function atOperatorName(p: Parser): boolean {
  if (p.kind !== "(") return false;
  const next = p.peek();
  return next === "dotOp" || (OPERATORS.has(next) && p.peekFurther() === ")");
}

export function operatorName(p: Parser): Name {
  const start = p.start;
  p.next();
  const isIndexing = p.at("dotOp");
  const name = p.takeName();
  if (isIndexing) {
    const opener = p.kind === "[" || p.kind === "{" ? p.kind : "(";
    p.expect(opener);
    const indices = p.eat(";") && p.expect("..") ? ";.." : "";
    p.expect(INDEX_CLOSERS[opener]);
    name.text += opener + indices + INDEX_CLOSERS[opener] + (p.eat("<-") ? "<-" : "");
    name.end = p.lastEnd;
  }
  p.close(")", "(", start);
  return name;
}

export function valueName(p: Parser): Name {
  return atOperatorName(p) ? operatorName(p) : lowercaseName(p, "a name");
}

/** Reads `true`, `false`, `()`, `[]` or `(::)`, if one is next. */
export function builtInConstructor(p: Parser): Name | undefined {
  if (p.kind === "true" || p.kind === "false") return p.takeName();
  if (p.kind !== "(" && p.kind !== "[") return undefined;
  const start = p.start;
  const next = p.peek();
  let text: string;
  if (p.kind === "[" && next === "]") text = "[]";
  else if (p.kind === "(" && next === ")") text = "()";
  else if (p.kind === "(" && next === "::" && p.peekFurther() === ")") text = "::";
  else return undefined;
  p.next();
  p.eat("::");
  p.next();
  return { start, end: p.lastEnd, text };
}

/** The `M.N.` before a name. */
export function qualifiers(p: Parser): Qualifier[] {
  const modules: Qualifier[] = [];
  while (p.kind === "uppercase" && p.peek() === ".") {
    modules.push(p.takeName());
    p.next();
  }
  return modules;
}

export function lowercasePath(p: Parser, what: string): Path {
  const modules = qualifiers(p);
  return pathOf(lowercaseName(p, what), modules);
}

export function modulePath(p: Parser): Path {
  const modules = qualifiers(p);
  return pathOf(uppercaseName(p, "a module name"), modules);
}

export function constructorPath(p: Parser): Path {
  const modules = qualifiers(p);
  return pathOf(builtInConstructor(p) ?? uppercaseName(p, "a constructor"), modules);
}

/** The module that `M.N.` names, when a bracket follows it. */
export function openedPath(modules: Qualifier[]): Path {
  return pathOf(modules[modules.length - 1], modules.slice(0, -1));
}

/**
 * A path whose modules may be applied, as in `F(X).t`; the last name may be of either case. It stops before the `.(`
 * or `.[` of a local opening. `F(X)(Y)` is two qualifiers, of which the second has no text.
 */
export function extendedPath(p: Parser, what: string): Path {
  const modules: Qualifier[] = [];
  while (p.kind === "uppercase") {
    let step: Qualifier = p.takeName();
    while (p.at("(")) {
      if (step.argument) {
        modules.push(step);
        step = { start: p.start, end: p.start, text: "" };
      }
      const outer = p.enter();
      const opener = p.takeSpan();
      step.argument = extendedModulePath(p);
      p.close(")", "(", opener.start);
      p.leave(outer);
    }
    if (!p.at(".") || LOCAL_OPENERS.has(p.peek())) return { ...pathOf(step, modules), end: p.lastEnd };
    modules.push(step);
    p.next();
  }
  return pathOf(lowercaseName(p, what), modules);
}

export function endsInUppercase(path: Path): boolean {
  return isUpper(path.name.text.charCodeAt(0));
}

export function extendedModulePath(p: Parser): Path {
  const path = extendedPath(p, "a module name");
  if (!endsInUppercase(path) && !("argument" in path.name))
    p.fail("The name of a module starts with a capital letter.", path.name);
  return path;
}

/** A number with an optional sign, a character or a string. */
export function constant(p: Parser): Constant {
  const isNegative = p.kind === "-";
  if (isNegative || p.kind === "+") {
    p.next();
    if (!p.at("number")) {
      p.expected("a number");
      return { base: "int", value: "0" };
    }
  }
  const { kind, value } = p;
  if (kind === "string" && p.suspectString < 0 && looksRunaway(p.text, p.start, p.end)) p.suspectString = p.start;
  p.next();
  if (kind === "char" || kind === "string") return { base: kind, value };
  return isNegative ? negated(numberConstant(value)) : numberConstant(value);
}
