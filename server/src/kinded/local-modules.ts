// Items, at the top of a file or in a module that stands inside an expression.

import type { CheckedItem, ValueChecker } from "../scopes/contracts";
import type { Scope, ValueEntry } from "../scopes/entries";
import { generalise } from "../types/kinded/walk";
import { readBindings } from "./bindings";
import { readClasses } from "./classes/classes";
import type { Context } from "./context";
import { typingOf } from "./declarations/declared";
import { infer } from "./expression";
import { compareDeclarations, includeValue } from "./inclusion";
import { unpack } from "./packages";

function readValues(cx: Context, scope: Scope, item: CheckedItem): ValueEntry[] {
  if (item.kind === "letItem") return readBindings(cx, scope, item.recursive, item.bindings).locals;
  if (item.kind === "classItem") return (readClasses(cx, scope, item), []);
  const { expression } = item;
  const type = cx.watching(item, () => cx.deeper(() => infer(cx, scope, expression)));
  if (item.broken) cx.unseen();
  if (!item.unpacks) return (generalise(type, cx.level), []);
  cx.unifier.lower(type, cx.level);
  const value = cx.bind({ start: item.start, end: item.start, text: "" }, type);
  return [Object.assign(value, { unpacked: cx.watching(item, () => unpack(cx, item, type)) })];
}

/** The `'a` of annotations mean one type throughout an item, and no further. */
export function readItemValues(cx: Context, scope: Scope, item: CheckedItem): ValueEntry[] {
  const { named, namedLevel } = cx;
  Object.assign(cx, { named: new Map(), namedLevel: cx.level + 1 });
  const values = readValues(cx, scope, item);
  Object.assign(cx, { named, namedLevel });
  return values;
}

export function localChecker(cx: Context): ValueChecker {
  return {
    file: cx.place.file,
    dialect: cx.place.dialect,
    report: (problem) => {
      if (problem.kind === "signature-mismatch" || problem.kind === "ocaml-refuses")
        cx.refuse(problem.at, problem.message, { decisive: problem.kind === "signature-mismatch" });
      else cx.unseen();
    },
    refer: () => undefined,
    checkItem: (item, scope) => readItemValues(cx, scope, item),
    replayItem: (item, scope) => cx.unobserved(() => readItemValues(cx, scope, item)),
    checkValue: (actual, declared, at, equations) => {
      const typing = typingOf(actual);
      cx.use(typing);
      const failure = includeValue(cx, { name: actual.name, at }, typing.type, typingOf(declared).type, equations);
      if (failure) cx.refuse(at, failure.message, failure);
    },
    compareDeclarations: (actual, declared, equations) =>
      compareDeclarations(actual, declared, equations, cx.unifier.equations),
  };
}
