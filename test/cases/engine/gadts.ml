type _ term = Int : int -> int term | Zero : int term | Bool : bool -> bool term | Text : string -> string term
let ints : int term -> int = function Int n -> n | Zero -> 0
let same_result : int term -> int = function Int n -> n (* ! non-exhaustive-match: Zero *)
let all : type a. a term -> a = function Int n -> n | Zero -> 0 | Bool b -> b | Text s -> s
let any_index : type a. a term -> a = function Int n -> n | Zero -> 0 | Bool b -> b (* ! non-exhaustive-match: Text *)
type (_, _) pair = Ints : (int, int) pair | Bools : (bool, bool) pair | Mixed : (int, bool) pair
let diagonal : type a. (a, a) pair -> int = function Ints -> 0 | Bools -> 1
let only_handlers f = match f () with exception Not_found -> 0 (* ! type-mismatch *)
