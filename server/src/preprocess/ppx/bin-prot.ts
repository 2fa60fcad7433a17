// ppx_bin_prot: `bin_io` and its halves.

import type { Shape } from "../converters";
import { converters } from "../converters";
import type { Ppx } from "../ppx";
import type { Subject } from "../subject";

const SHAPES = {
  bin_shape: () => "Bin_prot.Shape.t",
  bin_size: (t) => `${t} Bin_prot.Size.sizer`,
  bin_write: (t) => `${t} Bin_prot.Write.writer`,
  bin_writer: (t) => `${t} Bin_prot.Type_class.writer`,
  bin_read: (t) => `${t} Bin_prot.Read.reader`,
  bin_reader: (t) => `${t} Bin_prot.Type_class.reader`,
  bin: (t) => `${t} Bin_prot.Type_class.t`,
} satisfies Record<string, Shape>;

function values(s: Subject, ...words: (keyof typeof SHAPES)[]): string[] {
  return words.map((word) => s.lifted(`${word}_${s.name}`, SHAPES[word]));
}

function writing(s: Subject): string[] {
  return values(s, "bin_size", "bin_write", "bin_writer");
}

function reading(s: Subject): string[] {
  const ofTag = s.lifted(`__bin_read_${s.name}__`, SHAPES.bin_read, s.variables, SHAPES.bin_read(`(int -> ${s.type})`));
  return [ofTag, ...values(s, "bin_read", "bin_reader")];
}

const { bin_shape: _, bin: bin_type_class, ...CONVERTERS } = SHAPES;

export const BIN_PROT: Ppx = {
  derivers: {
    bin_io: { declare: (s) => [...values(s, "bin_shape"), ...writing(s), ...reading(s), ...values(s, "bin")] },
    bin_shape: { declare: (s) => values(s, "bin_shape") },
    bin_write: { declare: writing },
    bin_read: { declare: reading },
    bin_type_class: { declare: (s) => values(s, "bin") },
  },
  extension: converters({ ...CONVERTERS, bin_type_class }),
};
