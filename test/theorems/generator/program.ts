// The program of a seed, as source text.

import { createRandom } from "../random";
import { definition, libraryOf, use } from "./definitions";
import { untypedItems } from "./untyped";
import { World } from "./world";

function typedItems(world) {
  const { random } = world;
  const items = [...world.declarations];
  let scope = [];
  const add = (made) => {
    if (!made) return;
    items.push(`let ${made.pattern} = ${made.value}`);
    scope = [...scope, ...made.bound];
  };
  for (let left = random.between(1, 3); left > 0; left--) add(definition(world, scope, random.between(2, 4)));
  for (let left = random.between(1, 2); left > 0; left--) add(use(world, scope, 2));
  return items;
}

/** `style` is `typed`, `mutant` (typed, with slips) or `untyped`. */
export function generateProgram(seed) {
  const random = createRandom(seed);
  const dialect = random.chance(0.65) ? "venn" : "ml";
  const style = random.oneOf([5, () => "typed"], [3, () => "mutant"], [2, () => "untyped"]);
  const world = new World(random, { dialect, plain: random.chance(0.35), mutant: style === "mutant" });
  world.library = libraryOf(world);
  const items = style === "untyped" ? untypedItems(world) : typedItems(world);
  return { seed, dialect, style, text: `${items.join("\n")}\n` };
}
