// One type of `type ... and ...`.

import type { TypeDeclaration, TypeExpression } from "../../syntax/tree";
import { alias, DYNAMIC, EMPTY, nextId, nominal, variable } from "../../types/build";
import { OBJECT } from "../../types/builtin";
import { createAlias, createDeclaration, parameter, setFields } from "../../types/declare";
import { applyParameters, expose, variablesOf } from "../../types/substitute";
import type { AliasDefinition, Declaration, Type, Variable, Variance } from "../../types/type";
import { CONTRAVARIANT, COVARIANT, GENERIC, INVARIANT, UNUSED, WEAK } from "../../types/type";
import { constructorEntries, declareConstructor, definitionOf, fieldEntries, fieldTranslator } from "./constructors";
import { adoptParts, reportRepeats, translateFields } from "./constructors";
import { unguardedIn } from "./contractive";
import { DeclarationContext } from "./declaration-context";
import { sameElements } from "../dependencies";
import type { Definition, Entry, Scope, TypeEntry, TypeSource } from "../entries";
import { unknown } from "../module";
import type { Found } from "../module";
import type { TypeItem } from "./type-group";

export interface DeclaredType extends TypeEntry {
  /** The constructors, fields or private type as written, which a module that is matched against them must have. */
  readonly written?: Declaration;
  /** True until something asks what it stands for. */
  readonly isPending?: boolean;
}

function formOf(node: TypeDeclaration): Declaration["form"] {
  return node.constructors ? "variant" : node.fields ? "record" : node.extensible ? "extensible" : "abstract";
}

function declaredVariances(node: TypeDeclaration): Variance[] {
  const unmarked = node.constructors || node.fields ? UNUSED : INVARIANT;
  return node.parameters.map(({ variance }) => (variance ? (variance === "+" ? COVARIANT : CONTRAVARIANT) : unmarked));
}

function isOpenRow(expression: TypeExpression): boolean {
  if (expression.kind === "typeAlias") return isOpenRow(expression.type);
  return expression.kind === "typeRow" && expression.form !== "exact";
}

function isOpenObject(expression: TypeExpression): boolean {
  if (expression.kind === "typeAlias") return isOpenObject(expression.type);
  return expression.kind === "typeClass" || (expression.kind === "typeObject" && expression.open);
}

/** A name for such a type would say no more than the type does. */
function isPlain(type: Type): boolean {
  if (type === OBJECT || (type.kind === "nominal" && type.declaration.constrained)) return false;
  if (type.kind === "alias" && type.definition.name === undefined) return false;
  if (type.kind === "nominal" || type.kind === "alias") return type.parts.every(({ kind }) => kind === "variable");
  return type.kind === "variable" || type.kind === "base" || type === DYNAMIC;
}

/** The uses of aliases made after `since`, in the types and in the bodies of those aliases. */
export function newAliasesIn(types: readonly Type[], since: number): (Type & { kind: "alias" })[] {
  const seen = new Set(types);
  const uses: (Type & { kind: "alias" })[] = [];
  for (const type of seen) {
    if (type.kind === "alias" && type.definition.id > since) {
      uses.push(type);
      seen.add(type.definition.body);
    }
    for (const part of type.parts) seen.add(part);
  }
  return uses;
}

class MemberSource implements TypeSource {
  readonly node: TypeDeclaration;
  readonly modules: readonly string[];
  readonly home: string;
  readonly serial = nextId();

  constructor(private readonly member: Member) {
    this.node = member.node;
    this.modules = member.item.outer.path;
    this.home = member.item.outer.engine.name;
  }

  get scope(): Scope {
    return this.member.item.site.scope;
  }

  get given(): TypeSource["given"] {
    void this.member.body;
    const { given } = this.member;
    return given?.kind === "type" ? given : given && "unseen";
  }

  get parts(): Entry[] {
    return this.member.parts;
  }
}

/** One type of a group. Its body is translated when first needed, so that only real recursion needs an alias. */
export class Member implements DeclaredType {
  readonly kind = "type";
  readonly name: string;
  definition: Definition | undefined;
  readonly parameters: Variable[];
  written: Declaration | undefined;
  source: TypeSource;
  given: Found;
  parts: Entry[] = [];
  private meaning: Type | undefined;
  private translating = false;
  private recursion: AliasDefinition | undefined;
  private context: DeclarationContext | undefined;

  constructor(
    readonly item: TypeItem,
    readonly node: TypeDeclaration,
  ) {
    this.name = node.name.text;
    this.definition = definitionOf(item.outer, node);
    this.parameters = node.parameters.map(({ name }) => parameter(name?.text));
    this.source = new MemberSource(this);
    const form = formOf(node);
    if (form !== "abstract" || node.private || !node.manifest)
      this.written = createDeclaration(this.name, item.outer.path, form, this.parameters, declaredVariances(node));
    if (this.written && form === "abstract" && item.outer.engine.dialect === "venn") this.written.overlapping = true;
  }

  get isPending(): boolean {
    return this.item.pending !== undefined;
  }

  get body(): Type {
    this.item.settle();
    if (this.meaning) return this.meaning;
    if (this.translating) return alias((this.recursion ??= this.newAlias()), this.parameters);
    this.translating = true;
    let body: Type;
    try {
      body = this.translate();
    } finally {
      this.translating = false;
    }
    // Among recursive modules, a type can come back to itself through a constraint or a witness.
    return (this.meaning =
      this.recursion && !this.item.group.aliases.has(this.recursion) ? this.abbreviate(body) : body);
  }

  get passesTo(): TypeEntry["passesTo"] {
    this.item.settle();
    return this.given?.kind === "type" ? new Set([this.given]) : this.context?.passesTo;
  }

