// Rewrites loops over arrays, and patterns that take arrays apart, so that they index and do not iterate. Until V8 has
// optimised a function, each step of an iterator is a call and an allocation, and most of a check runs before that.

import type { Plugin } from "esbuild";
import { dirname, resolve } from "node:path";
import ts from "typescript";

const { factory } = ts;

class Lowering {
  constructor(
    private readonly checker: ts.TypeChecker,
    private readonly context: ts.TransformationContext,
  ) {}

  private isArray(type: ts.Type): boolean {
    if (type.isUnion()) return type.types.every((member) => this.isArray(member));
    return this.checker.isArrayType(type) || this.checker.isTupleType(type);
  }

  private hasArrayType(node: ts.Node): boolean {
    return this.isArray(this.checker.getTypeAtLocation(node));
  }

  /** `for (const x of xs) body` becomes `for (let all = xs, i = 0; i < all.length; i++) { const x = all[i]; body }`. */
  private loop({ initializer, expression, statement }: ts.ForOfStatement): ts.Statement {
    const [all, index] = [factory.createUniqueName("all"), factory.createUniqueName("index")];
    const declare = (name: ts.BindingName, value: ts.Expression): ts.VariableDeclaration =>
      factory.createVariableDeclaration(name, undefined, undefined, value);
    const { declarations, flags } = initializer as ts.VariableDeclarationList;
    const element = declare(declarations[0].name, factory.createElementAccessExpression(all, index));
    return factory.createForStatement(
      factory.createVariableDeclarationList(
        [
          declare(all, factory.createParenthesizedExpression(expression)),
          declare(index, factory.createNumericLiteral(0)),
        ],
        ts.NodeFlags.Let,
      ),
      factory.createLessThan(index, factory.createPropertyAccessExpression(all, "length")),
      factory.createPostfixIncrement(index),
      factory.createBlock([
        factory.createVariableStatement(undefined, factory.createVariableDeclarationList([element], flags)),
        statement,
      ]),
    );
  }

  /** `[a, , b]` becomes `{ 0: a, 2: b }`. */
  private pattern({ elements }: ts.ArrayBindingPattern): ts.ObjectBindingPattern {
    return factory.createObjectBindingPattern(
      elements.flatMap((element, index) =>
        ts.isBindingElement(element)
          ? factory.createBindingElement(
              undefined,
              factory.createNumericLiteral(index),
              element.name,
              element.initializer,
            )
          : [],
      ),
    );
  }

  readonly visit = (node: ts.Node): ts.Node => {
    const visited = ts.visitEachChild(node, this.visit, this.context);
    if (ts.isForOfStatement(node) && !node.awaitModifier && ts.isVariableDeclarationList(node.initializer))
      return this.hasArrayType(node.expression) ? this.loop(visited as ts.ForOfStatement) : visited;
    if (ts.isArrayBindingPattern(node) && !node.elements.some((one) => ts.isBindingElement(one) && one.dotDotDotToken))
      return this.hasArrayType(node) ? this.pattern(visited as ts.ArrayBindingPattern) : visited;
    return visited;
  };
}

export function lowered(program: ts.Program, file: ts.SourceFile): string {
  const lower: ts.TransformerFactory<ts.Node> = (context) => new Lowering(program.getTypeChecker(), context).visit;
  return ts.createPrinter().printFile(ts.transform(file, [lower]).transformed[0] as ts.SourceFile);
}

/** For the files of the project that `tsconfig` describes. */
export function lowering(tsconfig: string): Plugin {
  const { config } = ts.readConfigFile(tsconfig, ts.sys.readFile);
  const { fileNames, options } = ts.parseJsonConfigFileContent(config, ts.sys, resolve(dirname(tsconfig)));
  const program = ts.createProgram(fileNames, options);
  return {
    name: "lowering",
    setup: (build) =>
      build.onLoad({ filter: /\.ts$/ }, ({ path }) => {
        const file = program.getSourceFile(path);
        return file && { loader: "ts", contents: lowered(program, file) };
      }),
  };
}
