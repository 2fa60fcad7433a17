// The ppxes that Venn knows, by the libraries that a dune file names.

import type { Ppx } from "./ppx";
import { ASSERT } from "./ppx/assert";
import { BIN_PROT } from "./ppx/bin-prot";
import { COMPARE } from "./ppx/compare";
import { SEXP_CONV, YOJSON_CONV } from "./ppx/conv";
import { CUSTOM_PRINTF } from "./ppx/custom-printf";
import { DERIVING } from "./ppx/deriving";
import { DERIVING_YOJSON } from "./ppx/deriving-yojson";
import { ENUMERATE } from "./ppx/enumerate";
import { EXPECT } from "./ppx/expect";
import { FIELDS } from "./ppx/fields";
import { HASH } from "./ppx/hash";
import { HERE } from "./ppx/here";
import { INLINE_TEST } from "./ppx/inline-test";
import { jsOfOcaml } from "./ppx/js";
import { LET } from "./ppx/let";
import { LWT } from "./ppx/lwt";
import { SEXP_VALUE } from "./ppx/sexp-value";
import { VARIANTS } from "./ppx/variants";

const BASE = [SEXP_CONV, COMPARE, HASH, ENUMERATE];
const JANE = [...BASE, ASSERT, BIN_PROT, EXPECT, FIELDS, HERE, INLINE_TEST, LET, SEXP_VALUE, VARIANTS];
const DERIVING_PLUGINS = ["std", "show", "eq", "ord", "enum", "iter", "map", "fold", "make", "create"];

const BY_LIBRARY = new Map<string, readonly Ppx[]>([
  ...DERIVING_PLUGINS.map((plugin): [string, Ppx[]] => [`ppx_deriving.${plugin}`, [DERIVING]]),
  ["js_of_ocaml-ppx", [jsOfOcaml("Js_of_ocaml.Js")]],
  // js_of_ocaml's own library cannot name itself.
  ["ppx_js_internal", [jsOfOcaml("Js")]],
  ["lwt_ppx", [LWT]],
  ["ppx_assert", [ASSERT, SEXP_CONV, COMPARE, HERE]],
  ["ppx_base", BASE],
  ["ppx_bin_prot", [BIN_PROT]],
  ["ppx_compare", [COMPARE]],
  ["ppx_custom_printf", [CUSTOM_PRINTF]],
  ["ppx_deriving_yojson", [DERIVING_YOJSON]],
  ["ppx_enumerate", [ENUMERATE]],
  ["ppx_expect", [EXPECT, INLINE_TEST, HERE]],
  ["ppx_fields_conv", [FIELDS]],
  ["ppx_hash", [HASH, SEXP_CONV, COMPARE]],
  ["ppx_here", [HERE]],
  ["ppx_inline_test", [INLINE_TEST]],
  ["ppx_jane", [...JANE, CUSTOM_PRINTF]],
  ["ppx_let", [LET]],
  ["ppx_sexp_conv", [SEXP_CONV]],
  ["ppx_sexp_message", [SEXP_VALUE, SEXP_CONV, HERE]],
  ["ppx_sexp_value", [SEXP_VALUE, SEXP_CONV, HERE]],
  ["ppx_variants_conv", [VARIANTS]],
  ["ppx_yojson_conv", [YOJSON_CONV]],
]);

/** Where nothing names the ppxes, those count whose syntax has no other common meaning. */
export const UNMISTAKABLE: readonly string[] = [
  ...["lwt_ppx", "ppx_deriving.std", "ppx_base", "ppx_assert", "ppx_bin_prot", "ppx_expect", "ppx_fields_conv"],
  ...["ppx_let", "ppx_sexp_message", "ppx_variants_conv"],
];

/** An installed library does not name its ppxes, but it requires what their code needs. */
export const BY_RUNTIME = new Map([
  ["js_of_ocaml", "js_of_ocaml-ppx"],
  ["ppx_deriving_yojson.runtime", "ppx_deriving_yojson"],
  ["ppx_yojson_conv_lib", "ppx_yojson_conv"],
]);

export function isKnown(library: string): boolean {
  return BY_LIBRARY.has(library);
}

export function ppxesOf(libraries: readonly string[]): Ppx[] {
  return [...new Set(libraries.flatMap((library) => BY_LIBRARY.get(library) ?? []))];
}
