// The printer for the types that OCaml itself can write.

import { variablesOf } from "../substitute";
import type { Tag, Type, Variance } from "../type";
import { CONTRAVARIANT, COVARIANT, WEAK } from "../type";
import type { Layout } from "./layout";
import { wrap } from "./layout";
import { Printer } from "./printer";
import { rowOf } from "./rows";

export class NotOcaml extends Error {}

export class OcamlPrinter extends Printer {
  /** The type in which each row variable stands; OCaml cannot use one in two different rows. */
  private readonly rows = new Map<Type, Type>();

  protected override form(type: Type, context: number, polarity: Variance): Layout {
    switch (type.kind) {
      case "any":
      case "empty":
      case "dynamic":
        return "_";
      case "variable":
        this.claim(type, type);
        return type.level === WEAK ? "_" : super.form(type, context, polarity);
      case "tag":
      case "anyTag":
      case "union":
      case "intersection":
        return this.row(type, polarity);
      case "literal":
      case "constructed":
      case "negation":
        throw new NotOcaml();
      default:
        return super.form(type, context, polarity);
    }
  }

  /** True the first time. */
  private claim(variable: Type, user: Type): boolean {
    const earlier = this.rows.get(variable);
    if (earlier && earlier !== user) throw new NotOcaml();
    this.rows.set(variable, user);
    return !earlier;
  }

  private row(type: Type, polarity: Variance): Layout {
    const row = rowOf(type);
    if (!row) throw new NotOcaml();
    const { fields, open, required, variable } = row;
    if (variable && !this.claim(variable, type)) return variable.level === WEAK ? "_" : this.nameOf(variable);
    let [before, after] = [open ? "[> " : "[ ", " ]"];
    if (!open && variable) {
      before = "[< ";
      if (required.length) after = ` > ${required.map((one) => `\`${(one as Tag).name}`).join(" ")} ]`;
    } else if (!open && polarity === CONTRAVARIANT) before = "[< ";
    else if (!open && polarity === COVARIANT) before = "[> ";
    else if (!open && fields[0].kind !== "tag" && fields.length === 1) before = "[ | ";
    const layout = fields.length ? wrap(before, this.fields(fields, polarity), after) : "[> ]";
    const isRepeated = variable && variable.level !== WEAK && occurrences(this.root, type) > 1;
    return isRepeated ? wrap("(", layout, ` as ${this.nameOf(variable)})`) : layout;
  }
}

/** Counts up to two. A part that is only reached through a recursive type counts as repeated. */
function occurrences(root: Type, sought: Type): number {
  const counts = new Map<Type, number>([[sought, 1]]);
  const wanted = new Set<Type>(variablesOf([sought]));
  const count = (type: Type): number => {
    let found = counts.get(type);
    if (found !== undefined) return found;
    const inRecursion = type.kind === "alias" && !type.definition.name && type.parts.some((part) => wanted.has(part));
    found = inRecursion
      ? 2
      : Math.min(
          2,
          type.parts.map(count).reduce((sum, one) => sum + one, 0),
        );
    counts.set(type, found);
    return found;
  };
  return count(root);
}
