// A program for each ppx that Debian has. `types` stand both in a structure and in a signature.

export interface Sample {
  rewriters: string[];
  libraries?: string[];
  prelude?: string;
  types?: string;
  values?: string;
}

const BASE = { libraries: ["base"], prelude: "open Base" };

export const SAMPLES: Record<string, Sample> = {
  ppx_deriving: {
    rewriters: ["ppx_deriving.std", "ppx_deriving.create"],
    types: `
      type ('a, 'b) tree = Leaf | Node of 'a * ('a, 'b) tree * 'b list [@@deriving show, eq, ord, iter, map, fold]
      type size = [ \`Letter | \`Box ] [@@deriving enum, show { with_path = false }]
      type t = Near | Far [@@deriving enum, show, eq, ord, iter, map, fold]
      type left = Left of right and right = Right of left option [@@deriving show, eq]
      type 'a order = {
        item : 'a; note : string option; tags : string list; count : int [@default 1];
        stops : int * int list [@split]; paid : bool [@main];
      } [@@deriving make, create]
      type plain = { x : int; y : float } [@@deriving make, create]
      type sparse = { z : int; w : int option } [@@deriving make]`,
    values: `
      let shown = [%show: int list * size]
      let same = [%eq: t option]
      let order = [%derive.ord: string * t]
      let row = [%show: [ \`A | \`B of int ]]`,
  },
  ppx_deriving_yojson: {
    rewriters: ["ppx_deriving_yojson"],
    libraries: ["yojson"],
    types: `
      type t = { name : string } [@@deriving yojson { exn = true }]
      type 'a box = Box of 'a [@@deriving yojson { strict = false }]
      type out = [ \`A ] [@@deriving to_yojson]
      type into = int list [@@deriving of_yojson]
      type keyed = { key : int } [@@deriving yojson { meta = true }]`,
    values: `
      let write = [%to_yojson: t box]
      let read = [%of_yojson: int box]`,
  },
  ppx_sexp_conv: {
    ...BASE,
    rewriters: ["ppx_sexp_conv"],
    types: `
      type t = [ \`A | \`B of int ] [@@deriving sexp]
      type ('a, 'b) pair = { first : 'a; second : 'b } [@@deriving sexp]
      type out = Out [@@deriving sexp_of]
      type into = t list [@@deriving of_sexp]
      type _ key = Key : int key [@@deriving sexp_of]`,
    values: `
      let write = [%sexp_of: (t * int) list]
      let read = [%of_sexp: (string, t) pair]
      let with_own (sexp_of_element : float -> Sexp.t) = [%sexp_of: element option]
      let skipping = [%sexp_of: _ list]
      let row = [%sexp_of: [ \`C | \`D of int ]]
      let row_back = [%of_sexp: [ \`C | \`D of int ]]`,
  },
  ppx_compare: {
    ...BASE,
    rewriters: ["ppx_compare"],
    types: `
      type t = A | B of int [@@deriving compare, equal]
      type 'a many = 'a list [@@deriving compare, equal]`,
    values: `
      let order = [%compare: t many]
      let same = [%equal: t * int]
      let also = [%compare.equal: string]`,
  },
  ppx_hash: {
    ...BASE,
    rewriters: ["ppx_hash"],
    types: `
      type t = A | B of int [@@deriving hash]
      type name = string [@@deriving hash]
      type 'a many = 'a list [@@deriving hash]`,
    values: `
      let hashed = [%hash: t many]
      let folded = [%hash_fold: name]`,
  },
  ppx_fields_conv: {
    ...BASE,
    rewriters: ["ppx_fields_conv"],
    types: `
      type t = { name : string; mutable age : int } [@@deriving fields]
      type point = { x : float } [@@deriving fields]`,
  },
  ppx_variants_conv: {
    ...BASE,
    rewriters: ["ppx_variants_conv"],
    types: `
      type t = Empty | TwoParts of int * string | Type | Named of { id : int } [@@deriving variants]
      type signal = [ \`Go | \`Wait of int ] [@@deriving variants]`,
  },
  ppx_bin_prot: {
    rewriters: ["ppx_bin_prot"],
    prelude: "open Bin_prot.Std",
    types: `
      type 'a t = Some_of of 'a list [@@deriving bin_io]
      type out = int [@@deriving bin_write]
      type into = string [@@deriving bin_read]`,
    values: "let writer = [%bin_writer: int t]",
  },
  ppx_here: { rewriters: ["ppx_here"], values: "let place = [%here]" },
  ppx_custom_printf: {
    rewriters: ["ppx_custom_printf"],
    values: 'let line = Printf.sprintf !"%d and %s"',
  },
  lwt_ppx: {
    rewriters: ["lwt_ppx"],
    libraries: ["lwt.unix"],
    values: `
      let one p f = let%lwt x = p in let y = f x in Lwt.return (x, y)
      let three p q r = let%lwt a = p and (b, c) = q and (d : int) = r in Lwt.return (a, b, c, d)
      let chosen p = match%lwt p with Some x -> Lwt.return x | None -> Lwt.return 0
      let guarded p q = match%lwt p () with [] -> q | x :: _ -> x | exception Not_found -> q
      let caught p = try%lwt p () with Failure text -> Lwt.return text
      let branch c a b = if%lwt c then a else b
      let maybe c a = if%lwt c then a
      let sequence a b = a;%lwt b
      let counted n f = for%lwt i = 1 to n do f i done
      let repeated c f = while%lwt c () do f () done
      let sure c = assert%lwt c
      let finally p q = (p ()) [%lwt.finally q ()]
      let nested p = begin%lwt p; Lwt.return 'c' end
      let%lwt at_top = Lwt.return 1.5`,
  },
  "js_of_ocaml-ppx": {
    rewriters: ["js_of_ocaml-ppx"],
    libraries: ["js_of_ocaml"],
    prelude: "open Js_of_ocaml",
    values: `
      let get o = o##.size
      let set o v = o##.size := v
      let call o = o##move 1 ~speed:2.5
      let call_grouped o = o##(move 1)##stop
      let capital o = o##.Size
      let title () = Js.to_string Dom_html.document##.title
      let append (parent : Dom_html.element Js.t) = parent##appendChild (Dom_html.createDiv Dom_html.document :> Dom.node Js.t)
      let now () = new%js Js.date_now
      let made c = new%js c 1 "a"
      let counter () = object%js (self)
        val name = "counter"
        val mutable count = 0
        val hidden = 1.5 [@@writeonly]
        val extra = Js.def 'c' [@@optdef]
        method add n = self##.count := self##.count + n
        method total = self##.count
      end
      let nothing () = object%js end`,
  },
};
