// The modules that the standard library has in some version of OCaml, from 4.08 to 5.4.

const NAMES = new Set(
  `Arg Array ArrayLabels Atomic Bigarray Bool Buffer Bytes BytesLabels Callback Char Complex Condition Digest Domain
  Dynarray Effect Either Ephemeron Filename Float Format Fun Gc Genlex Hashtbl Iarray In_channel Int Int32 Int64
  LargeFile Lazy Lexing List ListLabels Map Marshal MoreLabels Mutex Nativeint Obj Oo Option Out_channel Pair Parsing
  Pervasives Pqueue Printexc Printf Queue Random Repr Result Scanf Semaphore Seq Set Stack StdLabels Stream String
  StringLabels Sys Type Uchar Unit Weak`.split(/\s+/),
);

export function isStandardModule(name: string): boolean {
  return NAMES.has(name);
}

/** Those that are no part of `Stdlib`, and that some versions keep in its folder. */
export function isBesideStandardLibrary(name: string): boolean {
  return /^(Unix|UnixLabels|Str|Dynlink|Topdirs|Runtime_events|Thread|Event)$/.test(name);
}

export function comesWithOcaml(name: string): boolean {
  return (
    isStandardModule(name) || isBesideStandardLibrary(name) || /^(Std_exit|Camlinternal\w+|Stdlib__\w+)$/.test(name)
  );
}
