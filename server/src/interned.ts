// Names and keys are compared all the time. V8 keeps one copy of each string that has been a property's name, and
// tells two of those apart without reading them.

const MOST_KEPT = 8000;

/** Only saves time: a string that is dropped from here comes back as the same copy. */
let recent = new Map<string, string>();

export function interned(text: string): string {
  let copy = recent.get(text);
  if (copy !== undefined) return copy;
  if (recent.size >= MOST_KEPT) recent = new Map();
  [copy] = Object.keys({ __proto__: null, [text]: true });
  recent.set(copy, copy);
  return copy;
}
