// A documentation comment as an editor shows it.
//
//   [find k] is the {b first} value.       `find k` is the **first** value.
//   @raise Not_found if there is none.     **Raises** `Not_found` if there is none.

import { codeBlock, paragraph } from "./markdown";
import type { Block, DocTag, Run } from "./odoc";
import { readDocumentation } from "./odoc";

/** Markdown whose code is in `language`, or else plain text. */
export type Markup = { language: string } | "plain";

const TITLES: Record<string, string> = { param: "Parameter", raise: "Raises", return: "Returns" };

function written(blocks: readonly Block[], markup: Markup): string {
  const texts = blocks.map((block): string => {
    if (block.kind === "code")
      return markup === "plain"
        ? block.text.replace(/^/gm, "  ")
        : codeBlock(block.text, block.isOcaml ? markup.language : "text");
    if (block.kind === "paragraph") {
      if (markup !== "plain") return paragraph(block.runs);
      const words = block.runs.map(({ text, isCode }) => (isCode ? `[${text}]` : text)).join("");
      return words.replace(/\s+/g, " ").trim();
    }
    const items = block.items.map((item) => written(item, markup)).filter(Boolean);
    return items
      .map((item, index) => {
        const bullet = block.isNumbered ? `${index + 1}. ` : "- ";
        return bullet + item.replaceAll("\n", `\n${" ".repeat(bullet.length)}`);
      })
      .join("\n");
  });
  return texts.filter(Boolean).join("\n\n");
}

function blocksOfTag({ name, subject, body }: DocTag): Block[] {
  const space: Run = { text: " ", isCode: false, style: "plain" };
  const title = TITLES[name] ?? name[0].toUpperCase() + name.slice(1);
  const lead: Run[] = [{ text: title, isCode: false, style: "bold" }, space];
  if (subject) lead.push({ text: subject, isCode: true, style: "plain" }, space);
  const [first, ...rest] = body;
  if (first?.kind === "paragraph") return [{ kind: "paragraph", runs: [...lead, ...first.runs] }, ...rest];
  return [{ kind: "paragraph", runs: lead }, ...body];
}

export function renderDocumentation(comment: string, markup: Markup): string {
  const { body, tags } = readDocumentation(comment);
  return written([...body, ...tags.flatMap(blocksOfTag)], markup);
}

/** What the comment's `@param` says of one parameter. */
export function renderParameter(comment: string, parameter: string, markup: Markup): string | undefined {
  const isAbout = ({ name, subject }: DocTag): boolean =>
    name === "param" && subject?.replace(/^[~?]/, "") === parameter;
  const tag = readDocumentation(comment).tags.find(isAbout);
  return tag && written(tag.body, markup);
}
