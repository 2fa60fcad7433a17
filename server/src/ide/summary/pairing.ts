// Which part of OCaml's type stands where a part of a set-theoretic type does.

import { translateScheme } from "../../kinded/translate";
import { markOf } from "../../types/build";
import { expand, expandOnce } from "../../types/kinded/expand";
import type { KindedType } from "../../types/kinded/type";
import { kindOf, resolve } from "../../types/kinded/type";
import { spend } from "../../types/session";
import type { Type } from "../../types/type";

/** The arguments of OCaml's type, once its abbreviations have led to the declaration that `type` applies. */
function argumentsFor(
  type: Type & { kind: "nominal" | "alias" },
  given: KindedType,
): readonly KindedType[] | undefined {
  const ocaml = resolve(given);
  spend();
  if (ocaml.form === "package") return ocaml.args;
  if (ocaml.form !== "applied") return undefined;
  const { body } = translateScheme(ocaml, { quantifiesWeak: true });
  const expansion = expandOnce(ocaml);
  const isSame = body.kind === type.kind && markOf(body) === markOf(type);
  if (isSame && (type.kind === "alias" ? type.definition.name === ocaml.head.name : !expansion)) return ocaml.args;
  return expansion && argumentsFor(type, expansion);
}

function counterparts(type: Type, given: KindedType): readonly KindedType[] | undefined {
  if (type.kind === "nominal" || type.kind === "alias") return argumentsFor(type, given);
  const ocaml = expand(given);
  if (type.kind === "tag") return kindOf(ocaml)?.members.get(type.name)?.payloads.slice(0, 1);
  if (type.kind === "tuple") return ocaml.form === "tuple" ? ocaml.args : undefined;
  return type.kind === "arrow" && ocaml.form === "arrow" && ocaml.label === type.label ? ocaml.args : undefined;
}

/** One for each part of an atom or a named type, or nothing if the two types differ in form. */
export function partsOpposite(type: Type, ocaml: KindedType): readonly KindedType[] | undefined {
  const found = type.parts.length ? counterparts(type, ocaml) : undefined;
  return found?.length === type.parts.length ? found : undefined;
}
