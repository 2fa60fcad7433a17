// Text that can be broken over lines, or cut short, at its operators.

export type Layout = string | Wrapped | Chain;

interface Wrapped {
  readonly flat: string;
  readonly before: string;
  readonly inner: Layout;
  readonly after: string;
}

/** `operators[i]` stands before `items[i + 1]`. */
interface Chain {
  readonly flat: string;
  readonly items: readonly Layout[];
  readonly operators: readonly string[];
}

const ELLIPSIS = "…";
const LONGEST_HANGING_PREFIX = 4;

export function flat(layout: Layout): string {
  return typeof layout === "string" ? layout : layout.flat;
}

export function wrap(before: string, inner: Layout, after: string): Layout {
  const text = before + flat(inner) + after;
  return typeof inner === "string" ? text : { flat: text, before, inner, after };
}

function spaced(operator: string): string {
  return operator === "," || operator === ";" ? `${operator} ` : ` ${operator} `;
}

export function chain(items: readonly Layout[], operator: string | readonly string[]): Layout {
  if (items.length === 1) return items[0];
  const operators = typeof operator === "string" ? items.slice(1).map(() => operator) : operator;
  let text = flat(items[0]);
  for (let index = 1; index < items.length; index++) text += spaced(operators[index - 1]) + flat(items[index]);
  return { flat: text, items, operators };
}

/** A chain that does not fit gets a line for each item; one of single words fills its lines. */
export function breakLines(root: Layout, width: number): string {
  let text = "";
  let column = 0;
  const write = (piece: string): void => {
    text += piece;
    column += piece.length;
  };
  const place = (layout: Layout, indent: number, trailing: number): void => {
    if (typeof layout === "string" || column + layout.flat.length + trailing <= width) return write(flat(layout));
    if ("inner" in layout) {
      write(layout.before);
      const step = layout.before.length <= LONGEST_HANGING_PREFIX ? layout.before.length : 2;
      place(layout.inner, indent + step, trailing + layout.after.length);
      return write(layout.after);
    }
    const fills = layout.items.every((item) => typeof item === "string" && !item.includes(" "));
    layout.items.forEach((item, index) => {
      const operator = layout.operators[index - 1];
      if (index && fills && column + spaced(operator).length + flat(item).length <= width) write(spaced(operator));
      else if (index) {
        column = Math.min(indent, width >> 1);
        text += `\n${" ".repeat(column)}`;
        write(`${operator} `);
      }
      const isLast = index === layout.items.length - 1;
      place(item, indent + (operator?.length ?? 1) + 1, isLast ? trailing : 0);
    });
  };
  place(root, 0, 0);
  return text;
}

function elide(layout: Layout, members: number, depth: number): Layout {
  if (typeof layout === "string") return layout;
  if ("inner" in layout) return wrap(layout.before, elide(layout.inner, members, depth), layout.after);
  if (depth === 0) return ELLIPSIS;
  const kept = layout.operators[0] === "->" ? layout.items : layout.items.slice(0, members);
  const pieces = kept.map((item) => elide(item, members, depth - 1));
  if (kept.length < layout.items.length) pieces.push(ELLIPSIS);
  return chain(pieces, layout.operators);
}

/** Leaves out the last members of long chains, then deep parts, so that a function keeps its result. */
export function cutShort(layout: Layout, maxLength: number): Layout {
  let short = layout;
  for (const [members, depth] of [
    [64, 10],
    [24, 8],
    [8, 6],
    [5, 5],
    [4, 4],
    [3, 4],
    [2, 4],
    [2, 3],
    [2, 2],
    [1, 2],
  ]) {
    if (flat(short).length <= maxLength) return short;
    short = elide(layout, members, depth);
  }
  const text = flat(short);
  return text.length <= maxLength ? short : text.slice(0, Math.max(0, maxLength - 1)).trimEnd() + ELLIPSIS;
}
