import { projectTests } from "./support";

const STANDARD = {
  "/ocaml/stdlib.mli": "module Lexing = Lexing  module Sys = Sys",
  "/ocaml/camlinternalFormatBasics.mli": "",
  "/ocaml/sys.mli": "val opaque_identity : 'a -> 'a",
  "/ocaml/lexing.mli": `type lexbuf  val buffer : lexbuf  val lexeme : lexbuf -> string
    val lexeme_char : lexbuf -> int -> char  val lexeme_start : lexbuf -> int`,
};
const using = (stanzas: string) => ({ ...STANDARD, dune: `${stanzas} (executable (name main))` });

describe("a generated module", () =>
  projectTests(
    {
      "has a grammar's tokens and entry points": {
        ...using("(menhir (modules parser))"),
        "ast.ml": "type t = [ `Sum | `Product ]",
        "parser.mly": `%{\nopen Ast\n(* %token NO %} *)\n%}
          %token <[ \`Int of int | \`Arrow of int -> int ]> VALUE "value" /* %token NEITHER */
          %token PLUS "+" [@cost 1] // %token NOR
          %left PLUS
          %start <t> one
          %start two
          %type <t list> two
          %%
          one: VALUE { \`Sum }`,
        "main.ml": `let f (t : Parser.token) = match t with Parser.PLUS | VALUE (\`Int _) -> () (* ! non-exhaustive-match: VALUE (\`Arrow _) *)
          let one = Parser.one (fun _ -> PLUS) Lexing.buffer (* = Ast.t *)
          let two = Parser.two (fun _ -> PLUS) Lexing.buffer (* = Ast.t list *)
          let failure = Parser.Error (* = exn *)
          let no = Parser.NO (* ! unbound-name *)`,
      },
      "follows Menhir's flags and parameters": {
        ...using(
          "(menhir (modules tokens) (flags --only-tokens)) (menhir (modules head tail) (merge_into parser) (flags --external-tokens Tokens))",
        ),
        "tokens.mly": "%token A\n%%",
        "head.mly": "%parameter <X : sig type t end>\n%token A\n%%",
        "tail.mly": "%start <X.t> go\n%%",
        "main.ml":
          "module P = Parser.Make (struct type t = int end)\nlet v = P.go (fun _ -> Tokens.A) Lexing.buffer (* = int *)",
      },
      "has a lexer's rules, with the types of their actions": {
        ...using("(ocamllex lexer)"),
        "lexer.mll": `{ let brace = '}' (* } *) }
          let digit = ['0'-'9']
          rule token depth = parse
            | digit as d { \`Digit d }
            | ('-' as sign)? (digit+ as ds) { \`Number (sign, ds) }
            | "{" { skip depth lexbuf }
          and skip depth = shortest _* "}" { token depth lexbuf }
          { let after = \`After }`,
        "main.ml": `let v = Lexer.token () Lexing.buffer (* = \`Digit of char | \`Number of char option * string *)
          let rest = (Lexer.brace, Lexer.after) (* = char * \`After *)`,
      },
      "is dynamic when its lexer cannot be made out": {
        ...using("(ocamllex lexer)"),
        "lexer.mll": "rule token = parse ((",
        "main.ml": "let v = Lexer.token (* ! unsupported: lexer.mll *)",
      },
    },
    { standardLibrary: () => "/ocaml" },
  ));
