import { testCases } from "../conformance/suite";

describe("the annotated cases, with OCaml's standard library", () =>
  testCases((name) => !name.endsWith(".venn"), { PATH: process.env.PATH }));
