// OCaml's types under the shortest names that are valid at a place. It searches further than a message can afford to.
//
//   Names.key    string               the same type, under the name that was passed on
//   Set.Make(Key).t    Index.Keys.t   a functor's result, under a module that the file mentions
//   unit -> 'a Seq.node    'a Seq.t
//   < 80 methods >    Ast.iter        an object that adds nothing to a class

import { constructorOfEntry } from "../../kinded/declarations/declared";
import { argumentsOf, companionsIn } from "../../kinded/folding";
import { isSameAs, synonyms, TypeNames } from "../../kinded/naming";
import type { Scope, TypeEntry } from "../../scopes/entries";
import { pathOf } from "../../scopes/naming";
import type { Path, SourceTree } from "../../syntax/tree";
import { expand } from "../../types/kinded/expand";
import type { KindedType, TypeConstructor } from "../../types/kinded/type";
import { applied, kindOf, resolve } from "../../types/kinded/type";
import { Copier } from "../../types/kinded/walk";

/** An object with fewer methods is plain as it is, and may be like a class by chance. */
const FEWEST_METHODS_TO_NAME = 5;
const MOST_MODULES_SEARCHED = 100;
/** A module with more is likely the root of a library, all of whose files would have to be read. */
const MOST_SUBMODULES_SEARCHED = 12;

const mentioned = new WeakMap<SourceTree, string[][]>();

function modulesMentionedIn(tree: SourceTree): string[][] {
  let found = mentioned.get(tree);
  if (!found) {
    const written = [...new Set(tree.text.match(/\b(?:[A-Z][\w']*\.)+/g))].slice(0, MOST_MODULES_SEARCHED);
    mentioned.set(tree, (found = written.map((path) => path.slice(0, -1).split("."))));
  }
  return found;
}

function qualifiers(modules: readonly string[]): Path["modules"] {
  return pathOf([...modules, ""]).modules;
}

/** True for a name that only passes another on: a functor's `Names.key`, or a library's `String.t`. */
function isRelay(head: TypeConstructor): boolean {
  const source = "entry" in head ? (head.entry as TypeEntry).source : undefined;
  if (!source || source.given !== undefined || head.name !== "t") return source?.given !== undefined;
  const module = head.modules.at(-1) ?? source.home.split(".").at(-1);
  return source.home.startsWith("Stdlib") || module?.toLowerCase() === synonyms(head).at(-1)?.name;
}

export class ShortNames extends TypeNames {
  private classes: TypeConstructor[] | undefined;

  constructor(
    scope: Scope,
    private readonly tree: SourceTree,
  ) {
    super(scope);
  }

  shortened(root: KindedType): KindedType {
    const whole = resolve(this.rewriter()(root));
    const companions = companionsIn(whole);
    const namesFor = (type: KindedType): TypeConstructor[] => {
      if (type.form === "arrow") return type === whole ? [] : companions;
      const kind = type.form === "row" ? type.kind : undefined;
      return kind?.sort === "object" && !kind.abbreviation ? this.classesWith(kind.members.size) : [];
    };
    return new Copier((type, copier) => {
      for (const head of namesFor(type)) {
        const args = argumentsOf(head, type);
        if (args && this.pathOf(head)) return copier.tied(type, () => applied(head, args.map(copier.copy)));
      }
      return type.form === "variable" && type.kind ? copier.renew(type, type.level) : undefined;
    }, "everywhere").copy(whole);
  }

  protected override preferred(head: TypeConstructor): TypeConstructor {
    const own = isRelay(head) ? this.pathOf(head) : undefined;
    if (!own?.includes(".")) return head;
    const next = synonyms(head).find((other) => (this.pathOf(other) ?? own).length < own.length);
    return next ? this.preferred(next) : head;
  }

  protected override find(head: TypeConstructor): readonly string[] | undefined {
    const found = super.find(head);
    if (found || head.manifest || !head.modules.some((name) => name.includes("("))) return found;
    const isSame = isSameAs(head);
    const leads = (modules: readonly string[]): boolean => {
      const entry = this.scope.find("type", pathOf([...modules, head.name]));
      return entry.kind === "type" && isSame(entry);
    };
    const inside = (modules: readonly string[]): string[][] => {
      const members = this.scope.list("module", qualifiers(modules));
      return members.length > MOST_SUBMODULES_SEARCHED ? [] : members.map(({ name }) => [...modules, name]);
    };
    const around = modulesMentionedIn(this.tree);
    return around.find(leads) ?? around.flatMap(inside).find(leads);
  }

  private classesWith(methods: number): TypeConstructor[] {
    if (methods < FEWEST_METHODS_TO_NAME) return [];
    this.classes ??= [[], ...modulesMentionedIn(this.tree)]
      .flatMap((modules) =>
        (["class", "classType"] as const).flatMap((space) => this.scope.list(space, qualifiers(modules))),
      )
      .flatMap(({ type }) => constructorOfEntry(type) ?? []);
    return this.classes.filter(({ manifest }) => manifest && kindOf(expand(manifest))?.members.size === methods);
  }
}