  private newAlias(): AliasDefinition {
    return createAlias(this.name, this.item.site.path, this.parameters);
  }

  private translator(): DeclarationContext {
    if (this.context) return this.context;
    const { scope, reporter } = this.item.site;
    this.context = new DeclarationContext(scope, this.node.parameters, this.parameters, reporter);
    for (const { left, right } of this.node.constraints) this.context.constrain(left, right);
    return this.context;
  }

  private translate(): Type {
    const { node, written, parameters, name } = this;
    const { site } = this.item;
    const isHidden = node.private && written?.form === "abstract";
    const given = site.imposed(name) ?? (node.manifest && !isHidden ? undefined : site.witnessed("type", name));
    this.given = given;
    if (given?.kind === "type" && given.parameters.length === parameters.length)
      return this.equatedTo(applyParameters(given.body, given.parameters, parameters));
    if (given) return DYNAMIC;
    if (node.constructors?.length === 0 && !node.manifest) return EMPTY;
    if (node.manifest && (!isHidden || isOpenObject(node.manifest)))
      return this.abbreviate(this.translator().translate(node.manifest));
    if (node.manifest && isOpenRow(node.manifest))
      return this.abbreviate(this.translator().translate(node.manifest, variable(WEAK, name, true)));
    return node.manifest?.kind === "typeUnsupported"
      ? DYNAMIC
      : nominal(written as Declaration, this.constrainedParameters());
  }

  /** A variant or record that is given an abstract type keeps its own constructors, as values of that type. */
  private equatedTo(given: Type): Type {
    const { written, parameters } = this;
    const isAbstract = given.kind === "nominal" && given.declaration.form === "abstract";
    if (!isAbstract || !written || written.form === "abstract" || !sameElements(given.parts, parameters)) return given;
    this.written = { ...written, family: given.family };
    return nominal(this.written, parameters);
  }

  /** Under `constraint 'a = [< t ]`, an argument counts for no more than the row allows. */
  private constrainedParameters(): Type[] {
    return this.parameters.map((own, index) => {
      const { name } = this.node.parameters[index];
      if (!name || !this.node.constraints.length) return own;
      const bounded = this.translator().translate({ ...name, kind: "typeVariable", name });
      return variablesOf([bounded]).includes(own) && bounded.kind === "intersection" ? bounded : own;
    });
  }

  private abbreviate(body: Type): Type {
    const isOwn = (found: Variable): boolean => found.level === WEAK || this.parameters.includes(found);
    // An alias cannot hold a variable of the expression around it, such as a locally abstract type.
    const isClosed = variablesOf([body]).every((found) => isOwn(found) && (found.rigid || found.level === GENERIC));
    if (!this.recursion && (isPlain(body) || !isClosed || this.item.anonymous)) return body;
    const definition = this.recursion ?? this.newAlias();
    definition.body = isClosed ? body : DYNAMIC;
    const fault = this.recursion && this.faultInRecursion(definition);
    if (fault) {
      const { openGroup, reporter } = this.item.site;
      openGroup?.faults.push(fault);
      reporter.report({ kind: "invalid-type", at: this.node.name, message: fault });
      definition.body = DYNAMIC;
    }
    this.item.group.aliases.add(definition);
    return definition.body === DYNAMIC ? DYNAMIC : alias(definition, this.parameters);
  }

  private faultInRecursion(definition: AliasDefinition): string | undefined {
    if (unguardedIn(definition.body).has(definition))
      return `The recursion in ${this.name} must pass through a tag, a constructor, a tuple or an arrow.`;
    if (!this.parameters.length) return undefined;
    const { since } = this.item.group;
    const grows = newAliasesIn([definition.body], since).some(
      (use) =>
        use.parts.some((arg) => arg.kind !== "variable" && arg.level === GENERIC) &&
        newAliasesIn([use.definition.body], since).some((inner) => inner.definition === definition),
    );
    return grows
      ? `The type ${this.name} must use itself with its own parameters, or it never stops unfolding.`
      : undefined;
  }

  /** Fills in the constructors or fields, and gives their entries. */
  fill(): Entry[] {
    this.parts = this.declareParts();
    adoptParts(this, this.parts);
    return this.parts;
  }

  private declareParts(): Entry[] {
    const { node, body, written } = this;
    const { site } = this.item;
    const { declarations } = this.item.group;
    site.reporter.refer(node.name, this);
    const context = this.translator();
    if (!written) return (context.finish(), []);
    declarations.push(written);
    if (written.form === "abstract" && node.manifest && !isOpenRow(node.manifest))
      written.privately = context.translate(node.manifest);
    if (node.fields) setFields(written, translateFields(site, node.fields, fieldTranslator(context)));
    const cases = node.constructors ?? [];
    reportRepeats(
      site,
      cases.map(({ name }) => name),
      "constructor",
    );
    for (const one of cases) declareConstructor(site, written, one, context, declarations);
    context.finish();

    const exposed = expose(body);
    const original = exposed.kind === "nominal" && exposed.declaration !== written ? exposed.declaration : undefined;
    const reason = `The type ${this.name} repeats one that cannot be seen, so its values are treated as dynamic.`;
    const unseen = exposed === DYNAMIC ? unknown(reason) : undefined;
    if (node.fields) return fieldEntries(site, node.fields, written, original, { unseen });
    const originals = new Map(original?.constructors.map((one) => [one.name, one]));
    return cases.flatMap((one, index) =>
      constructorEntries(site, one, written.constructors[index], originals.get(one.name.text), unseen),
    );
  }
}
