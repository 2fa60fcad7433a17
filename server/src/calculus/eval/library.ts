// The rest of the built-in library, in the language itself. It is run and never checked. Functions that take functions
// have to be written here, so that their calls use the machine's stack.

const STDLIB = `
exception Out_of_memory
exception Sys_error of string
exception Failure of string
exception Invalid_argument of string
exception End_of_file
exception Division_by_zero
exception Not_found
exception Match_failure of (string * int * int)
exception Stack_overflow
exception Sys_blocked_io
exception Assert_failure of (string * int * int)
exception Undefined_recursive_module of (string * int * int)
exception Exit
type ('a, 'b) result = Ok of 'a | Error of 'b

let raise_notrace = raise
let failwith message = raise (Failure message)
let invalid_arg message = raise (Invalid_argument message)
let or_raise failure = function Some found -> found | None -> raise failure
let ( |> ) x f = f x
let ( @@ ) f x = f x
let ( != ) a b = not (a == b)
let ignore _ = ()
let fst (first, _) = first
let snd (_, second) = second
let min a b = if a <= b then a else b
let max a b = if a >= b then a else b
let rec rev_append front back = match front with [] -> back | x :: rest -> rev_append rest (x :: back)
let ( @ ) front back = rev_append (rev_append front []) back

let ( ~- ) n = 0 - n
let ( ~+ ) n = n + 0
let ( ~+. ) x = x *. 1.
let succ n = n + 1
let pred n = n - 1
let abs n = if n < 0 then 0 - n else n
let lnot n = -1 - n
let max_int = 4611686018427387903
let min_int = max_int + 1
let infinity = 1. /. 0.
let neg_infinity = -1. /. 0.
let nan = 0. /. 0.
let max_float = 1.7976931348623157e308
let min_float = 2.2250738585072014e-308
let epsilon_float = 2.220446049250313e-16
let float = float_of_int
let truncate = int_of_float
let int_of_char = Char.code
let char_of_int n = try Char.chr n with Invalid_argument _ -> invalid_arg "char_of_int"
let string_of_bool = function true -> "true" | false -> "false"
let bool_of_string_opt = function "true" -> Some true | "false" -> Some false | _ -> None
let bool_of_string text = or_raise (Invalid_argument "bool_of_string") (bool_of_string_opt text)
let int_of_string text = or_raise (Failure "int_of_string") (int_of_string_opt text)
let float_of_string text = or_raise (Failure "float_of_string") (float_of_string_opt text)

let print_endline text = print_string (text ^ "\\n")
let prerr_endline text = prerr_string (text ^ "\\n")
let print_newline () = print_endline ""
let prerr_newline () = prerr_endline ""
let print_char c = print_string (String.make 1 c)
let print_int n = print_string (string_of_int n)
let print_float x = print_string (string_of_float x)
`;

/** A `.venn` file cannot name these. They let the theorems run `.ml` programs. */
const REFERENCES = `
type 'a ref = { mutable contents : 'a }
let ref contents = { contents }
let ( ! ) cell = cell.contents
let ( := ) cell value = cell.contents <- value
`;

