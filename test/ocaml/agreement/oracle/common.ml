(* What the oracle's commands share. Each answers in lines of fields that tabs divide. *)

let one_line text =
  String.map (function '\n' | '\t' | '\r' -> ' ' | c -> c) text
  |> String.split_on_char ' '
  |> List.filter (( <> ) "")
  |> String.concat " "

let answer fields = print_endline (String.concat "\t" (List.map one_line fields))

(* The questions come on standard input, each ended by a zero byte. *)
let questions () =
  let all = Buffer.create 4096 in
  (try
     while true do
       Buffer.add_channel all stdin 1
     done
   with End_of_file -> ());
  String.split_on_char '\000' (Buffer.contents all) |> List.rev |> List.tl |> List.rev

(* The compiler's message. Any other exception is a fault, and goes on. *)
let reason error =
  match Location.error_of_exn error with
  | Some (`Ok report) -> Format.asprintf "%t" report.main.txt
  | _ -> raise error

let rec apply_flags = function
  | [] -> ()
  | "-I" :: folder :: rest ->
      Clflags.include_dirs := folder :: !Clflags.include_dirs;
      apply_flags rest
  | "-open" :: name :: rest ->
      Clflags.open_modules := name :: !Clflags.open_modules;
      apply_flags rest
  | switch :: rest ->
      List.assoc switch
        [
          ("-no-alias-deps", Clflags.transparent_modules);
          ("-nolabels", Clflags.classic);
          ("-nopervasives", Clflags.nopervasives);
          ("-rectypes", Clflags.recursive_types);
        ]
      := true;
      apply_flags rest

let initial_environment unit_name flags =
  apply_flags flags;
  (Location.warning_reporter := fun _ _ -> None);
  (Location.alert_reporter := fun _ _ -> None);
  Compmisc.init_path ();
  Env.set_unit_name unit_name;
  Compmisc.initial_env ()
