// `npm run agreement`: measures Venn against OCaml, and prints every disagreement. See docs/contributing/agreement.md.

import { Command, Option } from "commander";
import { join } from "node:path";
import { sourceRoot } from "../corpus";
import { ALARM_SHARES, measureAlarms } from "./alarms";
import { formatFindings, formatTable, type Measurement } from "./findings";
import { LIBRARY_NAMES, libraryNamed, PACKAGES } from "./libraries";
import { measureMutants } from "./mutants";
import { measurePhrases } from "./phrases";
import { measurePrograms, measureSummaries, PROGRAM_SHARES, SUMMARY_SHARES } from "./summaries";
import { VERDICT_SHARES } from "./tally";
import { measureTypes, TYPE_SHARES } from "./types";

const program = new Command("npm run agreement --");

function measuring(name: string, description: string) {
  return program
    .command(name)
    .description(description)
    .option("--file <text>", "only the files whose path holds this text")
    .option("--most <count>", "print at most so many findings of each kind", Number)
    .option("--show <pattern>", "print only the findings whose heading matches");
}

function print({ rows, findings }: Measurement, shares: Record<string, string>, { most, show }) {
  const shown = findings.filter(({ heading }) => new RegExp(show ?? "", "i").test(heading));
  console.log([...formatFindings(shown, most), ...formatTable(rows, shares)].join("\n"));
}

function libraries(names: string[], { file }) {
  const found = (names.length ? names : LIBRARY_NAMES).map((name) => libraryNamed(name, file));
  const chosen = found.filter(({ sources, preprocessed }) => sources.length + preprocessed.length > 0);
  return chosen.length ? chosen : program.error("No file is chosen.");
}

measuring("corpus", "diagnostics on code that OCaml accepts, and the share of it that is checked")
  .argument("[library...]")
  .action((names, options) => print(measureAlarms(libraries(names, options)), ALARM_SHARES, options));

measuring("types", "the kinded system's types against the compiler's")
  .argument("[library...]")
  .action((names, options) => print(measureTypes(libraries(names, options)), TYPE_SHARES, options));

measuring("summaries", "the length of the summaries against that of the compiler's types")
  .argument("[library...]")
  .action((names, options) => print(measureSummaries(libraries(names, options)), SUMMARY_SHARES, options));

measuring("textbook", "the same for each program of a folder, in characters")
  .argument("[folder]", "programs of one file each", join(__dirname, "../../cases/textbook"))
  .action((folder, options) => print(measurePrograms(folder, options.file), PROGRAM_SHARES, options));

measuring("phrases", "OCaml's typing tests, phrase by phrase")
  .argument("[tests]", "the folder testsuite/tests of OCaml's sources", join(sourceRoot, "testsuite/tests"))
  .addOption(
    new Option("--judge <judge>", "who gives the verdicts").choices(["compiler", "expect"]).default("compiler"),
  )
  .option("--stdlib <folder>", "the standard library of the tests' version")
  .action((tests, options) => print(measurePhrases(tests, options), VERDICT_SHARES, options));

measuring("mutants", "real files with one slip each")
  .argument("[library...]")
  .option("--seed <number>", "chooses the files and the slips", Number, 1)
  .option("--count <count>", "mutants of each kind", Number, 60)
  .option("--files <count>", "files from each library", Number, 5)
  .option("--kind <text>", "only the kinds whose name holds this text")
  .action((names, options) => print(measureMutants(libraries(names, options), options), VERDICT_SHARES, options));

program
  .command("packages")
  .description("the Debian packages that hold the libraries")
  .action(() =>
    console.log(
      Object.keys(PACKAGES)
        .map((name) => `lib${name}-ocaml-dev`)
        .join(" "),
    ),
  );

program.parse();
