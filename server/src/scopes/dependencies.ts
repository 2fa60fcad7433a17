// What a piece of work asked about its surroundings. Its result holds for as long as every answer is the same.

import { outsideSessions } from "../types/session";

/** Anything whose answers an edit can change: the scope before an item, or a module. */
export interface Source<Question extends string = string> {
  readonly isScope?: boolean;
  /** The file whose pass alone decides the answers, if there is one. */
  readonly home?: string;
  answer(question: Question, name: string): unknown;
}

/** The names that may mean something else in a scope of `file` than in an earlier one. Other files have not changed. */
export interface ChangedNames {
  readonly file: string;
  /** The names, if they are few. */
  readonly few: readonly string[] | undefined;
  has(name: string): boolean;
}

export function isForeign({ home }: Pick<Source, "home">, file: string): boolean {
  return home !== undefined && home !== file;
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
const SUMMARISED_FROM = 40;
const NONE: readonly Dependency[] = [];

export class Dependencies {
  private asked: Dependency[] = [];
  private byName: Map<string, Dependency[]> | undefined;
  /** For a long list: the names that scopes were asked about, and the questions to what its own file can change. */
  private summary: { names: Set<string>; others: Dependency[] } | undefined;

  /** The questions of neighbouring items, each asked once, without those that one of the `own` entries answers. */
  static merged(all: readonly Dependencies[], own: ReadonlySet<unknown>): Dependencies {
    const merged = new Dependencies();
    const seen = new Map<string, unknown>();
    for (const one of all.flatMap(({ asked }) => asked)) {
      const key = one.source.isScope && `${one.question} ${one.name}`;
      if (own.has(one.answer) || (key && seen.has(key) && sameAnswer(seen.get(key), one.answer))) continue;
      if (key) seen.set(key, one.answer);
      merged.asked.push(one);
    }
    return merged;
  }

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
    this.summary = undefined;
    if (this.byName) this.index(added);
  }

  private index(dependency: Dependency): void {
    const others = this.byName?.get(dependency.name);
    if (others) others.push(dependency);
    else this.byName?.set(dependency.name, [dependency]);
  }

  /** At least the questions whose answers may have changed. */
  private touchedBy({ file, few }: ChangedNames): readonly Dependency[] {
    const { asked } = this;
    if (!few || asked.length < SUMMARISED_FROM) return asked;
    const { names, others } = (this.summary ??= {
      names: new Set(asked.filter(({ source }) => source.isScope).map(({ name }) => name)),
      others: asked.filter(({ source }) => !source.isScope && !isForeign(source, file)),
    });
    return few.some((name) => names.has(name)) ? asked : others;
  }

  /** Asks again in the first order, so that a module is brought up to date before its members are looked at. */
  hold(changes?: ChangedNames): boolean {
    for (const { source, question, name, answer } of changes ? this.touchedBy(changes) : this.asked) {
      const { isScope } = source;
      if (changes && (isScope ? !changes.has(name) : isForeign(source, changes.file))) continue;
      if (!sameAnswer(answer, source.answer(question, name))) return false;
    }
    return true;
  }

  /** Frees what only served to skip repeated questions. */
  settle(): void {
    this.byName = undefined;
    this.asked = this.asked.slice();
  }
}

let current: Dependencies | undefined;

export function isRecording(): boolean {
  return current !== undefined;
}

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

/** Work for later, whose questions still count for the work that put it off. */
export function deferred<Result>(work: () => Result): () => Result {
  const owner = current;
  return () => outsideSessions(() => recording(owner, work));
}
