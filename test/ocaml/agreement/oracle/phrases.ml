(* Judges each phrase after the accepted ones before it, as the toplevel would. Nothing is run. *)

let run () =
  let env = ref (Common.initial_environment "Phrases" []) in
  let is_partial = ref false in
  (Location.warning_reporter :=
     fun _ warning ->
       (match warning with Partial_match _ | All_clauses_guarded -> is_partial := true | _ -> ());
       None);
  let accept text =
    Typecore.reset_delayed_checks ();
    let typed, signature, names, after = Typemod.type_toplevel_phrase !env (Parse.implementation (Lexing.from_string text)) in
    let exported = Typemod.Signature_names.simplify after names signature in
    ignore (Includemod.signatures !env ~mark:Mark_positive signature exported);
    Typecore.force_delayed_checks ();
    (* A few mistakes, such as the arity of a primitive, show only in the translation. *)
    ignore (Translmod.transl_toplevel_definition typed);
    env := after
  in
  Common.questions ()
  |> List.iter (fun text ->
         let before = Btype.snapshot () in
         is_partial := false;
         match accept text with
         | () -> Common.answer [ (if !is_partial then "partial" else "accepted"); "" ]
         | exception error ->
             let why = Common.reason error in
             Btype.backtrack before;
             Common.answer [ "refused"; why ])
