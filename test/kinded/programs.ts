// Seeded programs that dwell on what makes OCaml's variants hard: deep patterns, aliases, conjunctions, annotations
// with rows, and the value restriction. They are not built to be well typed, so both verdicts are common.

const TAGS = ["A", "B", "C", "D"];
const DECLARATIONS = `type ab = [ \`A | \`B of int ]
type tree = [ \`C | \`D of tree ]
type 'a box = Empty | Full of 'a | Both of 'a * 'a
exception Stop of int
`;
const LIBRARY = ["fst", "snd", "ignore", "List.hd", "List.rev", "List.length", "Option.get", "ref", "not"];

/** Mulberry32. */
function randomFrom(seed) {
  return () => {
    seed = (seed + 0x6d2b79f5) | 0;
    let mixed = Math.imul(seed ^ (seed >>> 15), seed | 1);
    mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61);
    return ((mixed ^ (mixed >>> 14)) >>> 0) / 2 ** 32;
  };
}

export function variantProgram(seed) {
  const random = randomFrom(seed);
  const below = (limit) => Math.floor(random() * limit);
  const pick = (choices) => choices[below(choices.length)];
  const weighted = (...choices) => pick(choices.flatMap(([weight, make]) => Array(weight).fill(make)))();
  const several = (least, most, make) => Array.from<unknown, string>({ length: least + below(most - least + 1) }, make);
  let variables = 0;
  const variable = (bound) => {
    bound.push(`x${++variables}`);
    return bound.at(-1);
  };
  /** A tag mostly keeps to having a payload or not. */
  const tagged = (payload, joint = " ") => {
    const name = pick(TAGS);
    return "BD".includes(name) !== random() < 0.03 ? `\`${name}${joint}${payload()}` : `\`${name}`;
  };

  const type = (depth) => {
    const inner = () => type(depth - 1);
    const row = () => [...new Map(several(1, 3, () => tagged(inner, " of ")).map((one) => [one[1], one])).values()];
    if (depth <= 0) return pick(["int", "_", "_", "'a", "'b", "ab", "tree"]);
    return weighted(
      [2, () => `[ ${row().join(" | ")} ]`],
      [2, () => `[> ${row().join(" | ")} ]`],
      [2, () => `[< ${row().join(" | ")} ]`],
      [1, () => ((tags) => `[< ${tags.join(" | ")} > ${tags[0].slice(0, 2)} ]`)(row())],
      [1, () => pick(["[< ab ]", "[> tree ]", "[ ab | tree ]", "([> `D of 'c ] as 'c)", "([< `C | `D of 'd ] as 'd)"])],
      [1, () => `(${inner()} ${pick(["*", "->"])} ${inner()})`],
      [1, () => `${inner()} ${pick(["list", "option", "box"])}`],
    );
  };

  /** The patterns of one match share a layout, so that they often have a type in common. */
  const layout = (depth) => {
    const kind =
      depth <= 0
        ? pick(["tag", "tag", "int", "bool"])
        : pick(["tag", "tag", "tag", "tag", "pair", "pair", "option", "list", "box"]);
    return { kind, parts: depth <= 0 ? [] : [layout(depth - 1), layout(depth - 1)] };
  };
  const pattern = (shape, bound, top = false) => {
    const leaf = () => (bound && random() < 0.6 ? variable(bound) : "_");
    if (!shape) return leaf();
    const part = (index) => pattern(shape.parts[index], bound);
    const headed = {
      tag: () => `(${tagged(() => part(0))})`,
      int: () => pick(["0", "1"]),
      bool: () => pick(["true", "false"]),
      pair: () => `(${part(0)}, ${part(1)})`,
      option: () => pick([() => "None", () => `(Some ${part(0)})`])(),
      list: () => pick([() => "[]", () => `[${part(0)}]`, () => `(${part(0)} :: ${leaf()})`])(),
      box: () => pick([() => "Empty", () => `(Full ${part(0)})`, () => `(Both (${part(0)}, ${part(0)}))`])(),
    }[shape.kind];
    return weighted(
      [top ? 3 : 10, leaf],
      [22, headed],
      [3, () => `(${pattern(shape, undefined, true)} | ${pattern(shape, undefined, true)})`],
      [bound ? 3 : 0, () => `(${pattern(shape, bound, true)} as ${variable(bound)})`],
      [shape.kind === "tag" ? 1 : 0, () => pick([() => "#ab", () => "#tree", () => `(${leaf()} : ${type(1)})`])()],
    );
  };

  const cases = (depth, scope) => {
    const shape = layout(below(3));
    const uniform = random() < 0.4;
    const one = () => {
      const bound = [];
      const left = pattern(shape, bound, true);
      const inside = [...scope, ...bound];
      const guard = random() < 0.06 ? ` when ${name(inside)} = ${expression(0, inside)}` : "";
      const body = expression(depth - 1, inside);
      return `${left}${guard} -> ${uniform ? `(ignore ${body}; 0)` : body}`;
    };
    return several(1, 4, one).join(" | ");
  };
  const name = (scope) => (scope.length ? pick(random() < 0.6 ? scope.slice(-2) : scope) : "`A");
  const expression = (depth, scope) => {
    const inner = () => expression(depth - 1, scope);
    const binding = (make) => {
      const bound = [];
      const left = random() < 0.8 ? variable(bound) : pattern(layout(1), bound, true);
      return make(left, expression(depth - 1, [...scope, ...bound]));
    };
    if (depth <= 0)
      return weighted(
        [12, () => name(scope)],
        [4, () => pick(["`A", "`C"])],
        [1, () => pick(["0", "[]", "None", "(raise Not_found)"])],
      );
    const made = weighted(
      [5, () => name(scope)],
      [6, () => tagged(inner)],
      [3, () => `${inner()}, ${inner()}`],
      [2, () => pick([() => `[${inner()}; ${inner()}]`, () => `Some ${inner()}`, () => `Full ${inner()}`])()],
      [4, () => `function ${cases(depth, scope)}`],
      [7, () => `match ${random() < 0.7 ? name(scope) : inner()} with ${cases(depth, scope)}`],
      [2, () => binding((left, body) => `fun ${left} -> ${body}`)],
      [3, () => binding((left, body) => `let ${left} = ${inner()} in ${body}`)],
      [3, () => `${scope.length ? pick(scope) : "Fun.id"} ${inner()}`],
      [2, () => `(function ${cases(depth, scope)}) ${inner()}`],
      [2, () => `if ${name(scope)} = ${inner()} then ${inner()} else ${inner()}`],
      [1, () => `${pick(LIBRARY)} ${inner()}`],
      [
        1,
        () =>
          pick([() => `List.map ${inner()} []`, () => `${inner()} |> ${name(scope)}`, () => `${name(scope)} + 1`])(),
      ],
      [1, () => `${inner()} : ${type(2)}`],
      [1, () => `ignore ${inner()}; ${inner()}`],
      [1, () => `try ${inner()} with Stop _ -> ${inner()}`],
    );
    return `(${made})`;
  };

  const defined: string[] = [];
  const item = () => {
    const own = `f${defined.length}`;
    const recursive = random() < 0.2;
    const parameters = several(recursive ? 1 : 0, 2, () => variable([]));
    const written = parameters.map((one) => (random() < 0.1 ? `(${one} : ${type(2)})` : one));
    const body = expression(1 + below(3), [...defined, ...(recursive ? [own] : []), ...parameters]);
    defined.push(own);
    return `let ${recursive ? "rec " : ""}${[own, ...written].join(" ")} = ${body}\n`;
  };
  return DECLARATIONS + several(1, 2, item).join("");
}
