// Recursion in a type must pass through a constructor, or the type would denote no one set of values.

import type { AliasDefinition, Type, Variable } from "../../types/type";
import { isAtom } from "../../types/type";

/** The variables and aliases that stand under no atom, also once aliases are unfolded. */
export function unguardedIn(type: Type): Set<Variable | AliasDefinition> {
  const inBodies = new Map<AliasDefinition, Set<Variable | AliasDefinition>>();
  const gather = (part: Type, into: Set<Variable | AliasDefinition>): typeof into => {
    if (part.kind === "variable") into.add(part);
    else if (part.kind === "alias") {
      const { definition } = part;
      let inner = inBodies.get(definition);
      if (!inner) {
        inBodies.set(definition, (inner = new Set()));
        gather(definition.body, inner);
      }
      into.add(definition);
      for (const found of [...inner]) {
        const index = definition.parameters.indexOf(found as Variable);
        if (index < 0) into.add(found);
        else gather(part.parts[index], into);
      }
    } else if (!isAtom(part)) for (const operand of part.parts) gather(operand, into);
    return into;
  };
  return gather(type, new Set());
}
