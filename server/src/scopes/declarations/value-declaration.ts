// `val` and `external`.
//
// A use of a polymorphic value gets out only what it has put in. Where that may not hold, live code would look dead,
// so the variable becomes `dynamic`: it comes from nowhere, as in `Obj.magic` or a function that calls `Marshal`, or it
// passes through a type that cannot be seen.

import type { ItemOf, TypeExpression } from "../../syntax/tree";
import { DYNAMIC, EMPTY, variable } from "../../types/build";
import { INT, UNIT } from "../../types/builtin";
import { substitute, variablesOf } from "../../types/substitute";
import type { Bound, Scheme, Type, Variable, Variance } from "../../types/type";
import { CONTRAVARIANT, COVARIANT, GENERIC, INVARIANT } from "../../types/type";
import { addPolarities } from "../../types/variance";
import type { Reporter } from "../contracts";
import { Later } from "../dependencies";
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

/** The variables that stand only at this polarity, and in no row. */
function variablesAt({ variables, body }: Scheme, polarity: Variance): Variable[] {
  const polarities = addPolarities(body, COVARIANT, new Map());
  const rows = variables.filter(({ upper }) => upper.length);
  const inRows = variablesOf(rows.flatMap((row) => [row, ...row.upper.map(({ type }) => type)]));
  return variables.filter((one) => polarities.get(one) === polarity && !inRows.includes(one));
}

function parametersOf(type: Type): Type[] {
  return type.kind === "arrow" ? [type.parts[0], ...parametersOf(type.parts[1])] : [];
}

/** Those of a function's result alone. A mutable container that is made from no more than a size starts empty. */
function variablesFromNowhere(scheme: Scheme): Variable[] {
  const parameters = parametersOf(scheme.body);
  if (!parameters.length) return [];
  const given = variablesOf(parameters, true);
  const mayRead = parameters.some((type) => type !== UNIT && type !== INT);
  const invariant = mayRead ? variablesAt(scheme, INVARIANT).filter((one) => !given.includes(one)) : [];
  return [...variablesAt(scheme, COVARIANT), ...invariant];
}

/** The variables of which a use may get values that it has not put in. */
function unboundedVariables(scheme: Scheme, primitive: string | undefined, engine: Origin): Variable[] {
  const results = variablesAt(scheme, COVARIANT);
  // A cast may also change what it is given.
  if (primitive === "%identity") return [...results, ...variablesAt(scheme, CONTRAVARIANT)];
  if (primitive !== undefined) return results;
  const exposed = addExposed(scheme.body, new Set());
  const mayUnmarshal = !engine.standard && engine.dialect === "ml";
  return [...results.filter((one) => exposed.has(one)), ...(mayUnmarshal ? variablesFromNowhere(scheme) : [])];
}

function replaced({ variables, body }: Scheme, gone: ReadonlySet<Type>, by: Type): Scheme {
  const kept = variables.filter((one) => !gone.has(one));
  const copies = kept.map(({ name }) => variable(GENERIC, name));
  const substitution = new Map(variables.map((one) => [one, copies[kept.indexOf(one)] ?? by]));
  const copyBound = (bound: Bound): Bound => ({ ...bound, type: substitute(bound.type, substitution) });
  copies.forEach((copy, index) => {
    copy.lower = kept[index].lower.map(copyBound);
    copy.upper = kept[index].upper.map(copyBound);
  });
  return { variables: copies, body: substitute(body, substitution) };
}

export class DeclaredValue implements ValueEntry {
  readonly kind = "value";
  readonly name: string;
  readonly primitive: string | undefined;
  definition: Definition | undefined;
  readonly source: Written<TypeExpression>;
  /** False where a result may have any type at all, as that of `Obj.magic` or `input_value` does. */
  readonly isParametric: boolean;
  /** Both readings translate it when they first need it, and what they ask then counts for its item. */
  readonly later = new Later();
  private schemes: { written: Scheme; used: Scheme } | undefined;
  private promise: ValueEntry | undefined;

  constructor(
    item: ItemOf<"valueItem">,
    scope: Scope,
    private readonly engine: Origin,
    private readonly reporter: Reporter,
  ) {
    const { name, primitive, documentation } = item;
    this.name = name.text;
    this.primitive = primitive;
    this.source = { node: item.type, scope };
    this.isParametric = primitive === undefined && !engine.standard;
    this.definition = { file: engine.file, name, node: item, documentation };
  }

  private translate(): { written: Scheme; used: Scheme } {
    const { source, name, primitive, engine } = this;
    const context = new SchemeContext(source.scope, this.reporter);
    const written = context.scheme(source.node);
    if (!written.variables.length) return { written, used: written };
    const unfollowed = written.variables.filter((one) => context.unfollowed.has(one));
    const gone = new Set([...unboundedVariables(written, primitive, engine), ...unfollowed]);
    const raises =
      RAISING_PRIMITIVES.has(primitive ?? "") || (engine.standard && RAISING_VALUES.has(`${engine.name}.${name}`));
    return { written, used: gone.size ? replaced(written, gone, raises ? EMPTY : DYNAMIC) : written };
  }

  translated(): { written: Scheme; used: Scheme } {
    return (this.schemes ??= this.later.run(() => this.translate()));
  }

  get scheme(): Scheme {
    return this.translated().used;
  }

  /** The value as an implementation must provide it. OCaml's reading alone settles most such questions. */
  get asWritten(): ValueEntry {
    return (this.promise ??= new PromisedValue(this));
  }
}

class PromisedValue implements ValueEntry {
  readonly kind = "value";
  readonly name: string;
  definition: Definition | undefined;
  readonly source: Written<TypeExpression>;
  readonly later: Later;

  constructor(private readonly declared: DeclaredValue) {
    ({ name: this.name, definition: this.definition, source: this.source, later: this.later } = declared);
  }

  get scheme(): Scheme {
    return this.declared.translated().written;
  }
}
