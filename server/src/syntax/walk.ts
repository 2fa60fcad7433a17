import type * as Tree from "./tree";

/** Everything in a tree but names, paths, bare spans and class bodies. Those without a `kind` are told apart by their fields. */
export type SyntaxNode =
  | Tree.Item
  | Tree.Expression
  | Tree.Pattern
  | Tree.TypeExpression
  | Tree.RowField
  | Tree.Step
  | Tree.Parameter
  | Tree.ModuleExpression
  | Tree.ModuleType
  | Tree.WithConstraint
  | Tree.ObjectField
  | Tree.ClassExpression
  | Tree.ClassField
  | Tree.ClassType
  | Tree.ClassTypeField
  | PlainNode;

type PlainNode =
  | Tree.Binding
  | Tree.Case
  | Tree.Branch
  | Tree.Argument
  | Tree.FieldValue
  | Tree.FieldPattern
  | Tree.TypeDeclaration
  | Tree.TypeParameter
  | Tree.ConstructorDeclaration
  | Tree.FieldDeclaration
  | Tree.ModuleBinding
  | Tree.FunctorParameter
  | Tree.ClassDeclaration;

type Visitor = (child: SyntaxNode) => void;

function each(nodes: readonly SyntaxNode[] | undefined, visit: Visitor): void {
  if (nodes) for (const node of nodes) visit(node);
}

function some(visit: Visitor, first?: SyntaxNode, second?: SyntaxNode, third?: SyntaxNode): void {
  if (first) visit(first);
  if (second) visit(second);
  if (third) visit(third);
}

/** Visits the children of `node`, in the order of the source. */
export function forEachChild(node: SyntaxNode, visit: Visitor): void {
  if (!("kind" in node)) return forEachPlainChild(node, visit);
  switch (node.kind) {
    case "apply":
      if (node.form === "call" || node.form === "prefix") visit(node.callee);
      return node.args.forEach((argument, index) => {
        visit(argument);
        if (index === 0 && (node.form === "infix" || node.form === "index")) visit(node.callee);
      });
    case "tag":
    case "construct":
    case "tagPattern":
    case "constructorPattern":
    case "typeTag":
    case "typeConstructor":
      return some(visit, node.payload);
    case "tuple":
    case "array":
    case "tuplePattern":
    case "arrayPattern":
    case "typeTuple":
    case "structure":
    case "signature":
    case "extensionNodeItem":
      return each(node.items, visit);
    case "list":
    case "listPattern":
      each(node.items, visit);
      return some(visit, node.tail);
    case "record":
      some(visit, node.base);
      return each(node.fields, visit);
    case "recordPattern":
    case "typeRow":
    case "typeObject":
      return each(node.fields, visit);
    case "field":
      return visit(node.record);
    case "setField":
      return some(visit, node.record, node.value);
    case "fun":
      each(node.parameters, visit);
      return some(visit, node.annotation, node.body);
    case "function":
      return each(node.cases, visit);
    case "match":
    case "try":
      visit(node.kind === "match" ? node.scrutinee : node.body);
      return each(node.cases, visit);
    case "if":
      each(node.branches, visit);
      return some(visit, node.otherwise);
    case "block":
      each(node.steps, visit);
      return visit(node.result);
    case "while":
      return some(visit, node.condition, node.body);
    case "for":
      some(visit, node.variable, node.from, node.to);
      return visit(node.body);
    case "annotated":
      return inOrder(visit, node.expression, node.type);
    case "coerce":
      if (node.expression.start > node.type.start) return some(visit, node.from, node.type, node.expression);
      return some(visit, node.expression, node.from, node.type);
    case "assert":
      return visit(node.condition);
    case "lazy":
    case "typeForall":
    case "initializerField":
    case "classOpen":
      return visit(node.body);
    case "attributed":
    case "effectStep":
    case "expressionItem":
    case "unpack":
      return visit(node.expression);
    case "unsupported":
      some(visit, node.type);
      return each(node.parts, visit);
    case "unsupportedModule":
    case "extensionPattern":
      return each(node.parts, visit);
    case "letStep":
    case "operatorStep":
    case "letItem":
    case "moduleItem":
      return each(node.bindings, visit);
    case "itemStep":
      return visit(node.item);
    case "valueParameter":
      return some(visit, node.pattern, node.default);
    case "orPattern":
      return each(node.alternatives, visit);
    case "andPattern":
    case "typeIntersection":
    case "typeDifference":
    case "constraintField":
      return some(visit, node.left, node.right);
    case "aliasPattern":
    case "lazyPattern":
    case "exceptionPattern":
    case "openPattern":
      return visit(node.pattern);
    case "annotatedPattern":
      return inOrder(visit, node.pattern, node.type);
    case "effectPattern":
      return some(visit, node.pattern, node.continuation);
    case "typeName":
    case "typeClass":
    case "className":
    case "classTypeName":
      return each(node.args, visit);
    case "typeArrow":
    case "functorType":
    case "classArrow":
      return some(visit, node.parameter, node.result);
    case "typeRecord":
      return node.fields.forEach(({ type }) => visit(type));
    case "typeUnion":
      return each(node.members, visit);
    case "rowTag":
      return each(node.payloads, visit);
    case "typeAlias":
    case "rowInherit":
    case "valueItem":
    case "moduleTypeItem":
    case "withModuleType":
    case "typeOpen":
    case "objectMethod":
    case "objectInherit":
    case "classTypeOpen":
    case "variableSpec":
    case "methodSpec":
      return some(visit, node.type);
    case "typeItem":
    case "classItem":
      return each(node.declarations, visit);
    case "extensionItem":
      each(node.parameters, visit);
      return each(node.constructors, visit);
    case "exceptionItem":
    case "withType":
      return visit(node.declaration);
    case "openItem":
    case "typeOfModule":
    case "pack":
      return visit(node.module);
    case "includeItem":
      return some(visit, node.module, node.type);
    case "ascription":
      return inOrder(visit, node.module, node.type);
    case "constrainedType":
      visit(node.type);
      return each(node.constraints, visit);
    case "functor":
      return some(visit, node.parameter, node.body);
    case "functorApplication":
      return some(visit, node.functor, node.argument);
    case "typePackage":
      return node.constraints.forEach(({ type }) => visit(type));
    case "object":
    case "classObject":
      some(visit, node.body.self);
      return each(node.body.fields, visit);
    case "classSignature":
      some(visit, node.self);
      return each(node.fields, visit);
    case "send":
      return visit(node.receiver);
    case "setInstance":
      return visit(node.value);
    case "copy":
      return node.fields.forEach(({ value }) => visit(value));
    case "inheritField":
    case "inheritSpec":
      return visit(node.parent);
    case "variableField":
      return some(visit, node.type, node.value);
    case "methodField":
      return some(visit, node.type, node.body);
    case "classFun":
      each(node.parameters, visit);
      return visit(node.body);
    case "classApply":
      visit(node.callee);
      return each(node.args, visit);
    case "classLet":
      each(node.bindings, visit);
      return visit(node.body);
    case "classAnnotated":
      return inOrder(visit, node.body, node.type);
    default:
      node.kind satisfies LeafKind;
  }
}

