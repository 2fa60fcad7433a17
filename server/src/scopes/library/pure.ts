// The signatures of the built-in library that need no mutable state. They are all that a `.venn` file sees, and the
// evaluator implements every value here.

import { each } from "./each";

const STDLIB = `
type ('a, 'b) result = Ok of 'a | Error of 'b
exception Exit
external raise : exn -> 'a = "%raise"
external raise_notrace : exn -> 'a = "%raise_notrace"
${each("failwith invalid_arg", "string -> 'a")}
val exit : int -> 'a
external ( = ) : 'a -> 'a -> bool = "%equal"
external ( <> ) : 'a -> 'a -> bool = "%notequal"
external ( < ) : 'a -> 'a -> bool = "%lessthan"
external ( > ) : 'a -> 'a -> bool = "%greaterthan"
external ( <= ) : 'a -> 'a -> bool = "%lessequal"
external ( >= ) : 'a -> 'a -> bool = "%greaterequal"
external ( == ) : 'a -> 'a -> bool = "%eq"
external ( != ) : 'a -> 'a -> bool = "%noteq"
external compare : 'a -> 'a -> int = "%compare"
${each("min max", "'a -> 'a -> 'a")}
external not : bool -> bool = "%boolnot"
external ( && ) : bool -> bool -> bool = "%sequand"
external ( || ) : bool -> bool -> bool = "%sequor"
external ( |> ) : 'a -> ('a -> 'b) -> 'b = "%revapply"
external ( @@ ) : ('a -> 'b) -> 'a -> 'b = "%apply"
${each("~- ~+ succ pred abs lnot", "int -> int")}
${each("+ - * / mod land lor lxor lsl lsr asr", "int -> int -> int")}
${each("max_int min_int", "int")}
${each("~-. ~+. sqrt exp log log10 sin cos tan asin acos atan floor ceil abs_float", "float -> float")}
${each("+. -. *. /. ** atan2 mod_float", "float -> float -> float")}
${each("infinity neg_infinity nan max_float min_float epsilon_float", "float")}
${each("float float_of_int", "int -> float")}
${each("truncate int_of_float", "float -> int")}
val ( ^ ) : string -> string -> string
val ( @ ) : 'a list -> 'a list -> 'a list
val int_of_char : char -> int
val char_of_int : int -> char
val string_of_bool : bool -> string
val bool_of_string : string -> bool
val bool_of_string_opt : string -> bool option
val string_of_int : int -> string
val int_of_string : string -> int
val int_of_string_opt : string -> int option
val string_of_float : float -> string
val float_of_string : string -> float
val float_of_string_opt : string -> float option
val ignore : 'a -> unit
val fst : 'a * 'b -> 'a
val snd : 'a * 'b -> 'b
${each("print_string print_endline prerr_string prerr_endline", "string -> unit")}
${each("print_newline prerr_newline", "unit -> unit")}
val print_char : char -> unit
val print_int : int -> unit
val print_float : float -> unit
`;

const LIST = `
type 'a t = 'a list = [] | (::) of 'a * 'a list
val length : 'a list -> int
val is_empty : 'a list -> bool
val cons : 'a -> 'a list -> 'a list
val hd : 'a list -> 'a
${each("tl rev", "'a list -> 'a list")}
val nth : 'a list -> int -> 'a
val nth_opt : 'a list -> int -> 'a option
val init : int -> (int -> 'a) -> 'a list
${each("append rev_append", "'a list -> 'a list -> 'a list")}
${each("concat flatten", "'a list list -> 'a list")}
val iter : ('a -> unit) -> 'a list -> unit
val iteri : (int -> 'a -> unit) -> 'a list -> unit
${each("map rev_map", "('a -> 'b) -> 'a list -> 'b list")}
val mapi : (int -> 'a -> 'b) -> 'a list -> 'b list
val filter_map : ('a -> 'b option) -> 'a list -> 'b list
val concat_map : ('a -> 'b list) -> 'a list -> 'b list
val fold_left : ('a -> 'b -> 'a) -> 'a -> 'b list -> 'a
val fold_right : ('a -> 'b -> 'b) -> 'a list -> 'b -> 'b
val iter2 : ('a -> 'b -> unit) -> 'a list -> 'b list -> unit
val map2 : ('a -> 'b -> 'c) -> 'a list -> 'b list -> 'c list
${each("for_all exists", "('a -> bool) -> 'a list -> bool")}
val mem : 'a -> 'a list -> bool
val find : ('a -> bool) -> 'a list -> 'a
val find_opt : ('a -> bool) -> 'a list -> 'a option
val find_map : ('a -> 'b option) -> 'a list -> 'b option
${each("filter find_all", "('a -> bool) -> 'a list -> 'a list")}
val partition : ('a -> bool) -> 'a list -> 'a list * 'a list
val assoc : 'a -> ('a * 'b) list -> 'b
val assoc_opt : 'a -> ('a * 'b) list -> 'b option
val mem_assoc : 'a -> ('a * 'b) list -> bool
val remove_assoc : 'a -> ('a * 'b) list -> ('a * 'b) list
val split : ('a * 'b) list -> 'a list * 'b list
val combine : 'a list -> 'b list -> ('a * 'b) list
${each("sort stable_sort sort_uniq", "('a -> 'a -> int) -> 'a list -> 'a list")}
`;

