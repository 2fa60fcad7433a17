// Moves every span of a subtree in place.

import type { Span } from "./tree";

/** Relies on no object standing twice in a tree. */
export function moveNode(node: Span, distance: number): void {
  if (distance !== 0) move(node, distance);
}

function move(value: object, distance: number): void {
  const fields = value as Record<string, unknown>;
  for (const key in fields) {
    const field = fields[key];
    if (typeof field === "number") fields[key] = field + distance;
    else if (Array.isArray(field)) for (const element of field) move(element, distance);
    else if (typeof field === "object" && field !== null) move(field, distance);
  }
}
