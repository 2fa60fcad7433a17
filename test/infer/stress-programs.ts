// The shapes of program on which set-theoretic checkers blow up. All are valid OCaml without a signature.

const lines = (count, line, glue = "\n") => Array.from({ length: count }, (_, index) => line(index)).join(glue);

export const FAMILIES = {
  wide_match: {
    usual: 200,
    write: (n) => `let code = function\n${lines(n, (i) => `  | \`T${i} -> ${i}`)}\nlet one = code \`T1`,
  },
  evaluator: {
    usual: 12,
    write: (n) => `let rec eval = function
  | \`Num n -> n
${lines(n, (i) => `  | \`Op${i} (a, b) -> eval a + ${i} * eval b`)}
let three = eval (\`Op1 (\`Num 1, \`Num 2))`,
  },
  rewriter: {
    usual: 12,
    write: (n) => `let rec lower = function
  | \`Num n -> \`Lit n
${lines(n, (i) => `  | \`Op${i} (a, b) -> \`Low${i} (lower b, lower a)`)}
let lowered = lower (\`Op1 (\`Num 1, \`Num 2))`,
  },
  list_literal: {
    usual: 100,
    write: (n) =>
      `let table = [\n${lines(n, (i) => `  (\`Key${i % 50} ${i}, "row ${i}");`)}\n]\nlet rows = List.length table`,
  },
  pipeline: {
    usual: 15,
    write: (n) => `${lines(n, (i) => `let step${i} = function \`E${i} -> \`Done | x -> x`)}
let run x = x ${lines(n, (i) => `|> step${i}`, " ")}`,
  },
  nested_lets: {
    usual: 100,
    write: (n) =>
      `let chain x0 =\n${lines(n, (i) => `  let x${i + 1} = if x${i} > ${i} then x${i} - 1 else x${i} + 1 in`)}\n  x${n}`,
  },
  diagonal: {
    usual: 20,
    write: (n) => `let same a b = match a, b with\n${lines(n, (i) => `  | \`T${i} x, \`T${i} y -> x + y`)}\n  | _ -> 0`,
  },
  flags: {
    usual: 8,
    write: (n) => {
      const row = (i) => lines(n, (j) => (i === j ? "true" : "_"), ", ");
      return `let first = function\n${lines(n, (i) => `  | (${row(i)}) -> ${i}`)}\n  | _ -> -1`;
    },
  },
  state_machine: {
    usual: 20,
    write: (n) =>
      lines(n, (i) => {
        const moves = `\`Next :: t -> s${(i + 1) % n} t | \`Jump :: t -> s${(i * 7 + 3) % n} t`;
        return `${i ? "and" : "let rec"} s${i} = function [] -> \`Stop${i} | ${moves}`;
      }),
  },
  lookup_table: {
    usual: 700,
    write: (n) => `type code =\n${lines(n, (i) => `  | C${i}`)}
let of_number = function\n${lines(n, (i) => `  | ${i} -> Some C${i}`)}\n  | _ -> None`,
  },
  equality: {
    usual: 30,
    write: (n) => {
      const others = (i) => (i < n - 1 ? `\n  | S${i}, _ | _, S${i} -> false` : "");
      return `type stop =\n${lines(n, (i) => `  | S${i}`)}
let equal a b = match a, b with\n${lines(n, (i) => `  | S${i}, S${i} -> true${others(i)}`)}`;
    },
  },
  bindings: {
    usual: 1000,
    write: (n) =>
      lines(n, (i) => {
        const added = i ? `f${i - 1} (\`Neg n) + 1` : "n";
        return `let f${i} x = match x with \`Add n -> ${added} | \`Neg n -> 0 - n | \`Zero -> ${i}`;
      }),
  },
};

/** Each family at its usual size and at ten times that. */
export const STRESS_PROGRAMS = Object.entries(FAMILIES).flatMap(([family, { usual, write }]) =>
  [usual, usual * 10].map((size) => ({ name: `${family}_${size}`, text: `${write(size)}\n` })),
);

/** A binding whose type doubles in size at each line, which no budget is enough for. */
export const EXPLODING = `let boom =
  let f0 x = (x, x) in
${lines(24, (i) => `  let f${i + 1} x = f${i} (f${i} x) in`)}
  f24
`;
