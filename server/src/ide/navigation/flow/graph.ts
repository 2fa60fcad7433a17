// A flow graph, as in 0-CFA: each point holds the values that can stand there, and a value is named by the place that
// makes it. Values move along edges until nothing changes.

import type { Facts } from "../../../infer/result";
import type { Label } from "../../../syntax/tree";
import type { Type } from "../../../types/type";
import type { Place } from "../../diagnostic";

/** A type that the checker found, with the facts that solve it. */
export interface Typing {
  facts: Facts;
  type: Type;
}

export interface Point {
  readonly values: Set<Value>;
  readonly sources: Set<Point>;
  readonly watchers: ((value: Value) => void)[];
  typing?: Typing;
}

export interface Value {
  /** A tag with its backquote, a constructor's name, a tuple's `*2`, or one of the forms below. */
  readonly head: string;
  readonly parts: ReadonlyMap<string, Point>;
  /** The point at which it enters the graph. */
  readonly origin?: Point;
  /** The parts that can be assigned to; for a function, its parameter. */
  readonly writable?: readonly string[];
  /** Of a function. */
  readonly label?: Label;
  /** Of a tag. */
  readonly madeAt?: Place;
  readonly typing?: Typing;
}

export const FUNCTION = "->";
export const RECORD = "{}";
/** A list, an array, a lazy value, or a value of an abstract type, whose parts are its type's arguments. */
export const CONTAINER = "[]";

/** Whatever comes from code that cannot be followed. */
export const UNKNOWN: Value = { head: "?", parts: new Map() };

export class Graph {
  private readonly pending: [Point, Value, number][] = [];
  readonly unknown: Point = { ...this.point(), values: new Set([UNKNOWN]) };
  /** What code that cannot be followed gets hold of. It may call any function in there and assign to any cell. */
  readonly escaped = this.point();

  constructor() {
    this.watch(this.escaped, ({ head, parts, writable = [] }) => {
      for (const [name, part] of parts) {
        if (writable.includes(name)) this.connect(this.unknown, part);
        if (head !== FUNCTION || name === "result") this.connect(part, this.escaped);
      }
    });
  }

  point(typing?: Typing): Point {
    return { values: new Set(), sources: new Set(), watchers: [], typing };
  }

  /** A point that holds one new value. */
  make(head: string, parts: Iterable<readonly [string, Point]>, more: Partial<Value> = {}): Point {
    const origin = this.point();
    origin.values.add({ head, parts: new Map(parts), origin, ...more });
    return origin;
  }

  /** The same for immutable data, which is worth following only once it holds something. */
  wrap(head: string, parts: readonly (readonly [string, Point])[]): Point {
    const origin = this.point();
    const value = { head, parts: new Map(parts), origin };
    for (const [, part] of parts) this.watch(part, () => this.add(origin, value));
    return origin;
  }

  closure(label: Label, parameter: Point, result: Point): Point {
    return this.make(FUNCTION, Object.entries({ parameter, result }), { label, writable: ["parameter"] });
  }

  private add(point: Point, value: Value): void {
    if (point.values.has(value)) return;
    point.values.add(value);
    if (point.watchers.length) this.pending.push([point, value, 0]);
  }

  /** Calls `watcher` on each value that the point holds or will hold, perhaps more than once. */
  watch(point: Point, watcher: (value: Value) => void): void {
    for (const value of point.values) this.pending.push([point, value, point.watchers.length]);
    point.watchers.push(watcher);
  }

  connect(from: Point, to: Point): void {
    if (to.sources.has(from)) return;
    to.sources.add(from);
    this.watch(from, (value) => this.add(to, value));
  }

  join(points: readonly Point[]): Point {
    const joined = this.point();
    for (const point of points) this.connect(point, joined);
    return joined;
  }

  read(from: Point, head: string, part: string): Point {
    const result = this.point();
    this.watch(from, (value) => {
      const inner = value === UNKNOWN ? this.unknown : value.head === head ? value.parts.get(part) : undefined;
      if (inner) this.connect(inner, result);
    });
    return result;
  }

  write(target: Point, head: string, part: string, from: Point): void {
    this.watch(target, (value) => {
      const inner = value === UNKNOWN ? this.escaped : value.head === head ? value.parts.get(part) : undefined;
      if (inner) this.connect(from, inner);
    });
  }

  /** The result of a call. Arguments meet parameters by their labels, in any order. */
  apply(callee: Point, args: readonly { label: Label; point: Point }[]): Point {
    const results = new Map<Point, Map<string, Point>>();
    const call = (target: Point, left: readonly number[]): Point => {
      if (!left.length) return target;
      const known = results.get(target) ?? new Map<string, Point>();
      const earlier = known.get(left.join());
      if (earlier) return earlier;
      const result = this.point();
      results.set(target, known.set(left.join(), result));
      const met = new Set<Value>();
      this.watch(target, (value) => {
        if (met.has(value)) return;
        met.add(value);
        if (value === UNKNOWN) {
          for (const index of left) this.connect(args[index].point, this.escaped);
          return this.add(result, UNKNOWN);
        }
        if (value.head !== FUNCTION) return;
        const [label = "", parameter, body] = [
          value.label,
          value.parts.get("parameter") as Point,
          value.parts.get("result") as Point,
        ];
        const index = left.find((one) => args[one].label.slice(1) === label.slice(1));
        if (index !== undefined) {
          const { label: given, point } = args[index];
          this.connect(given[0] === "?" ? this.read(point, "Some", "payload") : point, parameter);
          return this.connect(
            call(
              body,
              left.filter((one) => one !== index),
            ),
            result,
          );
        }
        const rest = call(body, left);
        if (label[0] === "?" && left.some((one) => !args[one].label)) return this.connect(rest, result);
        this.connect(this.closure(label, parameter, rest), result);
      });
      return result;
    };
    return call(callee, [...args.keys()]);
  }

  /** False if the work was cut short. */
  settle(budget: number): boolean {
    for (let next = this.pending.pop(); next; next = this.pending.pop()) {
      const [{ watchers }, value, from] = next;
      for (const watcher of watchers.slice(from)) watcher(value);
      if ((budget -= watchers.length - from) < 0) return false;
    }
    return true;
  }
}
