import { report } from "../cli/command";
import { testCases } from "../conformance/suite";

describe("the annotated cases, with OCaml's standard library", () =>
  testCases(
    (name) => !name.endsWith(".venn"),
    (path) => report([path], { env: { PATH: process.env.PATH } }),
  ));
