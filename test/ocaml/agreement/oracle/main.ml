let () =
  match List.tl (Array.to_list Sys.argv) with
  | [ "origin" ] -> Origin.run ()
  | [ "phrases" ] -> Phrases.run ()
  | "same-type" :: path :: unit_name :: flags -> Same_type.run path unit_name flags
  | _ -> failwith "Expected origin, phrases or same-type."