// prettier-ignore
type LeafKind =
  | "name" | "constant" | "refutation" | "error" | "typeParameter" | "new"
  | "wildcardPattern" | "variablePattern" | "constantPattern" | "rangePattern" | "typePattern" | "unpackPattern"
  | "errorPattern"
  | "typeWildcard" | "typeVariable" | "typeConstant" | "typeUnsupported" | "typeError"
  | "moduleName" | "moduleTypeName" | "unsupportedModuleType" | "withModule"
  | "unknownClass" | "unknownClassType" | "unknownField"
  | "attributeItem" | "errorItem";

/** The type comes first in `{ x : t = e }` and `module M : S = N`. */
function inOrder(visit: Visitor, subject: SyntaxNode, type: SyntaxNode): void {
  if (subject.start > type.start) some(visit, type, subject);
  else some(visit, subject, type);
}

function forEachPlainChild(node: PlainNode, visit: Visitor): void {
  if ("value" in node) {
    visit(node.value);
  } else if ("equals" in node) {
    visit(node.pattern);
    each(node.parameters, visit);
    some(visit, node.annotation, node.coercion, node.body);
  } else if ("condition" in node) {
    some(visit, node.condition, node.body);
  } else if ("virtual" in node) {
    each(node.parameters, visit);
    some(visit, node.body, node.type);
  } else if ("body" in node) {
    some(visit, node.pattern, node.guard, node.body);
  } else if ("pattern" in node) {
    visit(node.pattern);
  } else if ("constraints" in node) {
    each(node.parameters, visit);
    some(visit, node.manifest);
    each(node.constructors, visit);
    each(node.fields, visit);
    for (const { left, right } of node.constraints) some(visit, left, right);
  } else if ("args" in node) {
    each(node.args, visit);
    each(node.fields, visit);
    some(visit, node.result);
  } else {
    some(visit, "type" in node ? node.type : undefined, "module" in node ? node.module : undefined);
  }
}

function itemAt(items: Tree.Item[], offset: number): Tree.Item | undefined {
  let low = 0;
  for (let high = items.length; low < high;) {
    const middle = (low + high) >>> 1;
    if (items[middle].start <= offset) low = middle + 1;
    else high = middle;
  }
  return low > 0 && offset <= items[low - 1].end ? items[low - 1] : undefined;
}

function childAt(node: SyntaxNode, offset: number): SyntaxNode | undefined {
  if ("kind" in node && (node.kind === "structure" || node.kind === "signature")) return itemAt(node.items, offset);
  let found: SyntaxNode | undefined;
  forEachChild(node, (child) => {
    if (child.start > offset || offset > child.end) return;
    // A cursor between two nodes is in the second, unless that is implied or missing.
    if (!found || (offset === found.end && child.start < child.end && !isHole(child))) found = child;
  });
  return found;
}

function isHole(node: SyntaxNode): boolean {
  if (!("kind" in node)) return "value" in node && isHole(node.value);
  return node.kind === "error" || node.kind === "errorPattern" || node.kind === "typeError";
}

/** The nodes around `offset`, outermost first. A cursor just after a node counts as in it. */
export function ancestorsAt(tree: Tree.SourceTree, offset: number): SyntaxNode[] {
  const ancestors: SyntaxNode[] = [];
  for (let node: SyntaxNode | undefined = itemAt(tree.items, offset); node; node = childAt(node, offset)) {
    ancestors.push(node);
  }
  return ancestors;
}

/** The names that `pattern` binds, from left to right. Those of an or-pattern come from its first alternative. */
export function patternVariables(pattern: Tree.Pattern): Tree.Name[] {
  const names: Tree.Name[] = [];
  const visit = (node: SyntaxNode): void => {
    if (!("kind" in node)) return forEachChild(node, visit);
    if (node.kind === "orPattern") visit(node.alternatives[0]);
    else if (node.kind === "annotatedPattern") visit(node.pattern);
    else forEachChild(node, visit);
    if (node.kind === "variablePattern" || node.kind === "aliasPattern") names.push(node.name);
  };
  visit(pattern);
  return names;
}

export function contains(outer: Tree.Span, inner: Tree.Span): boolean {
  return outer.start <= inner.start && inner.end <= outer.end;
}
