// The interface that ocamlyacc or Menhir makes of a grammar.
//
//   %token <int> NUMBER        type token = NUMBER of (int) | PLUS
//   %token PLUS                exception Error
//   %start <int list> sum      val sum : (Lexing.lexbuf -> token) -> Lexing.lexbuf -> (int list)

import type { Excerpt } from "./generated-text";
import { GeneratedText } from "./generated-text";
import { tokensOf } from "./scanner";

interface Grammar {
  readonly tokens: Map<string, { name: Excerpt; type: Excerpt | undefined }>;
  readonly starts: Map<string, Excerpt>;
  readonly types: Map<string, Excerpt>;
  readonly parameters: Excerpt[];
  readonly headers: string[];
}

/** A module that a header opens or abbreviates, which the type of an entry point may need. */
const HEADER_NAMES = /^[ \t]*(?:open!?\s+[A-Z][\w'.]*|module\s+[A-Z][\w']*\s*=\s*[A-Z][\w'.]*(?=\s*$))/gm;

function readDeclarations(file: string, text: string, into: Grammar): void {
  let [keyword, depth] = ["", 0];
  let type: Excerpt | undefined;
  for (const token of tokensOf(text)) {
    const excerpt = { ...token, file };
    if (token.text === "%%") return;
    if (token.kind === "sign") depth += Number("[(".includes(token.text)) - Number("])".includes(token.text));
    else if (depth > 0) continue;
    else if (token.kind === "code") into.headers.push(token.text);
    else if (token.kind === "type" && keyword === "%parameter") into.parameters.push(excerpt);
    else if (token.kind === "type") type = excerpt;
    else if (token.kind !== "word") continue;
    else if (token.text.startsWith("%")) [keyword, type] = [token.text, undefined];
    else if (keyword === "%token") into.tokens.set(token.text, { name: excerpt, type });
    else if (keyword === "%start" || keyword === "%type") {
      if (keyword === "%start") into.starts.set(token.text, excerpt);
      if (type) into.types.set(token.text, type);
    }
  }
}

/** Stands for members that only the generator could list. */
const AND_MORE = "[%%menhir]\n";

function addTokens(out: GeneratedText, { tokens }: Grammar, flags: readonly string[]): void {
  const external = flags.includes("--external-tokens") && flags[flags.indexOf("--external-tokens") + 1];
  out.add("type token", external ? ` = ${external}.token` : tokens.size ? " =" : "");
  for (const { name, type } of external ? [] : tokens.values())
    out.add("\n  | ", name, ...(type ? [" of (", type, ")"] : []));
  out.add("\n");
}

function addEntryPoints(out: GeneratedText, { starts, types }: Grammar, before: string, after: string): void {
  for (const [name, written] of starts) {
    const type = types.get(name);
    if (type) out.add("val ", written, ` : ${before} -> (`, type, `)${after}\n`);
    else out.add(AND_MORE);
  }
}

/** `menhirFlags` is absent for ocamlyacc. Menhir can join several files into one grammar. */
export function parserInterface(files: [file: string, text: string][], menhirFlags?: readonly string[]): GeneratedText {
  const grammar: Grammar = { tokens: new Map(), starts: new Map(), types: new Map(), parameters: [], headers: [] };
  for (const [file, text] of files) readDeclarations(file, text, grammar);
  const out = new GeneratedText(files[0][0]);
  const flags = menhirFlags ?? [];
  const parameters = flags.includes("--only-tokens") ? [] : grammar.parameters;
  if (parameters.length) out.add("module Make", ...parameters.flatMap((one) => [" (", one, ")"]), " : sig\n");
  addTokens(out, grammar, flags);
  if (flags.includes("--inspection")) out.add(AND_MORE);
  if (flags.includes("--only-tokens")) return out;
  if (menhirFlags) out.add("exception Error\n");
  for (const line of menhirFlags ? (grammar.headers.join("\n").match(HEADER_NAMES) ?? []) : [])
    out.add(line.replace("=", ":="), "\n");
  addEntryPoints(out, grammar, "(Stdlib.Lexing.lexbuf -> token) -> Stdlib.Lexing.lexbuf", "");
  if (flags.includes("--table")) {
    out.add("module MenhirInterpreter : sig\n");
    out.add("include MenhirLib.IncrementalEngine.INCREMENTAL_ENGINE with type token = token\n");
    out.add(flags.includes("--inspection") ? AND_MORE : "", "end\nmodule Incremental : sig\n");
    addEntryPoints(out, grammar, "Stdlib.Lexing.position", " MenhirInterpreter.checkpoint");
    out.add("end\n");
  }
  if (parameters.length) out.add("end\n");
  return out;
}
