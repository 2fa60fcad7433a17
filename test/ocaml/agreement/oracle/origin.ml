(* For each .cmt or .cmti file: its module, its source, and the arguments that the compiler was given. *)

let run () =
  Common.questions ()
  |> List.iter (fun path ->
         let info = Cmt_format.read_cmt path in
         Common.answer (info.cmt_modname :: Option.value info.cmt_sourcefile ~default:"" :: Array.to_list info.cmt_args))