const OPTION = `
type 'a t = 'a option = None | Some of 'a
val none : 'a option
val some : 'a -> 'a option
val value : 'a option -> default:'a -> 'a
val get : 'a option -> 'a
val bind : 'a option -> ('a -> 'b option) -> 'b option
val join : 'a option option -> 'a option
val map : ('a -> 'b) -> 'a option -> 'b option
val fold : none:'a -> some:('b -> 'a) -> 'b option -> 'a
val iter : ('a -> unit) -> 'a option -> unit
${each("is_none is_some", "'a option -> bool")}
val to_result : none:'e -> 'a option -> ('a, 'e) result
val to_list : 'a option -> 'a list
`;

const RESULT = `
type ('a, 'e) t = ('a, 'e) result = Ok of 'a | Error of 'e
val ok : 'a -> ('a, 'e) result
val error : 'e -> ('a, 'e) result
val value : ('a, 'e) result -> default:'a -> 'a
val get_ok : ('a, 'e) result -> 'a
val get_error : ('a, 'e) result -> 'e
val bind : ('a, 'e) result -> ('a -> ('b, 'e) result) -> ('b, 'e) result
val join : (('a, 'e) result, 'e) result -> ('a, 'e) result
val map : ('a -> 'b) -> ('a, 'e) result -> ('b, 'e) result
val map_error : ('e -> 'f) -> ('a, 'e) result -> ('a, 'f) result
val fold : ok:('a -> 'c) -> error:('e -> 'c) -> ('a, 'e) result -> 'c
val iter : ('a -> unit) -> ('a, 'e) result -> unit
${each("is_ok is_error", "('a, 'e) result -> bool")}
val to_option : ('a, 'e) result -> 'a option
`;

const STRING = `
type t = string
val length : string -> int
val get : string -> int -> char
val make : int -> char -> string
val init : int -> (int -> char) -> string
val sub : string -> int -> int -> string
val concat : string -> string list -> string
val split_on_char : char -> string -> string list
${each("trim escaped uppercase_ascii lowercase_ascii capitalize_ascii uncapitalize_ascii", "string -> string")}
val map : (char -> char) -> string -> string
val iter : (char -> unit) -> string -> unit
val contains : string -> char -> bool
val index : string -> char -> int
val index_opt : string -> char -> int option
val starts_with : prefix:string -> string -> bool
val ends_with : suffix:string -> string -> bool
val equal : string -> string -> bool
val compare : string -> string -> int
`;

const CHAR = `
type t = char
val code : char -> int
val chr : int -> char
val escaped : char -> string
${each("lowercase_ascii uppercase_ascii", "char -> char")}
val equal : char -> char -> bool
val compare : char -> char -> int
`;

const FUN = `
val id : 'a -> 'a
val const : 'a -> 'b -> 'a
val flip : ('a -> 'b -> 'c) -> 'b -> 'a -> 'c
val negate : ('a -> bool) -> 'a -> bool
`;

const INT = `
type t = int
${each("zero one minus_one max_int min_int", "int")}
${each("neg succ pred abs", "int -> int")}
${each("add sub mul div rem min max compare", "int -> int -> int")}
val equal : int -> int -> bool
val to_float : int -> float
val of_float : float -> int
val to_string : int -> string
`;

const EITHER = `
type ('a, 'b) t = Left of 'a | Right of 'b
val left : 'a -> ('a, 'b) t
val right : 'b -> ('a, 'b) t
${each("is_left is_right", "('a, 'b) t -> bool")}
val find_left : ('a, 'b) t -> 'a option
val find_right : ('a, 'b) t -> 'b option
val fold : left:('a -> 'c) -> right:('b -> 'c) -> ('a, 'b) t -> 'c
`;

const LAZY = `
type 'a t = 'a lazy_t
val force : 'a lazy_t -> 'a
`;

/** `Stdlib` holds what needs no qualifier. */
export const PURE_LIBRARY: Record<string, string> = {
  Stdlib: STDLIB,
  List: LIST,
  Option: OPTION,
  Result: RESULT,
  String: STRING,
  Char: CHAR,
  Fun: FUN,
  Int: INT,
  Either: EITHER,
  Lazy: LAZY,
};
