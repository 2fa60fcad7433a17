// `val` and `external`.
//
// A variable that only comes out of a value is solved as `empty`. That is true of `raise`, and of `[]` by
// parametricity, but for `Obj.magic` it would make live code look dead, so there it becomes `dynamic`.

import type { ItemOf, TypeExpression } from "../../syntax/tree";
import { DYNAMIC, EMPTY } from "../../types/build";
import { substitute, variablesOf } from "../../types/substitute";
import type { Scheme, Type, Variable } from "../../types/type";
import { COVARIANT, HAS_DYNAMIC } from "../../types/type";
import { addPolarities } from "../../types/variance";
import type { Reporter } from "../contracts";
import { deferred } from "../dependencies";
import type { Definition, Scope, ValueEntry, Written } from "../entries";
import type { Origin } from "./site";
import { SchemeContext } from "./type-expression";

const RAISING_PRIMITIVES = new Set(["%raise", "%raise_notrace", "%reraise", "%raise_with_backtrace"]);
const RAISING_VALUES = new Set([
  "Stdlib.failwith",
  "Stdlib.invalid_arg",
  "Stdlib.exit",
  "Printexc.raise_with_backtrace",
]);

/** The variables that are not inside a container, which could be empty of them. */
function addExposed(type: Type, into: Set<Type>): Set<Type> {
  if (type.kind === "variable") into.add(type);
  else if (type.kind !== "nominal" && type.kind !== "tag" && type.kind !== "alias")
    for (const part of type.parts) addExposed(part, into);
  return into;
}

function resultVariables({ variables, body }: Scheme): Variable[] {
  if (!variables.length) return [];
  const polarities = addPolarities(body, COVARIANT, new Map());
  const rows = variables.filter(({ upper }) => upper.length);
  const inRows = variablesOf(rows.flatMap((row) => [row, ...row.upper.map(({ type }) => type)]));
  return variables.filter((one) => polarities.get(one) === COVARIANT && !inRows.includes(one));
}

export class DeclaredValue implements ValueEntry {
  readonly kind = "value";
  readonly name: string;
  readonly primitive: string | undefined;
  definition: Definition | undefined;
  readonly source: Written<TypeExpression>;
  /** False where a result may have any type at all, as that of `Obj.magic` or `input_value` does. */
  readonly isParametric: boolean;
  private translate: (() => { written: Scheme; used: Scheme }) | undefined;
  private schemes: { written: Scheme; used: Scheme } | undefined;
  private promise: ValueEntry | undefined;

  constructor(item: ItemOf<"valueItem">, scope: Scope, engine: Origin, reporter: Reporter) {
    const { name, primitive, documentation } = item;
    this.name = name.text;
    this.primitive = primitive;
    this.source = { node: item.type, scope };
    this.isParametric = primitive === undefined && !engine.standard;
    this.definition = { file: engine.file, name, node: item, documentation };
    this.translate = deferred(() => {
      const context = new SchemeContext(scope, reporter);
      const written = context.scheme(item.type);
      const results = resultVariables(written);
      if (!results.length) return { written, used: written };
      const raises =
        RAISING_PRIMITIVES.has(primitive ?? "") ||
        (engine.standard && RAISING_VALUES.has(`${engine.name}.${name.text}`));
      const parametric = primitive === undefined && !(written.body.traits & HAS_DYNAMIC);
      const exposed = addExposed(written.body, new Set());
      const replaced = results.filter((one) => !parametric || exposed.has(one) || context.repeated.has(one));
      const body = substitute(written.body, new Map(replaced.map((one) => [one, raises ? EMPTY : DYNAMIC])));
      return { written, used: { body, variables: written.variables.filter((one) => !replaced.includes(one)) } };
    });
  }

  private translated(): { written: Scheme; used: Scheme } {
    if (this.translate) this.schemes = this.translate();
    this.translate = undefined;
    return this.schemes as { written: Scheme; used: Scheme };
  }

  get isTranslated(): boolean {
    return !this.translate;
  }

  get scheme(): Scheme {
    return this.translated().used;
  }

  /** The value as an implementation must provide it. */
  get asWritten(): ValueEntry {
    const { written, used } = this.translated();
    if (written === used) return this;
    const { name, definition, source } = this;
    return (this.promise ??= { kind: "value", name, definition, scheme: written, source });
  }
}
