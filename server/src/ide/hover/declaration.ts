// Hover on the name of a type, a constructor, a field or a module.

import type { ConstructorEntry, Entry, FieldEntry, TypeEntry, ValueEntry } from "../../scopes/entries";
import { NOUNS } from "../../scopes/entries";
import type { Name } from "../../syntax/tree";
import { arrow, nominal } from "../../types/build";
import { VariableNames } from "../../types/print";
import { expose, monomorphic, unfold } from "../../types/substitute";
import type { Declaration, Type } from "../../types/type";
import type { Reading } from "../reading";
import { pathOf, vocabularyIn } from "../vocabulary";
import { valueName } from "../wording";
import type { Section } from "./section";
import { declared, WIDTH } from "./section";

type Write = (type: Type) => string;

const MOST_LINES = 24;
const MOST_MEMBERS = 10;

/** On one line if they fit, else one to a line. */
function layOut(head: string, members: string[], oneLine: string, linePrefix: string, foot: string = ""): string {
  if (head.length + oneLine.length <= WIDTH) return `${head} ${oneLine}`;
  const lines = members.slice(0, MOST_LINES).map((member) => `  ${linePrefix}${member}`);
  if (members.length > lines.length) lines.push(`  (* and ${members.length - lines.length} more *)`);
  return [head, ...lines].join("\n") + foot;
}

function fieldsOf({ fields }: Declaration, write: Write): string[] {
  return fields.map(({ name, mutable, type }) => `${mutable ? "mutable " : ""}${name} : ${write(type)};`);
}

/** The fields of an inline record stand in the place of its name. */
function payloadText(payload: Type, write: Write): string {
  const record = payload.kind === "nominal" && payload.declaration.form === "record" ? payload.declaration : undefined;
  const isInline = record && /(^|\.)[A-Z]\w*$/.test(record.name);
  if (isInline) return `{ ${fieldsOf(record, write).join(" ").slice(0, -1)} }`;
  return payload.kind === "arrow" || payload.kind === "union" ? `(${write(payload)})` : write(payload);
}

function typeText({ name, parameters, body }: TypeEntry, write: Write): string {
  const isOwn = body.kind === "nominal" && body.declaration.name === name && body.parts.length === parameters.length;
  const own = isOwn ? body.declaration : undefined;
  const names = (own?.parameters ?? parameters).map(write);
  const head = `type ${names.length > 1 ? `(${names.join(", ")}) ` : names.map((one) => `${one} `).join("")}${name}`;
  if (own?.form === "variant") {
    const cases = own.constructors.map(({ name: written, payload }) => {
      const label = written === "::" ? "(::)" : written;
      return payload ? `${label} of ${payloadText(payload, write)}` : label;
    });
    return layOut(`${head} =`, cases, cases.join(" | "), "| ");
  }
  if (own?.form === "record") {
    const fields = fieldsOf(own, write);
    return layOut(`${head} = {`, fields, `${fields.join(" ").slice(0, -1)} }`, "", "\n}");
  }
  if (own?.form === "extensible") return `${head} = ..`;
  if (own) return own.privately ? `${head} = private ${write(own.privately)}` : head;
  const text = write(body.kind === "alias" && body.definition.name === name ? unfold(body) : body);
  if (text === name) return head;
  return text.includes("\n") ? `${head} =\n${text.replace(/^/gm, "  ")}` : `${head} = ${text}`;
}

function constructorText({ name, of }: ConstructorEntry, write: Write): string {
  const { payload, result } = of.generalised ?? { ...of, result: nominal(of.declaration, of.declaration.parameters) };
  const label = name === "::" ? "(::)" : name;
  return declared(label, payload ? `${payloadText(payload, write)} -> ${write(result)}` : write(result));
}

function fieldText({ name, declaration, index }: FieldEntry, write: Write): string {
  const { mutable, type } = declaration.fields[index];
  const accessor = arrow(nominal(declaration, declaration.parameters), type);
  return declared(`${mutable ? "mutable " : ""}${name}`, write(accessor));
}

function moduleText({ site, scope, vocabulary }: Reading, name: Name): string {
  const before = site.analysis.tree.text.slice(Math.max(0, name.start - 200), name.start);
  const qualifiers = /(?:[A-Z][\w']*\.)*$/.exec(before)?.[0].split(".").slice(0, -1) ?? [];
  const { modules } = pathOf([...qualifiers, name.text], "");
  const values = [scope, site.unit.scopeAfter].map((one) => one.list("value", modules)).find(({ length }) => length);
  if (!values) return `module ${name.text}`;
  const position = ({ definition }: ValueEntry): number => definition?.name.start ?? 0;
  const shown = values.toSorted((left, right) => position(left) - position(right)).slice(0, MOST_MEMBERS);
  const lines = shown.map((value) => {
    const type = vocabulary.print(vocabulary.summariseValue(value).summary, { maxLength: WIDTH });
    return `  val ${valueName(value.name)} : ${type}`;
  });
  if (values.length > shown.length) lines.push(`  (* and ${values.length - shown.length} more values *)`);
  return [`module ${name.text} : sig`, ...lines, "end"].join("\n");
}

export function declarationSections(reading: Reading, name: Name, entry: Exclude<Entry, ValueEntry>): Section[] {
  const { unit, analysis } = reading.site;
  // A declaration is written with the names that it brings.
  const vocabulary = unit.facts ? reading.vocabulary : vocabularyIn(analysis, unit.scopeAfter);
  const names = new VariableNames();
  const write: Write = (type) =>
    vocabulary.print(monomorphic(type.kind === "variable" ? expose(type) : type), { names, width: WIDTH });
  const text = (): string => {
    switch (entry.kind) {
      case "type":
        return typeText(entry, write);
      case "constructor":
        return constructorText(entry, write);
      case "field":
        return fieldText(entry, write);
      case "module":
        return moduleText(reading, name);
      case "moduleType":
        return `module type ${entry.name}`;
      default:
        return `${NOUNS[entry.kind]} ${entry.name}`;
    }
  };
  return [{ role: "summary", text: text() }];
}
