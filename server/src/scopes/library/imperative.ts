// What the built-in library adds for a `.ml` file on a machine without OCaml. A module that is also in the pure
// library is continued here.

import { each } from "./each";

const STDLIB = `
type 'a ref = { mutable contents : 'a }
val ref : 'a -> 'a ref
val ( ! ) : 'a ref -> 'a
val ( := ) : 'a ref -> 'a -> unit
${each("incr decr", "int ref -> unit")}
type in_channel
type out_channel
val stdin : in_channel
${each("stdout stderr", "out_channel")}
${each("open_in open_in_bin", "string -> in_channel")}
${each("open_out open_out_bin", "string -> out_channel")}
val close_in : in_channel -> unit
${each("close_out flush", "out_channel -> unit")}
val input_line : in_channel -> string
val input_char : in_channel -> char
val input_value : in_channel -> 'a
val output_string : out_channel -> string -> unit
val output_char : out_channel -> char -> unit
val output_value : out_channel -> 'a -> unit
val read_line : unit -> string
val read_int : unit -> int
val at_exit : (unit -> unit) -> unit
type ('a, 'b, 'c, 'd, 'e, 'f) format6
type ('a, 'b, 'c, 'd) format4 = ('a, 'b, 'c, 'c, 'c, 'd) format6
type ('a, 'b, 'c) format = ('a, 'b, 'c, 'c) format4
val string_of_format : ('a, 'b, 'c, 'd, 'e, 'f) format6 -> string
${each("__FILE__ __LOC__ __MODULE__", "string")}
val __LINE__ : int
`;

const ARRAY = `
type 'a t = 'a array
val length : 'a array -> int
val get : 'a array -> int -> 'a
val set : 'a array -> int -> 'a -> unit
val make : int -> 'a -> 'a array
val init : int -> (int -> 'a) -> 'a array
val make_matrix : int -> int -> 'a -> 'a array array
val append : 'a array -> 'a array -> 'a array
val sub : 'a array -> int -> int -> 'a array
val copy : 'a array -> 'a array
val fill : 'a array -> int -> int -> 'a -> unit
val blit : 'a array -> int -> 'a array -> int -> int -> unit
val to_list : 'a array -> 'a list
val of_list : 'a list -> 'a array
val iter : ('a -> unit) -> 'a array -> unit
val iteri : (int -> 'a -> unit) -> 'a array -> unit
val map : ('a -> 'b) -> 'a array -> 'b array
val mapi : (int -> 'a -> 'b) -> 'a array -> 'b array
val fold_left : ('a -> 'b -> 'a) -> 'a -> 'b array -> 'a
val fold_right : ('a -> 'b -> 'b) -> 'a array -> 'b -> 'b
${each("for_all exists", "('a -> bool) -> 'a array -> bool")}
val mem : 'a -> 'a array -> bool
${each("sort stable_sort", "('a -> 'a -> int) -> 'a array -> unit")}
`;

const BYTES = `
type t = bytes
val length : bytes -> int
val get : bytes -> int -> char
val set : bytes -> int -> char -> unit
val create : int -> bytes
val make : int -> char -> bytes
val of_string : string -> bytes
val to_string : bytes -> string
val sub_string : bytes -> int -> int -> string
`;

const HASHTBL = `
type ('a, 'b) t
val create : ?random:bool -> int -> ('a, 'b) t
${each("clear reset", "('a, 'b) t -> unit")}
val copy : ('a, 'b) t -> ('a, 'b) t
${each("add replace", "('a, 'b) t -> 'a -> 'b -> unit")}
val find : ('a, 'b) t -> 'a -> 'b
val find_opt : ('a, 'b) t -> 'a -> 'b option
val find_all : ('a, 'b) t -> 'a -> 'b list
val mem : ('a, 'b) t -> 'a -> bool
val remove : ('a, 'b) t -> 'a -> unit
val iter : ('a -> 'b -> unit) -> ('a, 'b) t -> unit
val fold : ('a -> 'b -> 'c -> 'c) -> ('a, 'b) t -> 'c -> 'c
val length : ('a, 'b) t -> int
val hash : 'a -> int
`;

const BUFFER = `
type t
val create : int -> t
val contents : t -> string
val length : t -> int
${each("clear reset", "t -> unit")}
val add_char : t -> char -> unit
val add_string : t -> string -> unit
val add_buffer : t -> t -> unit
`;

const PRINTF = `
${each("printf eprintf", "('a, out_channel, unit) format -> 'a")}
val fprintf : out_channel -> ('a, out_channel, unit) format -> 'a
val sprintf : ('a, unit, string) format -> 'a
val bprintf : Buffer.t -> ('a, Buffer.t, unit) format -> 'a
val ksprintf : (string -> 'd) -> ('b, unit, string, 'd) format4 -> 'b
`;

const FORMAT = `
type formatter
${each("std_formatter err_formatter", "formatter")}
${each("printf eprintf", "('a, formatter, unit) format -> 'a")}
val fprintf : formatter -> ('a, formatter, unit) format -> 'a
val sprintf : ('a, unit, string) format -> 'a
val asprintf : ('a, formatter, unit, string) format4 -> 'a
val pp_print_string : formatter -> string -> unit
val pp_print_int : formatter -> int -> unit
`;

