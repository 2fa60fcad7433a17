// Expressions, each with the value that the OCaml 4.13.1 toplevel prints for it.

export const LIBRARY_CASES = [
  [
    "(max_int + 1 = min_int, max_int * 2, min_int / -1, abs min_int)",
    "(true, -2, -4611686018427387904, -4611686018427387904)",
  ],
  [
    "(9007199254740991 + 2, 9007199254740993 - 2, 3037000500 * 3037000500)",
    "(9007199254740993, 9007199254740991, 145474192)",
  ],
  ["(-7 / 2, -7 mod 2, 7 mod -2, 0 * -1, -4 mod 2)", "(-3, -1, 1, 0, 0)"],
  [
    "(1 lsl 62, -1 lsr 1, -8 asr 1, 12 land 10, 12 lor 10, 12 lxor 10, lnot 0)",
    "(-4611686018427387904, 4611686018427387903, -4, 8, 14, 6, -1)",
  ],
  ["try 1 mod 0 with Division_by_zero -> -1", "-1"],
  [
    'List.map int_of_string_opt ["0x1F"; "-0b11"; "1_000"; "4611686018427387904"; "0x7fffffffffffffff"; ""; "1.0"; " 1"]',
    "[Some 31; Some (-3); Some 1000; None; Some (-1); None; None; None]",
  ],
  [
    "List.map string_of_float [1.; 0.1; 1e100; 1e-5; 0.0001; -0.; 1. /. 3.; 123456789012.5; 999999999999.5; 5e-324; infinity]",
    '["1."; "0.1"; "1e+100"; "1e-05"; "0.0001"; "-0."; "0.333333333333"; "123456789012."; "1e+12"; "4.94065645841e-324"; "inf"]',
  ],
  [
    'List.map (fun s -> Option.map string_of_float (float_of_string_opt s)) ["1e3"; ".5"; "0x1.8p1"; "-inf"; "1_0."; "x"; ""]',
    '[Some "1000."; Some "0.5"; Some "3."; Some "-inf"; Some "10."; None; None]',
  ],
  [
    "(truncate (-2.7), int_of_float 1e15, string_of_float (2. ** 0.5), string_of_float (mod_float 7.5 2.))",
    '(-2, 1000000000000000, "1.41421356237", "1.5")',
  ],
  [
    "(nan = nan, nan < 1., nan <> nan, compare nan nan, compare nan 1., [nan] = [nan], 0. = -0.)",
    "(false, false, true, 0, -1, false, true)",
  ],
  [
    '(compare [1; 2] [1; 3], compare [] [0], compare (2, 0) (1, 9), compare "b" "ab", compare None (Some 0), compare true false)',
    "(-1, -1, 1, 1, -1, 1)",
  ],
  [
    "List.sort compare [`Pear; `Apple 1; `Fig; `Apple 0; `Banana; `Z 0]",
    "[`Fig; `Banana; `Pear; `Z 0; `Apple 0; `Apple 1]",
  ],
  ['try ignore (succ = pred); "" with Invalid_argument message -> message', '"compare: functional value"'],
  ["(let l = [1] in l == l, [1] == List.rev [1], `A == `A, 'a' == 'a', 1 != 1)", "(true, false, true, true, false)"],
  [
    '(String.length "é", String.escaped "a\\n\\"é\'", Char.escaped \'\\\'\', "abc".[1], String.sub "hello" 1 3)',
    '(2, "a\\\\n\\\\\\"\\\\195\\\\169\'", "\\\\\'", \'b\', "ell")',
  ],
  [
    '(String.trim " \\ta b\\n", String.capitalize_ascii "été", String.uppercase_ascii "aZ1", String.split_on_char \',\' "a,,b")',
    '("a b", "\\195\\169t\\195\\169", "AZ1", ["a"; ""; "b"])',
  ],
  [
    '(String.index "abca" \'c\', String.contains "" \'a\', String.starts_with ~prefix:"ab" "abc", String.ends_with ~suffix:"abc" "bc")',
    "(2, false, true, false)",
  ],
  [
    "List.map (fun f -> try f () with Invalid_argument m | Failure m -> m) [(fun () -> String.sub \"a\" 1 1); (fun () -> List.hd []); (fun () -> List.nth [] (-1)); (fun () -> String.make (-1) 'a'); (fun () -> Option.get None)]",
    '["String.sub / Bytes.sub"; "hd"; "List.nth"; "Bytes.create"; "option is None"]',
  ],
  [
    "List.stable_sort (fun (a, _) (b, _) -> compare a b) [(2, 'a'); (1, 'b'); (2, 'c'); (1, 'd'); (0, 'e')]",
    "[(0, 'e'); (1, 'b'); (1, 'd'); (2, 'a'); (2, 'c')]",
  ],
  [
    "(List.sort_uniq compare [3; 1; 3; 2; 1], List.partition (fun n -> n > 1) [1; 2; 3], List.mapi ( + ) [5; 5], List.init 3 succ)",
    "([1; 2; 3], ([2; 3], [1]), [5; 6], [1; 2; 3])",
  ],
  [
    "(List.fold_right List.cons [1; 2] [3], List.concat [[1]; []; [2; 3]], List.rev_map succ [1; 2], List.remove_assoc 1 [(0, 0); (1, 1); (1, 2)])",
    "([1; 2; 3], [1; 2; 3], [3; 2], [(0, 0); (1, 2)])",
  ],
  [
    '(List.split (List.combine [1; 2] ["a"; "b"]), List.assoc_opt 2 [(2, \'x\')], List.for_all not [], List.mem 2 [1; 2], List.nth [4; 5] 1)',
    '(([1; 2], ["a"; "b"]), Some \'x\', true, true, 5)',
  ],
  [
    '(Option.value None ~default:1, Option.fold ~none:0 ~some:succ (Some 1), Option.to_result ~none:"e" None, Result.map_error succ (Error 1))',
    '(1, 2, Error "e", Error 2)',
  ],
  [
    "(Either.fold ~left:succ ~right:pred (Either.Right 1), Fun.flip ( - ) 1 3, Int.rem 7 4, Char.compare 'a' 'd')",
    "(0, 2, 3, -3)",
  ],
];
