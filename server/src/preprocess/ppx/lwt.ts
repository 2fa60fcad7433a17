// lwt_ppx.
//
//   let%lwt x = e in body      Lwt.bind e (fun x -> body)
//   match%lwt e with ...       Lwt.bind e (fun x -> match x with ...)
//   try%lwt e with ...         Lwt.catch (fun () -> e) (fun _ -> try ... with ...)

import type { Expression, ExpressionOf } from "../../syntax/tree";
import { branching, call, joining, lambda, pairsOf, primitive, restOf, sidesOf, thunk } from "../build";
import { annotated, wildcard } from "../build";
import type { Extension, Ppx } from "../ppx";
import { before, quote, quoteType } from "../quote";

function expandBlock(node: Extension, block: ExpressionOf<"block">): Expression | undefined {
  const [step] = block.steps;
  if (step.kind === "effectStep") {
    const [first, rest] = [annotated(step.expression, quoteType(node.name, "unit Lwt.t")), restOf(block)];
    return call(node, quote(node.name, "Lwt.bind"), first, lambda([wildcard(rest)], rest));
  }
  if (step.kind !== "letStep" || step.recursive) return undefined;
  const sides = step.bindings.map(sidesOf);
  const body = lambda([pairsOf(sides.map(([pattern]) => pattern))], restOf(block));
  const bind = quote(node.name, joining(sides.length, "Lwt.both", "Lwt.bind"));
  return call(node, bind, ...sides.map(([, promise]) => promise), body);
}

function expand(node: Extension, part: Expression): Expression | undefined {
  const { name } = node;
  switch (part.kind) {
    case "block":
      return expandBlock(node, part);
    case "match":
      return call(node, quote(name, "Lwt.bind"), ...branching(part));
    case "if": {
      const lacksElse = part.branches.length === 1 && !part.otherwise;
      const whole = lacksElse ? { ...part, otherwise: quote(name, "Lwt.return_unit") } : part;
      return call(node, quote(name, "Lwt.bind"), ...branching(whole));
    }
    case "try": {
      const handler = lambda([wildcard(part)], { ...part, body: quote(before(part), "assert false") });
      return call(node, quote(name, "Lwt.catch"), thunk(part.body), handler);
    }
    case "assert":
      return call(node, quote(name, "Lwt.return"), part);
    case "while":
      return call(node, primitive(name, "bool -> unit Lwt.t -> unit Lwt.t"), part.condition, part.body);
    case "for": {
      const loop = primitive(name, "int -> int -> (int -> unit Lwt.t) -> unit Lwt.t");
      return call(node, loop, part.from, part.to, lambda([part.variable], part.body));
    }
    default:
      return undefined;
  }
}

export const LWT: Ppx = {
  extension: (node) => (node.name.text === "lwt" && node.parts.length ? expand(node, node.parts[0]) : undefined),

  /** `e [%lwt.finally cleanup]` */
  application(node) {
    const { value: last, label } = node.args[node.args.length - 1];
    if (node.form !== "call" || node.args.length > 1 || label || last.kind !== "unsupported") return undefined;
    if (!/^(lwt\.)?finally$/.test(last.name.text) || !last.parts.length) return undefined;
    return call(node, quote(last.name, "Lwt.finalize"), thunk(node.callee), thunk(last.parts[0]));
  },

  item({ name, items: [item] }) {
    if (name.text !== "lwt" || item?.kind !== "letItem" || item.bindings.length > 1) return undefined;
    const [binding] = item.bindings;
    return { ...item, bindings: [{ ...binding, body: call(binding.body, quote(name, "Lwt_main.run"), binding.body) }] };
  },
};