const LIST_LABELS = `
val length : 'a list -> int
val rev : 'a list -> 'a list
val init : len:int -> f:(int -> 'a) -> 'a list
val iter : f:('a -> unit) -> 'a list -> unit
${each("map rev_map", "f:('a -> 'b) -> 'a list -> 'b list")}
val mapi : f:(int -> 'a -> 'b) -> 'a list -> 'b list
val filter : f:('a -> bool) -> 'a list -> 'a list
val filter_map : f:('a -> 'b option) -> 'a list -> 'b list
val fold_left : f:('a -> 'b -> 'a) -> init:'a -> 'b list -> 'a
val fold_right : f:('a -> 'b -> 'b) -> 'a list -> init:'b -> 'b
${each("for_all exists", "f:('a -> bool) -> 'a list -> bool")}
val find_opt : f:('a -> bool) -> 'a list -> 'a option
val sort : cmp:('a -> 'a -> int) -> 'a list -> 'a list
`;

/** `Rest` is an unknown module. It stands for the members of the real signature that are left out here. */
function ordered(result: string, element: string): string {
  return `
module type OrderedType = sig type t val compare : t -> t -> int end
module type S = sig include Rest.S ${result} end
module Make (Ord : OrderedType) : S with type ${element} = Ord.t
`;
}

const MAP = `
type key
type +'a t
val empty : 'a t
val is_empty : 'a t -> bool
val singleton : key -> 'a -> 'a t
val add : key -> 'a -> 'a t -> 'a t
val update : key -> ('a option -> 'a option) -> 'a t -> 'a t
val remove : key -> 'a t -> 'a t
val mem : key -> 'a t -> bool
val find : key -> 'a t -> 'a
val find_opt : key -> 'a t -> 'a option
val iter : (key -> 'a -> unit) -> 'a t -> unit
val fold : (key -> 'a -> 'b -> 'b) -> 'a t -> 'b -> 'b
val map : ('a -> 'b) -> 'a t -> 'b t
val filter : (key -> 'a -> bool) -> 'a t -> 'a t
val cardinal : 'a t -> int
val bindings : 'a t -> (key * 'a) list
`;

const SET = `
type elt
type t
val empty : t
val is_empty : t -> bool
val singleton : elt -> t
${each("add remove", "elt -> t -> t")}
val mem : elt -> t -> bool
${each("union inter diff", "t -> t -> t")}
${each("equal subset", "t -> t -> bool")}
val compare : t -> t -> int
val iter : (elt -> unit) -> t -> unit
val fold : (elt -> 'a -> 'a) -> t -> 'a -> 'a
val filter : (elt -> bool) -> t -> t
val cardinal : t -> int
val elements : t -> elt list
val of_list : elt list -> t
`;

const CONTAINER = `
type 'a t
exception Empty
val create : unit -> 'a t
val push : 'a -> 'a t -> unit
${each("pop top", "'a t -> 'a")}
val clear : 'a t -> unit
val is_empty : 'a t -> bool
val length : 'a t -> int
val iter : ('a -> unit) -> 'a t -> unit
`;

const SEQ = `
type 'a t = unit -> 'a node
and 'a node = Nil | Cons of 'a * 'a t
val empty : 'a t
val map : ('a -> 'b) -> 'a t -> 'b t
val filter : ('a -> bool) -> 'a t -> 'a t
val fold_left : ('a -> 'b -> 'a) -> 'a -> 'b t -> 'a
val iter : ('a -> unit) -> 'a t -> unit
`;

/** With these, `List` has every value that it has in OCaml 5.4. */
const LIST = `
val compare_lengths : 'a list -> 'b list -> int
val compare_length_with : 'a list -> int -> int
val singleton : 'a -> 'a list
val equal : ('a -> 'a -> bool) -> 'a list -> 'a list -> bool
val compare : ('a -> 'a -> int) -> 'a list -> 'a list -> int
val fold_left_map : ('s -> 'a -> 's * 'b) -> 's -> 'a list -> 's * 'b list
val rev_map2 : ('a -> 'b -> 'c) -> 'a list -> 'b list -> 'c list
val fold_left2 : ('s -> 'a -> 'b -> 's) -> 's -> 'a list -> 'b list -> 's
val fold_right2 : ('a -> 'b -> 's -> 's) -> 'a list -> 'b list -> 's -> 's
${each("for_all2 exists2", "('a -> 'b -> bool) -> 'a list -> 'b list -> bool")}
val memq : 'a -> 'a list -> bool
val find_index : ('a -> bool) -> 'a list -> int option
val find_mapi : (int -> 'a -> 'b option) -> 'a list -> 'b option
val filteri : (int -> 'a -> bool) -> 'a list -> 'a list
${each("take drop", "int -> 'a list -> 'a list")}
${each("take_while drop_while", "('a -> bool) -> 'a list -> 'a list")}
val partition_map : ('a -> ('b, 'c) Either.t) -> 'a list -> 'b list * 'c list
val assq : 'k -> ('k * 'v) list -> 'v
val assq_opt : 'k -> ('k * 'v) list -> 'v option
val mem_assq : 'k -> ('k * 'v) list -> bool
val remove_assq : 'k -> ('k * 'v) list -> ('k * 'v) list
val fast_sort : ('a -> 'a -> int) -> 'a list -> 'a list
val merge : ('a -> 'a -> int) -> 'a list -> 'a list -> 'a list
val to_seq : 'a list -> 'a Seq.t
val of_seq : 'a Seq.t -> 'a list
`;

export const IMPERATIVE_LIBRARY: Record<string, string> = {
  Stdlib: STDLIB,
  List: LIST,
  Array: ARRAY,
  Bytes: BYTES,
  Hashtbl: HASHTBL,
  Buffer: BUFFER,
  Printf: PRINTF,
  Format: FORMAT,
  ListLabels: LIST_LABELS,
  Map: ordered(MAP, "key"),
  Set: ordered(SET, "elt"),
  Stack: CONTAINER,
  Queue: CONTAINER,
  Seq: SEQ,
  Obj: "val magic : 'a -> 'b",
};