const LIST = `
type 'a t = 'a list = [] | (::) of 'a * 'a list
let rec fold_left f total = function [] -> total | x :: rest -> let next = f total x in fold_left f next rest
let cons x rest = x :: rest
let length items = fold_left (fun count _ -> count + 1) 0 items
let is_empty = function [] -> true | _ :: _ -> false
let hd = function x :: _ -> x | [] -> failwith "hd"
let tl = function _ :: rest -> rest | [] -> failwith "tl"
let rev_append = rev_append
let rev items = rev_append items []
let append = ( @ )
let fold_right f items last = fold_left (fun total x -> f x total) last (rev items)
let rev_map f items = fold_left (fun tail x -> f x :: tail) [] items
let rec map f = function [] -> [] | x :: rest -> let y = f x in let ys = map f rest in y :: ys
let concat_map f items = rev (fold_left (fun tail x -> rev_append (f x) tail) [] items)
let concat lists = concat_map (fun items -> items) lists
let flatten = concat
let filter_map f items = concat_map (fun x -> match f x with Some y -> [ y ] | None -> []) items
let filter keep items = concat_map (fun x -> if keep x then [ x ] else []) items
let find_all = filter
let iter f items = fold_left (fun () x -> f x; ()) () items
let rec find_map f = function
  | [] -> None
  | x :: rest -> (match f x with None -> find_map f rest | found -> found)
let find_opt wanted items = find_map (fun x -> if wanted x then Some x else None) items
let find wanted items = or_raise Not_found (find_opt wanted items)
let exists wanted items = find_opt wanted items <> None
let for_all wanted items = not (exists (fun x -> not (wanted x)) items)
let mem x items = exists (fun y -> compare y x = 0) items
let assoc_opt key pairs = find_map (fun (k, v) -> if compare k key = 0 then Some v else None) pairs
let assoc key pairs = or_raise Not_found (assoc_opt key pairs)
let mem_assoc key pairs = assoc_opt key pairs <> None
let rec remove_assoc key = function
  | [] -> []
  | pair :: rest -> if compare (fst pair) key = 0 then rest else pair :: remove_assoc key rest
let rec nth_opt items n =
  match items with
  | _ when n < 0 -> invalid_arg "List.nth"
  | [] -> None
  | x :: rest -> if n = 0 then Some x else nth_opt rest (n - 1)
let nth items n = or_raise (Failure "nth") (nth_opt items n)
let init count f =
  let rec from n made = if n = count then rev made else from (n + 1) (f n :: made) in
  if count < 0 then invalid_arg "List.init" else from 0 []
let mapi f items = rev (snd (fold_left (fun (n, made) x -> (n + 1, f n x :: made)) (0, []) items))
let iteri f items = ignore (mapi f items)
let rec in_step name f made lefts rights =
  match (lefts, rights) with
  | ([], []) -> rev made
  | (x :: xs, y :: ys) -> in_step name f (f x y :: made) xs ys
  | _ -> invalid_arg name
let map2 f lefts rights = in_step "List.map2" f [] lefts rights
let iter2 f lefts rights = ignore (in_step "List.iter2" f [] lefts rights)
let combine lefts rights = in_step "List.combine" (fun x y -> (x, y)) [] lefts rights
let split pairs = (map fst pairs, map snd pairs)
let partition test items =
  let (yes, no) = fold_left (fun (yes, no) x -> if test x then (x :: yes, no) else (yes, x :: no)) ([], []) items in
  (rev yes, rev no)
let sort order items =
  let rec merge made lefts rights =
    match (lefts, rights) with
    | (x :: xs, y :: ys) -> if order x y <= 0 then merge (x :: made) xs rights else merge (y :: made) lefts ys
    | ([], rest) | (rest, []) -> rev_append made rest
  in
  let rec pass made = function
    | first :: second :: runs -> pass (merge [] first second :: made) runs
    | odd -> rev_append made odd
  in
  let rec finish = function [] -> [] | [ run ] -> run | runs -> finish (pass [] runs) in
  finish (map (fun x -> [ x ]) items)
let stable_sort = sort
let sort_uniq order items =
  let add made x = match made with last :: _ when order last x = 0 -> made | _ -> x :: made in
  rev (fold_left add [] (sort order items))
`;

const OPTION = `
type 'a t = 'a option = None | Some of 'a
let none = None
let some x = Some x
let fold ~none ~some = function Some x -> some x | None -> none
let value option ~default = match option with Some x -> x | None -> default
let get option = or_raise (Invalid_argument "option is None") option
let bind option f = match option with Some x -> f x | None -> None
let join option = bind option (fun inner -> inner)
let map f option = bind option (fun x -> Some (f x))
let iter f option = ignore (map f option)
let is_some = function Some _ -> true | None -> false
let is_none option = not (is_some option)
let to_result ~none = function Some x -> Ok x | None -> Error none
let to_list = function Some x -> [ x ] | None -> []
`;

