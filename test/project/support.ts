// Dune projects in memory. Their lines say what is expected, as in test/conformance/expectations.ts.

import assert from "node:assert/strict";
import { bindingsOf } from "../../server/src/ide/bindings";
import { diagnosticsOf } from "../../server/src/ide/diagnostics";
import { isLeftOut } from "../../server/src/project/sources";
import { faultsOf } from "../conformance/expectations";
import { project } from "../workspace/support";

export const LANG = "(lang dune 3.20)\n";

export const machineWith = (environment, more = {}) => ({ machine: { environment, platform: {}, ...more } });

export function dune(files, options = {}) {
  const opened = project({ "dune-project": LANG, ...files }, options);
  const { workspace, analyse } = opened;
  const report = (name: string) => {
    const analysis = analyse(name);
    const withLine = (one) => ({
      ...one,
      range: { start: { line: analysis.tree.text.slice(0, one.at.start).split("\n").length - 1 } },
    });
    return {
      diagnostics: diagnosticsOf(workspace, analysis).map(withLine),
      bindings: bindingsOf(workspace, analysis).map(withLine),
    };
  };
  return {
    ...opened,
    report,
    /** That of the file's last binding. */
    typeIn: (name: string) => report(name).bindings.at(-1).type,
    messagesIn: (name: string) => report(name).diagnostics.map(({ severity, message }) => `${severity}: ${message}`),
    isLeftOut: (name: string) => isLeftOut(workspace.graph, `/project/${name}`, "/project"),
  };
}

/** Each file that is built, or that expects something, must be just as it says. */
export function checkProject(files: Record<string, string>, options = {}) {
  const { report, isLeftOut, workspace } = dune(files, options);
  const expects = (name: string) => /\(\* [!=] /.test(files[name]);
  const sources = Object.keys(files).filter((name) => /\.mli?$/.test(name));
  assert.ok(sources.some(expects), "the project expects nothing");
  const checked = sources.filter((name) => expects(name) || !(/^\/|^_/.test(name) || isLeftOut(name)));
  const faults = checked.flatMap((name) =>
    faultsOf(files[name], report(name), true).map((fault) => `${name}, ${fault}`),
  );
  assert.deepEqual(faults, []);
  assert.deepEqual(workspace.graph.problems, []);
}

export function projectTests(cases: Record<string, Record<string, string>>, options = {}) {
  for (const [title, files] of Object.entries(cases)) it(title, () => checkProject(files, options));
}
