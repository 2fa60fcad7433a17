// The patterns of a match: a partition of the matched type, then merged, guarded, repeated and cut short.

import { either, variant } from "./model";

const MAX_PIECES = 5;

/** A piece is a `type` and a way to `write` its pattern, which asks `hole` for each part that it does not inspect. */
const whole = (type) => ({ type, write: (hole) => hole(type) });
const constant = (type, text) => ({ type, write: () => text });

function products(world, types, depth) {
  return types.reduce(
    (rows, type) =>
      rows.flatMap((row) =>
        (rows.length < 4 && world.random.chance(0.6) ? split(world, type, depth) : [whole(type)]).map((one) => [
          ...row,
          one,
        ]),
      ),
    [[]],
  );
}

function split(world, type, depth) {
  const under = (inner) => (depth > 1 && world.random.chance(0.4) ? split(world, inner, depth - 1) : [whole(inner)]);
  switch (type.kind) {
    case "bool":
      return world.random.shuffle([constant(type, "true"), constant(type, "false")]);
    case "int":
      return [...world.random.some(["0", "1", "2"], 1, 2).map((text) => constant(type, text)), whole(type)];
    case "string":
      return [constant(type, '"a"'), whole(type)];
    case "either":
      return type.parts.flatMap((part) =>
        split(world, part, depth).map((piece) => ({
          ...piece,
          type,
          write: (hole) => piece.write((inner) => hole(inner === part ? type : inner)),
        })),
      );
    case "variant":
      return world.random.shuffle(type.heads).flatMap(({ name, payload }) =>
        payload
          ? (payload.kind === "tuple" && depth > 0 ? split(world, payload, depth - 1) : under(payload)).map(
              (piece) => ({
                type: variant([{ name, payload: piece.type }]),
                write: (hole) => `(${name} ${piece.write(hole)})`,
              }),
            )
          : [constant(variant([{ name }]), name)],
      );
    case "option":
      return [
        constant(type, "None"),
        ...under(type.parts[0]).map((piece) => ({ type, write: (hole) => `(Some ${piece.write(hole)})` })),
      ];
    case "list": {
      const tails = under(type);
      const conses = under(type.parts[0]).flatMap((head) =>
        tails.map((tail) => ({ type, write: (hole) => `(${head.write(hole)} :: ${tail.write(hole)})` })),
      );
      return [constant(type, "[]"), ...conses];
    }
    case "tuple":
      return (depth > 0 ? products(world, type.parts, depth - 1) : [type.parts.map(whole)]).map((row) => ({
        type: { ...type, parts: row.map((piece) => piece.type) },
        write: (hole) => `(${row.map((piece) => piece.write(hole)).join(", ")})`,
      }));
    default:
      return [whole(type)];
  }
}

/** The type of the values of these pieces of `type`, as nearly as the model can say it. */
function joined(pieces, type) {
  if (pieces.length === 1) return pieces[0].type;
  if (type.kind !== "variant") return type;
  return variant(type.heads.filter(({ name }) => pieces.some((piece) => piece.type.heads?.[0].name === name)));
}

/** `p | q`, in which each side binds one variable if each has a part to bind. */
function alternatives(world, pieces, bind) {
  const holes = pieces.map((piece) => {
    const types = [];
    piece.write((type) => types.push(type));
    return types[0];
  });
  const shares = holes.every((type) => type && (type === holes[0] || world.tagged));
  const name = shares ? bind(holes.every((type) => type === holes[0]) ? holes[0] : either(...holes), true) : "_";
  const written = pieces.map((piece) => {
    let count = 0;
    return piece.write(() => (count++ ? "_" : name));
  });
  return `(${written.join(" | ")})`;
}

function caseOf(world, pieces, matched, isCatchAll) {
  const { random } = world;
  const type = world.plain && !world.slips() ? matched : joined(pieces, matched);
  const bound = [];
  const bind = (partType, isPart) => {
    const text = world.fresh("v");
    bound.push({ text, type: partType, isPart });
    return text;
  };
  const hole = (partType) => (random.chance(0.75) ? bind(partType, true) : "_");
  if (isCatchAll) return { pattern: random.chance(0.6) ? bind(type, false) : "_", bound, type };
  let pattern = pieces.length > 1 ? alternatives(world, pieces, bind) : pieces[0].write(hole);
  if (random.chance(0.15)) pattern = `(${pattern} as ${bind(type, false)})`;
  else if (world.tagged && random.chance(0.08))
    pattern = `(${pattern} & ${pieces.length > 1 ? bind(type, false) : pieces[0].write(hole)})`;
  return { pattern, bound, type };
}

/** Each case is `{ pattern, bound, type, guarded }`, where `type` is what is known of the matched value. */
export function casesFor(world, matched) {
  const { random } = world;
  const pieces = split(world, matched, 2);
  const explicit = Math.min(MAX_PIECES, random.chance(0.3) ? random.between(1, pieces.length) : pieces.length);
  const cases = [];
  for (let index = 0; index < explicit;) {
    const end = Math.min(explicit, index + (random.chance(0.22) ? random.between(2, 3) : 1));
    const group = pieces.slice(index, end);
    if (random.chance(0.05)) cases.push({ ...caseOf(world, group, matched), guarded: true });
    if (!(cases.length && world.slips(0.1)))
      cases.push({ ...caseOf(world, group, matched), guarded: world.slips(0.02) });
    index = end;
  }
  if (explicit < pieces.length) cases.push(caseOf(world, pieces.slice(explicit), matched, true));
  if (random.chance(0.1)) {
    const type = matched.kind === "variant" && matched.name !== "data" ? world.tags(1) : matched;
    const extra = caseOf(world, [random.pick(split(world, type, 2))], type);
    if (type === matched || matched.heads[0].name[0] === "`") cases.splice(random.between(0, cases.length), 0, extra);
  }
  return cases;
}

/** A pattern that takes every value of the type. */
export function irrefutable(world, type) {
  if (type.kind === "tuple" && world.random.chance(0.5)) {
    const parts = type.parts.map((part) => irrefutable(world, part));
    return {
      pattern: `(${parts.map(({ pattern }) => pattern).join(", ")})`,
      bound: parts.flatMap(({ bound }) => bound),
    };
  }
  const text = world.fresh("x");
  return { pattern: text, bound: [{ text, type }] };
}
