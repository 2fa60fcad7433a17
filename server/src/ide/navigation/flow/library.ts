// How values pass through a function whose code cannot be seen. Its type says it: what goes in at a type variable
// can come out at that variable, and nowhere else.

import { LIST_TYPE } from "../../../types/builtin";
import { applyParameters, payloadOf, unfold } from "../../../types/substitute";
import type { Atom, Type, Variance } from "../../../types/type";
import { CONTRAVARIANT, COVARIANT, INVARIANT, isAtom } from "../../../types/type";
import type { Graph, Point, Value } from "./graph";
import { CONTAINER, FUNCTION, RECORD } from "./graph";

interface Form {
  head: string;
  parts: [name: string, type: Type, variance: Variance][];
}

/** Unfolding a declaration that is not regular would never end. */
const MOST_TYPES = 200;

function payload(head: string, type: Type | undefined): Form {
  return { head, parts: type ? [["payload", type, COVARIANT]] : [] };
}

function formsOf(atom: Atom): Form[] {
  const { parts } = atom;
  if (atom.kind === "tag") return [payload(`\`${atom.name}`, parts[0])];
  if (atom.kind === "tuple")
    return [{ head: `*${parts.length}`, parts: parts.map((part, index) => [`${index}`, part, COVARIANT]) }];
  if (atom.kind === "arrow")
    return [
      {
        head: FUNCTION,
        parts: [
          ["parameter", parts[0], CONTRAVARIANT],
          ["result", parts[1], COVARIANT],
        ],
      },
    ];
  if (atom.kind === "constructed") return [payload(atom.of.name, parts[0])];
  if (atom.kind !== "nominal") return [];
  const { form, fields, constructors, parameters, variances } = atom.declaration;
  if (form === "variant" && atom.declaration !== LIST_TYPE)
    return constructors.map((one) => payload(one.name, payloadOf(one, parts)));
  if (form !== "record")
    return [{ head: CONTAINER, parts: parts.map((part, index) => [`${index}`, part, variances[index]]) }];
  return [
    {
      head: RECORD,
      parts: fields.map(({ name, type, mutable }) => [
        name,
        applyParameters(type, parameters, parts),
        mutable ? INVARIANT : COVARIANT,
      ]),
    },
  ];
}

/** The point of one use of a library value. The tags that its type promises count as made there. */
export function libraryValue(graph: Graph, root: Type, madeAt: Value["madeAt"]): Point {
  const [given, taken] = [new Map<Type, Point>(), new Map<Type, Point>()];
  const shared = (known: Map<Type, Point>, type: Type, fill: (point: Point) => void): Point => {
    let point = known.get(type);
    if (point) return point;
    if (known.size > MOST_TYPES) return graph.join([graph.unknown]);
    known.set(type, (point = graph.point()));
    fill(point);
    return point;
  };
  const within = (type: Type): readonly Type[] =>
    type.kind === "alias" ? [unfold(type)] : type.kind === "negation" || isAtom(type) ? [] : type.parts;

  /** What the library gives out at this type. */
  const give = (type: Type): Point =>
    shared(given, type, (point) => {
      if (type.kind === "dynamic") graph.connect(graph.unknown, point);
      const inner = type.kind === "variable" ? type.lower.map((bound) => bound.type) : within(type);
      for (const member of inner) graph.connect(give(member), point);
      for (const { head, parts } of isAtom(type) ? formsOf(type) : []) {
        const points = parts.map(([name, part, variance]): [string, Point] => {
          const own = graph.join(variance & COVARIANT ? [give(part)] : []);
          if (variance & CONTRAVARIANT) graph.connect(own, take(part));
          return [name, own];
        });
        const writable = parts.flatMap(([name, , variance]) => (variance & CONTRAVARIANT ? name : []));
        graph.connect(
          graph.make(head, points, { madeAt, writable, label: type.kind === "arrow" ? type.label : undefined }),
          point,
        );
      }
    });

  /** Where what the library takes in at this type goes. */
  const take = (type: Type): Point =>
    shared(taken, type, (point) => {
      if (type.kind === "variable") graph.connect(point, give(type));
      if (type.kind === "dynamic") graph.connect(point, graph.escaped);
      for (const member of within(type)) graph.connect(point, take(member));
      for (const { head, parts } of isAtom(type) ? formsOf(type) : [])
        for (const [name, part, variance] of parts) {
          if (variance & COVARIANT) graph.connect(graph.read(point, head, name), take(part));
          if (variance & CONTRAVARIANT) graph.write(point, head, name, give(part));
        }
    });

  return give(root);
}
