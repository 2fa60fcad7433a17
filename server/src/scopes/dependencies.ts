// What a piece of work asked about its surroundings. Its result holds for as long as every answer is the same.

import { outsideSessions } from "../types/session";

/** Anything whose answers an edit can change: the scope before an item, or a module. */
export interface Source<Question extends string = string> {
  answer(question: Question, name: string): unknown;
}

interface Dependency {
  readonly source: Source;
  readonly question: string;
  readonly name: string;
  readonly answer: unknown;
}

export function sameElements(left: readonly unknown[] | undefined, right: readonly unknown[]): boolean {
  if (left === right) return true;
  if (left?.length !== right.length) return false;
  for (let index = 0; index < right.length; index++) if (left[index] !== right[index]) return false;
  return true;
}

function sameAnswer(left: unknown, right: unknown): boolean {
  if (left === right) return true;
  if (!left || !right) return false;
  if (Array.isArray(left) && Array.isArray(right)) return sameElements(left, right);
  const before: { kind?: string; reason?: string } = left;
  const now: typeof before = right;
  return before.kind === "unknown" && now.kind === "unknown" && before.reason === now.reason;
}

const SCANNED = 16;
const NONE: readonly Dependency[] = [];

export class Dependencies {
  private asked: Dependency[] = [];
  private byName: Map<string, Dependency[]> | undefined;

  /** The same question has the same answer throughout one piece of work. */
  find(source: Source, question: string, name: string): Dependency | undefined {
    if (!this.byName && this.asked.length > SCANNED) {
      this.byName = new Map();
      for (const one of this.asked) this.index(one);
    }
    for (const one of this.byName ? (this.byName.get(name) ?? NONE) : this.asked)
      if (one.name === name && one.source === source && one.question === question) return one;
    return undefined;
  }

  add(source: Source, question: string, name: string, answer: unknown): void {
    const added = { source, question, name, answer };
    this.asked.push(added);
    if (this.byName) this.index(added);
  }

  private index(dependency: Dependency): void {
    const others = this.byName?.get(dependency.name);
    if (others) others.push(dependency);
    else this.byName?.set(dependency.name, [dependency]);
  }

  /** Asks again in the first order, so that a module is brought up to date before its members are looked at. */
  hold(): boolean {
    return this.asked.every(({ source, question, name, answer }) => sameAnswer(answer, source.answer(question, name)));
  }

  /** Frees what only served to skip repeated questions. */
  settle(): void {
    this.byName = undefined;
    this.asked = this.asked.slice();
  }
}

let current: Dependencies | undefined;

export function recording<Result>(into: Dependencies | undefined, work: () => Result): Result {
  const enclosing = current;
  current = into;
  try {
    return work();
  } finally {
    current = enclosing;
  }
}

/** Notes the question and its answer, but not what the source asks in turn. */
export function ask<Question extends string>(source: Source<Question>, question: Question, name: string = ""): unknown {
  const asker = current;
  if (!asker) return source.answer(question, name);
  const known = asker.find(source, question, name);
  if (known) return known.answer;
  current = undefined;
  try {
    const answer = source.answer(question, name);
    asker.add(source, question, name, answer);
    return answer;
  } finally {
    current = asker;
  }
}

/** Runs work later, whose questions still count for the work that was under way when this was made. */
export class Later {
  private readonly owner = current;

  run<Result>(work: () => Result): Result {
    return outsideSessions(() => recording(this.owner, work));
  }
}

export function deferred<Result>(work: () => Result): () => Result {
  const later = new Later();
  return () => later.run(work);
}
