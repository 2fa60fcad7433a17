// Chains of `let ... in` and `;`, read in a loop into one flat block.

import { trimmed, type Parser } from "../parser";
import { EXPRESSION_STARTS, type TokenKind } from "../tokens";
import type { Binding, Expression, Item, Name, Step } from "../tree";
import { parseDecoration, type Decoration } from "./attributes";
import { parseBinding } from "./bindings";
import { decorated } from "./control";
import { parseException } from "./declarations";
import { atOperator, parseExpression, parseOperations } from "./expressions";
import { extensionAround } from "./extensions";
import { parseModuleBinding, parseModuleExpression } from "./modules";

/** What a `let` turns out to be, which shows only after any `%extension` and attributes. */
export interface LetHead {
  extension: Name | undefined;
  next: TokenKind;
}

export function peekLetHead(p: Parser): LetHead {
  let next = p.peek();
  let extension: Name | undefined;
  if (next === "%") {
    const start = p.scout.end;
    const words: string[] = [];
    do {
      p.peekFurther();
      words.push(p.scout.value);
      extension = { start, end: p.scout.end, text: words.join(".") };
    } while ((next = p.peekFurther()) === ".");
  }
  for (let depth = 0; next !== "eof" && (depth > 0 || next === "[@"); next = p.peekFurther()) {
    if (next.startsWith("[")) depth++;
    else if (next.endsWith("]")) depth--;
  }
  return { extension, next };
}

export function isLocalItem({ next }: LetHead): boolean {
  return next === "open" || next === "module" || next === "exception";
}

/** `steps` are those of the same block that have been read already. */
export function parseSequence(p: Parser, steps?: Step[]): Expression {
  const start = steps ? steps[0].start : p.start;
  for (;;) {
    let stepStart = p.start;
    let result: Expression;
    if (p.kind === "let" || p.kind === "letOp") {
      const outer = p.enter();
      const { step, decoration } = parseLetStep(p);
      const rest = decoration && parseSequence(p, [step]);
      p.leave(outer);
      if (!rest) {
        (steps ??= []).push(step);
        continue;
      }
      result = decorated(rest, decoration);
    } else {
      result = parseExpression(p);
    }
    let end = p.lastEnd;
    let hasSeparator = p.eat(";");
    const extension = hasSeparator && p.at("%") ? parseDecoration(p).extension : undefined;
    if (extension) {
      const outer = p.enter();
      const sequence = parseSequence(p, [{ kind: "effectStep", start: stepStart, end, expression: result }]);
      p.leave(outer);
      result = extensionAround(sequence, extension, sequence);
      end = p.lastEnd;
      hasSeparator = p.eat(";");
    }
    // In `let x = 1 in a; |> f` and `let x = 1 in a; ; b`, the first `;` ends the innermost `let`.
    while (hasSeparator && steps && !EXPRESSION_STARTS.has(p.kind) && (atOperator(p) || p.at(";"))) {
      const innermost = steps.findLastIndex((step) => step.kind !== "effectStep");
      if (innermost < 0) break;
      stepStart = steps[innermost].start;
      const operand: Expression = { kind: "block", start: stepStart, end, steps: steps.splice(innermost), result };
      result = parseOperations(p, stepStart, operand);
      end = p.lastEnd;
      hasSeparator = p.eat(";");
    }
    if (!hasSeparator || !EXPRESSION_STARTS.has(p.kind)) {
      return steps?.length ? { kind: "block", start, end, steps, result } : result;
    }
    (steps ??= []).push({ kind: "effectStep", start: stepStart, end, expression: result });
  }
}

/** Reads up to and including the `in`. A `decoration` applies to the step and the rest of its block together. */
function parseLetStep(p: Parser): { step: Step; decoration: Decoration | undefined } {
  const { start, end: keywordEnd } = p;
  const pending = p.pending.length;
  let step: Step;
  let decoration: Decoration | undefined;
  const head = p.kind === "let" ? peekLetHead(p) : undefined;
  if (head && isLocalItem(head)) {
    p.pending.push(start);
    p.next();
    const { item, written } = parseLocalItem(p);
    step = { kind: "itemStep", start, end: p.lastEnd, item };
    if (written.extension || written.attributes.length > 0) decoration = written;
  } else {
    const bindings: Binding[] = [];
    const operators: Name[] = [];
    do {
      p.pending.push(p.start);
      if (!head) operators.push({ start: p.start, end: p.end, text: p.value });
      bindings.push(parseBinding(p, !head || !!head.extension));
    } while (p.at(head ? "and" : "andOp"));
    const end = p.lastEnd;
    if (head)
      step = {
        kind: "letStep",
        start,
        end,
        recursive: head.next === "rec",
        bindings: trimmed(bindings),
      };
    else step = { kind: "operatorStep", start, end, operators, bindings };
    if (head?.extension) decoration = { extension: head.extension, attributes: [] };
  }
  if (!p.eat("in")) {
    if (p.at("eof")) p.fail("This `let` has no `in`.", { start, end: keywordEnd });
    else p.expected("`in`");
    if (!p.at("let") && p.skipTo("in")) p.next();
  }
  p.pending.length = pending;
  return { step, decoration };
}

function parseLocalItem(p: Parser): { item: Item; written: Decoration } {
  const { start, kind } = p;
  if (kind !== "open" && kind !== "module" && kind !== "exception") p.expected("a binding");
  p.next();
  if (kind === "open") p.eat("!");
  const written = parseDecoration(p);
  let item: Item;
  if (kind === "open") {
    const module = parseModuleExpression(p);
    item = { kind: "openItem", start, end: p.lastEnd, module };
  } else if (kind === "module") {
    const bindings = [parseModuleBinding(p, start, false)];
    item = { kind: "moduleItem", start, end: p.lastEnd, recursive: false, destructive: false, bindings };
  } else {
    item = parseException(p, start);
  }
  return { item, written };
}
