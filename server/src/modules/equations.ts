// While the bodies of recursive modules are matched against their signatures, `A.t` equals the `t` of `A`'s body.

import { unguardedIn } from "../scopes/declarations/contractive";
import type { DeclaredType } from "../scopes/declarations/type-declaration";
import type { TypeEntry, ValueEntry } from "../scopes/entries";
import type { Module } from "../scopes/module";
import { isWeakValue } from "../scopes/sealing";
import type { ModuleBinding } from "../syntax/tree";
import { alias, DYNAMIC, rebuild, variable } from "../types/build";
import { completeGroup, createAlias } from "../types/declare";
import { withSession } from "../types/session";
import { expose, substitute } from "../types/substitute";
import type { AliasDefinition, Bound, Declaration, Scheme, Type } from "../types/type";

type Named = Declaration | AliasDefinition;

function nameAtTop(type: Type): Named | undefined {
  return type.kind === "nominal" ? type.declaration : type.kind === "alias" ? type.definition : undefined;
}

/** The declaration of a type that its signature makes new, or the alias of a private row. */
function ownName({ body, written, name }: DeclaredType): Named | undefined {
  const named = nameAtTop(body);
  const isRow = written && body.kind === "alias" && named?.name === name && named.modules === written.modules;
  return named === written || isRow ? named : undefined;
}

export class Equations {
  /** For each type of a signature, that of the body. */
  readonly entries = new Map<TypeEntry, TypeEntry>();
  private readonly definitions = new Map<Named, TypeEntry>();
  /** What stands for a hidden type, or for an alias that mentions one. */
  private readonly replacements = new Map<Named, AliasDefinition>();

  add(signature: Module, body: Module): void {
    const shape = signature.shape();
    for (const entry of shape.kind === "structure" ? shape.members.visible() : []) {
      const actual = body.member(entry.kind, entry.name);
      if (entry.kind === "type" && actual?.kind === "type") this.equate(entry, actual);
      const isAlias = !(entry.definition?.node as ModuleBinding | undefined)?.type;
      if (actual?.kind === "module" && !isAlias) this.add(entry as Module, actual as Module);
    }
  }

  private equate(declared: TypeEntry, actual: TypeEntry): void {
    const named = ownName(declared);
    if (!named || declared.parameters.length !== actual.parameters.length) return;
    const definition = expose(actual.body);
    const isSame = definition.kind === "nominal" && "family" in named && definition.family === named.family;
    if (isSame || nameAtTop(actual.body) === named) return;
    this.entries.set(declared, actual);
    this.definitions.set(named, actual);
  }

  private bearOn(types: readonly Type[]): boolean {
    const seen = new Set(this.definitions.size ? types : []);
    for (const type of seen) {
      if (this.definitions.has(nameAtTop(type) as Named)) return true;
      if (type.kind === "alias") seen.add(type.definition.body);
      for (const part of type.parts) seen.add(part);
    }
    return false;
  }

  /** New aliases are added to `made`. */
  private rewrite(type: Type, made: AliasDefinition[]): Type {
    if (!this.bearOn([type])) return type;
    const parts = type.parts.map((part) => this.rewrite(part, made));
    const named = nameAtTop(type);
    if (!named) return rebuild(type, parts);
    let replacement = this.replacements.get(named);
    if (!replacement) {
      const source = this.definitions.get(named) ?? ("body" in named && this.bearOn([named.body]) && named);
      if (!source) return rebuild(type, parts);
      this.replacements.set(named, (replacement = createAlias(named.name, named.modules, source.parameters)));
      made.push(replacement);
      replacement.body = this.rewrite(source.body, made);
    }
    return alias(replacement, parts);
  }

  inType(type: Type): Type {
    if (!this.bearOn([type])) return type;
    // Terms that are built before their aliases are complete lack traits, so those stay in a session of their own.
    withSession(Infinity, () => {
      const made: AliasDefinition[] = [];
      this.rewrite(type, made);
      for (const one of made) if (unguardedIn(one.body).has(one)) one.body = DYNAMIC;
      completeGroup(made);
    });
    return this.rewrite(type, []);
  }

  private inScheme({ variables, body }: Scheme): Scheme {
    const copies = new Map(variables.map((one) => [one, variable(one.level, one.name)]));
    const copy = (type: Type): Type => substitute(this.inType(type), copies);
    const copyBound = ({ type, origin }: Bound): Bound => ({ type: copy(type), origin });
    for (const [original, fresh] of copies) {
      fresh.lower = original.lower.map(copyBound);
      fresh.upper = original.upper.map(copyBound);
    }
    return { variables: [...copies.values()], body: copy(body) };
  }

  /** The value as one comparison sees it. It is never bound to a name. */
  inValue(value: ValueEntry): ValueEntry {
    const { scheme } = value;
    const bounds = scheme.variables.flatMap(({ lower, upper }) => [...lower, ...upper].map(({ type }) => type));
    if (isWeakValue(value) || !this.bearOn([scheme.body, ...bounds])) return value;
    return Object.create(value, { scheme: { value: this.inScheme(scheme) }, refinement: { value: undefined } });
  }
}
