// Types that may mention each other: those of one item, or those of all the signatures of a `module rec`.

import type { ItemOf, TypeDeclaration } from "../../syntax/tree";
import { nextId } from "../../types/build";
import { completeGroup } from "../../types/declare";
import type { AliasDefinition, Declaration } from "../../types/type";
import { deferred } from "../dependencies";
import type { Entry } from "../entries";
import { Prefix } from "../environment";
import { Table } from "../table";
import { reportRepeats } from "./constructors";
import type { Site } from "./site";
import { Member, newAliasesIn } from "./type-declaration";

export interface TypeGroup {
  /** Every definition with a greater id was made for this group. */
  readonly since: number;
  readonly members: Member[];
  readonly aliases: Set<AliasDefinition>;
  readonly declarations: Declaration[];
  /** A sentence for each ill-founded recursion. */
  readonly faults: string[];
}

/** The types of one item. */
export class TypeItem {
  private known: TypeGroup | undefined;
  private inner: Site | undefined;
  /** Present while the translation of its types is put off. */
  pending: (() => void) | undefined;
  readonly members: Member[];

  /** An `anonymous` abbreviation gets no alias of its own. */
  constructor(
    readonly outer: Site,
    private readonly item: Pick<ItemOf<"typeItem">, "recursive" | "declarations">,
    readonly anonymous: boolean,
  ) {
    this.members = item.declarations.map((node) => new Member(this, node));
  }

  get group(): TypeGroup {
    return (this.known ??= this.outer.openGroup ?? { ...createTypeGroup(), members: this.members });
  }

  /** Where its definitions stand. */
  get site(): Site {
    const { outer, members } = this;
    const { scope } = outer;
    if (!this.item.recursive) return outer;
    return (this.inner ??= { ...outer, scope: new Prefix(scope, new Table(members), members.length, scope.viewpoint) });
  }

  /** Does what was put off. */
  settle(): void {
    const { pending } = this;
    if (!pending) return;
    this.pending = undefined;
    try {
      pending();
    } catch (fault) {
      this.pending = pending;
      throw fault;
    }
  }
}

export function createTypeGroup(): TypeGroup {
  return { since: nextId(), members: [], aliases: new Set(), declarations: [], faults: [] };
}

function bindsOnlyItsName({ constructors, fields, private: isPrivate }: TypeDeclaration): boolean {
  return !constructors && !fields && !isPrivate;
}

/**
 * The types come first, then their constructors and fields. Where nothing is reported, an abbreviation waits until it
 * is used: its meaning would otherwise unfold every module that it names, and theirs in turn.
 */
export function declareTypes(
  site: Site,
  item: Pick<ItemOf<"typeItem">, "recursive" | "declarations">,
  anonymous: boolean = false,
): Entry[] {
  const types = new TypeItem(site, item, anonymous);
  const { members } = types;
  const close = (): Entry[] => closeTypeGroup(types.group, site.engine.name);
  if (members.length > 1)
    reportRepeats(
      site,
      item.declarations.map(({ name }) => name),
      "type",
    );
  if (site.openGroup) site.openGroup.members.push(...members);
  else if (site.isSilent && item.declarations.every(bindsOnlyItsName)) types.pending = deferred(close);
  else return [...members, ...close()];
  return members;
}

/** Translates the types, and gives their constructors and fields. `home` is the module of their file. */
export function closeTypeGroup(group: TypeGroup, home: string): Entry[] {
  const { members } = group;
  const parts = members.flatMap((member) => member.fill());
  // A type written with `as` was completed before the members that it mentions, so it is completed again with them.
  const mentioned = [
    ...members.map(({ body }) => body),
    ...group.declarations.flatMap(({ constructors }) => constructors.flatMap(({ payload }) => payload ?? [])),
  ];
  for (const { definition } of newAliasesIn(mentioned, group.since))
    if (definition.name === undefined) group.aliases.add(definition);
  const made = [...group.aliases, ...group.declarations];
  completeGroup(made);
  for (const one of made) one.home = home;
  return parts;
}
