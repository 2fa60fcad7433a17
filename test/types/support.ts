// Types from text, in a scope with a few declarations.

import assert from "node:assert/strict";
import type { Scope } from "../../server/src/scopes/entries";
import { preludeScope } from "../../server/src/modules/prelude";
import { elaborateLocalItem } from "../../server/src/modules/structure";
import {
  SchemeContext,
  translateScheme,
  translateType,
  withSetTheoreticNames,
} from "../../server/src/scopes/declarations/type-expression";
import { parse, parseType } from "../../server/src/syntax/parse";
import type { Type } from "../../server/src/types/type";

const STRICT = { report: (problem) => assert.fail(`${problem.kind} at ${problem.at.start}`), refer: () => {} };

export const PRELUDE = withSetTheoreticNames(preludeScope("ml"));

export function scopeWith(declarations: string): Scope {
  const tree = parse(declarations, { dialect: "venn", isInterface: false });
  assert.deepEqual(tree.problems, []);
  const checker = {
    ...STRICT,
    file: "test.venn",
    dialect: "venn" as const,
    checkItem: () => [],
    checkValue: () => {},
    escape: () => {},
  };
  return tree.items.reduce((scope, item) => elaborateLocalItem(item, scope, checker), PRELUDE);
}

function syntaxOf(text: string) {
  const { type, problems } = parseType(text);
  assert.deepEqual(problems, [], text);
  return type;
}

export function scheme(text: string, scope = PRELUDE) {
  return translateScheme(syntaxOf(text), scope, STRICT);
}

export function type(text: string, scope = PRELUDE) {
  return scheme(text, scope).body;
}

/** A reader of several types, in which a name means the same throughout. `known` gives some names their meaning. */
export function reader(known: [string, Type][] = []) {
  const context = new SchemeContext(PRELUDE, STRICT);
  for (const [text, meaning] of known) context.bind({ start: 0, end: 0, text }, meaning);
  return (text: string) => translateType(syntaxOf(text), context);
}
