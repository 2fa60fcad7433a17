import type { Parser } from "../parser";
import { SIMPLE_STARTS } from "../tokens";
import type { Expression, FieldValue, TypeExpression } from "../tree";
import { nameExpression, parseExpression } from "./expressions";
import { copyName, lowercasePath } from "./names";
import { parseSimpleExpression } from "./simple-expressions";
import { parseTypeExpression } from "./types";

/** Tells `{ e with ... }` from a list of fields, both of which may begin with a path. */
function atBase(p: Parser): boolean {
  if (!SIMPLE_STARTS.has(p.kind)) return false;
  let kind = p.kind;
  let next = p.peek();
  while (kind === "uppercase" && next === ".") {
    kind = p.peekFurther();
    next = p.peekFurther();
  }
  if (kind !== "lowercase") return SIMPLE_STARTS.has(kind);
  return next === "with" || next === "." || next === "dotOp" || next === "#" || next === "hashOp";
}

export function parseRecord(p: Parser): Expression {
  const start = p.takeSpan().start;
  let base: Expression | undefined;
  if (atBase(p)) {
    const outer = p.enter();
    base = parseSimpleExpression(p);
    p.leave(outer);
    p.expect("with");
  }
  const fields: FieldValue[] = [];
  do fields.push(parseFieldValue(p));
  while (p.eat(";") && !p.at("}"));
  p.close("}", "{", start);
  return { kind: "record", start, end: p.lastEnd, base, fields };
}

function parseFieldValue(p: Parser): FieldValue {
  const field = lowercasePath(p, "a field name");
  const from = p.eat(":") ? parseTypeExpression(p) : undefined;
  const type = p.eat(":>") ? parseTypeExpression(p) : undefined;
  const punned = !p.eat("=");
  let value = punned ? nameExpression(copyName(field.name)) : parseExpression(p);
  const start = Math.min(value.start, (from ?? type ?? value).start);
  const end = p.lastEnd;
  if (type) value = { kind: "coerce", start, end, expression: value, from, type };
  else if (from) value = { kind: "annotated", start, end, expression: value, type: from };
  return { start: field.start, end, field, value, punned };
}

/** The set-theoretic type `{ field : t; ... }`. */
export function parseRecordType(p: Parser): TypeExpression {
  const start = p.takeSpan().start;
  const fields = [];
  do {
    const field = lowercasePath(p, "a field name");
    p.expect(":");
    fields.push({ field, type: parseTypeExpression(p) });
  } while (p.eat(";") && !p.at("}"));
  p.close("}", "{", start);
  return { kind: "typeRecord", start, end: p.lastEnd, fields };
}