const RESULT = `
type ('a, 'e) t = ('a, 'e) result = Ok of 'a | Error of 'e
let ok x = Ok x
let error e = Error e
let fold ~ok ~error = function Ok x -> ok x | Error e -> error e
let value result ~default = match result with Ok x -> x | Error _ -> default
let get_ok = function Ok x -> x | Error _ -> invalid_arg "result is Error _"
let get_error = function Error e -> e | Ok _ -> invalid_arg "result is Ok _"
let bind result f = fold ~ok:f ~error result
let join result = bind result (fun inner -> inner)
let map f result = bind result (fun x -> Ok (f x))
let map_error f result = fold ~ok ~error:(fun e -> Error (f e)) result
let iter f result = ignore (map f result)
let is_ok = function Ok _ -> true | Error _ -> false
let is_error result = not (is_ok result)
let to_option = function Ok x -> Some x | Error _ -> None
`;

const CHAR = `
include Char
let lowercase_ascii = function 'A' .. 'Z' as c -> chr (code c + 32) | c -> c
let uppercase_ascii = function 'a' .. 'z' as c -> chr (code c - 32) | c -> c
let equal = ( = )
let compare a b = code a - code b
`;

const STRING = `
include String
let init count f = if count < 0 then invalid_arg "Bytes.create" else concat "" (List.init count (fun n -> make 1 (f n)))
let map f text = init (length text) (fun n -> f (get text n))
let iter f text = for n = 0 to length text - 1 do f (get text n) done
let uppercase_ascii = map Char.uppercase_ascii
let lowercase_ascii = map Char.lowercase_ascii
let on_first f = function "" -> "" | text -> f (sub text 0 1) ^ sub text 1 (length text - 1)
let capitalize_ascii = on_first uppercase_ascii
let uncapitalize_ascii = on_first lowercase_ascii
let index text c = or_raise Not_found (index_opt text c)
let contains text c = index_opt text c <> None
let trim text =
  let blank n = contains " \\t\\n\\r\\012" (get text n) in
  let rec between start stop =
    if start < stop && blank start then between (start + 1) stop
    else if start < stop && blank (stop - 1) then between start (stop - 1)
    else sub text start (stop - start)
  in
  between 0 (length text)
let starts_with ~prefix text = length prefix <= length text && sub text 0 (length prefix) = prefix
let ends_with ~suffix text = length suffix <= length text && sub text (length text - length suffix) (length suffix) = suffix
let equal = ( = )
let compare = compare
`;

const FUN = `
let id x = x
let const x _ = x
let flip f a b = f b a
let negate test x = not (test x)
`;

const INT = `
let (zero, one, minus_one, max_int, min_int) = (0, 1, -1, max_int, min_int)
let (neg, succ, pred, abs) = (( ~- ), succ, pred, abs)
let (add, sub, mul, div, rem) = (( + ), ( - ), ( * ), ( / ), ( mod ))
let (min, max, compare, equal) = (min, max, compare, ( = ))
let (to_float, of_float, to_string) = (float_of_int, int_of_float, string_of_int)
`;

const EITHER = `
type ('a, 'b) t = Left of 'a | Right of 'b
let left x = Left x
let right x = Right x
let fold ~left ~right = function Left x -> left x | Right x -> right x
let is_left = function Left _ -> true | Right _ -> false
let is_right either = not (is_left either)
let find_left = function Left x -> Some x | Right _ -> None
let find_right = function Right x -> Some x | Left _ -> None
`;

const LAZY = `
include Lazy
exception Undefined
`;

const MODULES = {
  List: LIST,
  Option: OPTION,
  Result: RESULT,
  Char: CHAR,
  String: STRING,
  Fun: FUN,
  Int: INT,
  Either: EITHER,
  Lazy: LAZY,
};

export const LIBRARY_SOURCE = [
  STDLIB,
  REFERENCES,
  ...Object.entries(MODULES).map(([name, items]) => `module ${name} = struct${items}end`),
].join("\n");
