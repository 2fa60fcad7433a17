(* Types a file without its interface, and judges a claim about the type of each value that its modules bind.

   A claim is read in the environment of its binding, and must be equal to the compiler's type there, up to
   abbreviations and the names of variables. A more general or more special type is a different one. *)

open Typedtree

type binding = { name : string Location.loc; env : Env.t; own : Types.type_expr }

(* Those inside expressions and classes are local, and left out. *)
let bindings_of whole =
  let found = ref [] in
  let structure self body =
    let add env id name =
      body.str_type
      |> List.iter (function
           | Types.Sig_value (other, value, _) when Ident.same id other ->
               found := { name; env; own = value.val_type } :: !found
           | _ -> ())
    in
    body.str_items
    |> List.iter (fun item ->
           match item.str_desc with
           | Tstr_value (_, group) -> List.iter (fun (id, name, _) -> add item.str_env id name) (let_bound_idents_full group)
           | Tstr_primitive value -> add item.str_env value.val_id value.val_name
           | _ -> ());
    Tast_iterator.default_iterator.structure self body
  in
  let skip _ _ = () in
  let walk = { Tast_iterator.default_iterator with structure; expr = skip; class_expr = skip; module_type = skip } in
  walk.structure walk whole;
  List.sort (fun a b -> compare a.name.loc.loc_start.pos_cnum b.name.loc.loc_start.pos_cnum) !found

(* No program may write a weak variable. This gives the text without their marks, the variables that have names, and
   the number of the others, which stand for rows. *)
let without_weak_marks claim =
  let named = ref [] and rows = ref 0 in
  let rename text =
    let name = "'weak" ^ Str.matched_group 1 text in
    if not (List.mem name !named) then named := name :: !named;
    name
  in
  let unmark text =
    incr rows;
    Str.matched_group 1 text ^ Str.matched_group 2 text
  in
  let text =
    claim
    |> Str.global_substitute (Str.regexp "'\\(_[A-Za-z0-9_]+\\)") rename
    |> Str.global_substitute (Str.regexp "\\(^\\|[ (:]\\)_\\(\\[\\|#\\|\\.\\.\\)") unmark
  in
  (text, !named, !rows)

let weak_variables own = List.filter (fun (one : Types.type_expr) -> one.level <> Btype.generic_level) (Ctype.free_variables own)

(* Given equal types, whether the variables that the claim calls weak are the compiler's weak ones. *)
let has_same_weak_variables { env; own; _ } claimed named rows =
  let weak = weak_variables own in
  List.length weak = List.length named + rows
  && (named = []
     ||
     let before = Btype.snapshot () in
     let copies = Ctype.instance_list (claimed :: named) in
     Ctype.unify env (List.hd copies) (Ctype.instance own);
     let is_weak copy = List.exists (fun one -> Btype.repr one == Btype.repr copy) weak in
     let agree = List.for_all is_weak (List.tl copies) in
     Btype.backtrack before;
     agree)

type verdict = Same | Different | Unreadable of string

let judge binding claim =
  let text, named, rows = without_weak_marks claim in
  let read () =
    (* One tuple, so that the names stand for the same variables as in the claim. *)
    let parts = List.map (fun part -> Parse.core_type (Lexing.from_string part)) (text :: "_" :: named) in
    (Typetexp.transl_type_scheme binding.env (Ast_helper.Typ.tuple parts)).ctyp_type
  in
  match (Btype.repr (read ())).desc with
  | Ttuple (claimed :: _ :: named) ->
      if Ctype.is_equal binding.env true [ claimed ] [ binding.own ] && has_same_weak_variables binding claimed named rows
      then Same
      else Different
  | _ -> assert false
  | exception error -> Unreadable (Common.reason error)

let printed { env; own; _ } =
  Printtyp.wrap_printing_env ~error:false env (fun () -> Format.asprintf "%a" Printtyp.type_scheme own)

(* A question is the offset of a name, a space and a type. *)
let claims () =
  Common.questions ()
  |> List.map (fun question ->
         let space = String.index question ' ' in
         (int_of_string (String.sub question 0 space), Str.string_after question (space + 1)))

let run path unit_name flags =
  let env = Common.initial_environment unit_name flags in
  let source = Pparse.parse_implementation ~tool_name:"oracle" path in
  let whole, _, _, _ = Typemod.type_structure env source in
  let claims = claims () in
  Clflags.classic := false;
  (* Above the scope of every type in the file. *)
  Ctype.init_def (Btype.generic_level / 2);
  bindings_of whole
  |> List.iter (fun binding ->
         let first = binding.name.loc.loc_start.pos_cnum and last = binding.name.loc.loc_end.pos_cnum in
         let claim = List.find_opt (fun (offset, _) -> first <= offset && offset < last) claims in
         let own = printed binding in
         let verdict, detail =
           match Option.map (fun (_, text) -> judge binding text) claim with
           | None -> ("unclaimed", "")
           | Some Same -> ("same", "")
           | Some _ when judge binding own <> Same -> ("unwritable", "")
           | Some Different -> ("different", "")
           | Some (Unreadable why) -> ("unreadable", why)
         in
         let offset = match claim with Some (offset, _) -> offset | None -> first in
         Common.answer [ string_of_int offset; binding.name.txt; verdict; own; detail ])
