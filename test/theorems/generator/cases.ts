// The patterns of a match: a partition of the matched type, then merged, guarded, repeated and cut short.

import type { Model } from "./model";
import { either, isTags, variant } from "./model";
import type { Value } from "./scope";
import type { World } from "./world";

const MAX_PIECES = 5;

/** The second and third are the same bytes, and the last is not. */
export const STRINGS = ['"a"', '"é"', '"\\195\\169"', '"\\233"'];
/** Declared types with more constructors than the model lists. */
const OPEN_TYPES = ["exn", "packed"];

/** `write` gives the pattern, and asks `hole` for each part that it does not inspect. */
interface Piece {
  readonly type: Model;
  write(hole: (type: Model) => string): string;
}

/** `type` is what is known of the matched value. */
interface Case {
  readonly pattern: string;
  readonly bound: Value[];
  readonly type: Model;
  readonly guarded?: boolean;
}

type Bind = (type: Model, isPart: boolean) => string;

const whole = (type: Model): Piece => ({ type, write: (hole) => hole(type) });
const constant = (type: Model, text: string): Piece => ({ type, write: () => text });

function products(world: World, types: readonly Model[], depth: number): Piece[][] {
  return types.reduce<Piece[][]>(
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

/** In `.venn` a pattern can meet what an abstract type hides. */
function peeking(world: World, type: Model): Piece[] {
  const guesses = world.tagged ? world.random.some(["`A", "`B", "`C", "0", "true", "[]", "(_, _)"], 1, 3) : [];
  return [...guesses.map((text) => constant(type, text)), whole(type)];
}

function split(world: World, type: Model, depth: number): Piece[] {
  const under = (inner: Model): Piece[] =>
    depth > 1 && world.random.chance(0.4) ? split(world, inner, depth - 1) : [whole(inner)];
  switch (type.kind) {
    case "bool":
      return world.random.shuffle([constant(type, "true"), constant(type, "false")]);
    case "int":
      return [...world.random.some(["0", "1", "2"], 1, 2).map((text) => constant(type, text)), whole(type)];
    case "string":
      return [...world.random.some(STRINGS, 1, 2).map((text) => constant(type, text)), whole(type)];
    case "either":
      return type.parts.flatMap((part) =>
        split(world, part, depth).map((piece) => ({
          ...piece,
          type,
          write: (hole) => piece.write((inner) => hole(inner === part ? type : inner)),
        })),
      );
    case "variant": {
      const pieces = world.random.shuffle(type.heads).flatMap(({ name, payload, owner }): Piece[] =>
        payload
          ? (payload.kind === "tuple" && depth > 0 ? split(world, payload, depth - 1) : under(payload)).map(
              (piece) => ({
                type: variant([{ name, payload: piece.type, owner }]),
                write: (hole) => `(${name} ${piece.write(hole)})`,
              }),
            )
          : [constant(variant([{ name, owner }]), name)],
      );
      return OPEN_TYPES.includes(type.heads[0].owner ?? "") ? [...pieces, whole(type)] : pieces;
    }
    case "record": {
      const fields = world.random.some(type.fields, 1, 2);
      const rows = products(
        world,
        fields.map((field) => field.type),
        Math.max(0, depth - 1),
      );
      return rows.map((row) => ({
        type,
        write: (hole) => `{ ${row.map((piece, at) => `${fields[at].name} = ${piece.write(hole)}`).join("; ")}; _ }`,
      }));
    }
    case "held": {
      const { pattern } = type.container;
      if (!pattern) return peeking(world, type);
      return split(world, type.parts[0], depth - 1).map((piece) => ({
        type,
        write: (hole) => pattern(piece.write(hole)),
      }));
    }
    case "abstract":
      return peeking(world, type);
    case "option":
      return [
        constant(type, "None"),
        ...under(type.parts[0]).map((piece): Piece => ({ type, write: (hole) => `(Some ${piece.write(hole)})` })),
      ];
    case "list": {
      const tails = under(type);
      const conses = under(type.parts[0]).flatMap((head) =>
        tails.map((tail): Piece => ({ type, write: (hole) => `(${head.write(hole)} :: ${tail.write(hole)})` })),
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
function joined(pieces: readonly Piece[], type: Model): Model {
  if (pieces.length === 1) return pieces[0].type;
  if (type.kind !== "variant") return type;
  const names = pieces.flatMap((piece) =>
    piece.type.kind === "variant" ? piece.type.heads.map(({ name }) => name) : [],
  );
  return variant(type.heads.filter(({ name }) => names.includes(name)));
}

/** `p | q`, in which each side binds one variable if each has a part to bind. */
function alternatives(world: World, pieces: readonly Piece[], bind: Bind): string {
  const holes = pieces.map((piece) => {
    const types: Model[] = [];
    piece.write((type) => (types.push(type), "_"));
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

function caseOf(world: World, pieces: readonly Piece[], matched: Model, isCatchAll: boolean): Case {
  const { random } = world;
  const type = world.plain && !world.slips() ? matched : joined(pieces, matched);
  const bound: Value[] = [];
  const bind: Bind = (partType, isPart) => {
    const text = world.fresh("v");
    bound.push({ text, type: partType, isPart });
    return text;
  };
  const hole = (partType: Model): string => (random.chance(0.75) ? bind(partType, true) : "_");
  if (isCatchAll) return { pattern: random.chance(0.6) ? bind(type, false) : "_", bound, type };
  let pattern = pieces.length > 1 ? alternatives(world, pieces, bind) : pieces[0].write(hole);
  if (random.chance(0.15)) pattern = `(${pattern} as ${bind(type, false)})`;
  else if (world.tagged && random.chance(0.08))
    pattern = `(${pattern} & ${pieces.length > 1 ? bind(type, false) : pieces[0].write(hole)})`;
  return { pattern, bound, type };
}

export function casesFor(world: World, matched: Model): Case[] {
  const { random } = world;
  const pieces = split(world, matched, 2);
  const explicit = Math.min(MAX_PIECES, random.chance(0.3) ? random.between(1, pieces.length) : pieces.length);
  const cases: Case[] = [];
  for (let index = 0; index < explicit;) {
    const end = Math.min(explicit, index + (random.chance(0.22) ? random.between(2, 3) : 1));
    const group = pieces.slice(index, end);
    if (random.chance(0.05)) cases.push({ ...caseOf(world, group, matched, false), guarded: true });
    if (!(cases.length && world.slips(0.1)))
      cases.push({ ...caseOf(world, group, matched, false), guarded: world.slips(0.02) });
    index = end;
  }
  if (explicit < pieces.length) cases.push(caseOf(world, pieces.slice(explicit), matched, true));
  if (random.chance(0.1)) {
    const type = isTags(matched) ? world.tags(1) : matched;
    const extra = caseOf(world, [random.pick(split(world, type, 2))], type, false);
    cases.splice(random.between(0, cases.length), 0, extra);
  }
  return cases;
}

/** A pattern that takes every value of the type. */
export function irrefutable(world: World, type: Model): Pick<Case, "pattern" | "bound"> {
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
