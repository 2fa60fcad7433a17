// Where the variables of one item are used.

import type { ExpressionOf, Name, Pattern, Span } from "../../syntax/tree";
import { contains } from "../../syntax/walk";
import type { Mention } from "../navigation/mentions";
import { mentionsIn } from "../navigation/mentions";
import { asBound } from "../navigation/resolve";
import type { Site } from "../site";

/** Nearly every variable is used in a plain expression. Only the others need a list of all the item's mentions. */
export class Uses {
  /** For each name that binds, the first expression that names it. */
  private readonly plain = new Map<Name | undefined, Name>();
  private mentions: Map<string, Mention[]> | undefined;
  private readonly references: Site["unit"]["references"];

  constructor(private readonly site: Site) {
    this.references = site.unit.references;
  }

  note({ path: { name } }: ExpressionOf<"name">): void {
    const entry = name.start < name.end ? this.references.get(name) : undefined;
    const binder = entry?.kind === "value" ? asBound(entry).definition?.name : undefined;
    if (!this.plain.has(binder)) this.plain.set(binder, name);
  }

  /** The unqualified names of values that have this spelling. */
  spelled(text: string): readonly Mention[] {
    if (!this.mentions) {
      const mentions = (this.mentions = new Map<string, Mention[]>());
      for (const mention of mentionsIn([this.site.unit.item])) {
        if (mention.space !== "value" || mention.modules.length) continue;
        if (!mentions.get(mention.name.text)?.push(mention)) mentions.set(mention.name.text, [mention]);
      }
    }
    return this.mentions.get(text) ?? [];
  }

  /** Whether a variable of the pattern may be used, at a place that `counts`. */
  has(name: Name, pattern: Pattern, counts: (at: Span) => boolean = () => true): boolean {
    const first = this.plain.get(name);
    if (first && counts(first)) return true;
    return this.spelled(name.text).some((one) => !one.binds && counts(one.name) && this.mayLeadTo(one, pattern));
  }

  /** A use that was not resolved may be of any variable of its spelling. */
  private mayLeadTo(use: Mention, pattern: Pattern): boolean {
    const entry = this.references.get(use.name);
    if (entry?.kind !== "value") return true;
    const { definition } = asBound(entry);
    return definition?.file === this.site.analysis.file && contains(pattern, definition.name);
  }
}
