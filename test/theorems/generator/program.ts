// The program of a seed, as source text. `../layout.ts` says how one text stands for several files.

import type { Random } from "../random";
import { createRandom } from "../random";
import { declareContainer, REFERENCE, UNSEEN_CELL, UNSEEN_CELL_MODULE } from "./containers";
import { definition, effect, libraryOf, longGroup, observation, use } from "./definitions";
import { declareExceptions } from "./exceptions";
import { declareGadt } from "./gadts";
import type { Items } from "./modules";
import { functor, letItem, renamedStructure, structure } from "./modules";
import { declareRecord } from "./records";
import type { Definition, Scope } from "./scope";
import { untypedItems } from "./untyped";
import type { Feature, Manner } from "./world";
import { FEATURES, World } from "./world";

export interface Program {
  readonly dialect: Manner["dialect"];
  readonly text: string;
}

export interface GeneratedProgram extends Program {
  readonly seed: number;
  readonly features: readonly Feature[];
}

const ONLY_IN_ML: readonly Feature[] = ["several files", "unseen modules", "objects and packages"];

function chooseFeatures(random: Random, isMl: boolean): Feature[] {
  if (random.chance(0.004)) return ["long items"];
  const usable = FEATURES.filter((one) => one !== "long items" && (isMl || !ONLY_IN_ML.includes(one)));
  const chosen = new Set(random.some(usable, 1, 2));
  if (random.chance(0.25) || chosen.has("objects and packages")) chosen.add("containers");
  return [...chosen];
}

function declare(world: World): void {
  if (world.has("containers")) world.containers.push(declareContainer(world, 2));
  else if (world.isMl) world.containers.push(world.has("unseen modules") ? UNSEEN_CELL : REFERENCE);
  if (world.has("records")) declareRecord(world);
  if (world.has("exceptions")) declareExceptions(world);
  if (world.has("GADTs")) declareGadt(world);
}

function typedItems(world: World, isCore: boolean): string[] {
  const { random } = world;
  declare(world);
  const items = world.has("unseen modules") ? [UNSEEN_CELL_MODULE] : [];
  let scope: Scope = [];
  const add = (made: Items): void => {
    items.push(...made.items);
    scope = [...scope, ...made.bound];
  };
  const bind = (made: Definition | undefined): void => made && add({ items: [letItem(made)], bound: made.bound });
  if (world.has("several files")) {
    const opening = "open FileTypes ";
    items.push(`module FileTypes = struct ${world.declarations.join("\n")} end`, opening.trim());
    for (let left = random.between(1, 2); left > 0; left--) add(structure(world, scope, world.fresh("File"), opening));
  } else items.push(...world.declarations);
  if (world.has("unseen modules") && random.chance(0.6)) add(structure(world, scope, world.fresh("Unseen")));
  if (world.has("modules")) add(renamedStructure(world, scope));
  if (world.has("functors")) add(functor(world, scope));
  if (world.has("long items")) bind(longGroup(world, scope));
  const [count, largest] = isCore ? [random.between(1, 3), 4] : [random.between(scope.length ? 0 : 1, 2), 2];
  for (let left = count; left > 0; left--) bind(definition(world, scope, random.between(2, largest)));
  if (world.isMl) bind(effect(world, scope));
  for (let left = random.between(1, 2); left > 0; left--)
    bind(isCore ? use(world, scope, 2) : observation(world, scope));
  return items;
}

export function generateProgram(seed: number): GeneratedProgram {
  const random = createRandom(seed);
  const isCore = random.chance(0.4);
  const isMl = random.chance(isCore ? 0.35 : 0.6);
  const isUntyped = isCore && random.chance(0.3);
  const features = isCore ? [] : chooseFeatures(random, isMl);
  const dialect = isMl ? "ml" : "venn";
  const plain = random.chance(isMl ? 0.6 : 0.3);
  const world = new World(random, { dialect, plain, mutant: random.chance(0.35), features: new Set(features) });
  world.library = libraryOf(world);
  const items = isUntyped ? untypedItems(world) : typedItems(world, isCore);
  return { seed, dialect, features, text: `${items.join("\n")}\n` };
}
