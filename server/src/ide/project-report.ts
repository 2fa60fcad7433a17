// What Venn found of a project, and where: the text of `venn project`.

import type { Component, Modules, Preprocessor } from "../project/graph";
import type { Installed } from "../project/installed/installed";
import { kindOf } from "../project/names";
import type { Projects } from "../project/projects";
import { viewOf } from "../project/visibility";
import { LineIndex } from "../syntax/lines";

/** A source file that was asked about. */
export interface Subject {
  file: string;
  /** Absent for a file that was named, and not found in a folder. */
  isLeftOut?: boolean;
}

/** Writes a path for the reader. */
type Show = (path: string) => string;

const indented = (lines: readonly string[]): string[] => lines.map((line) => `  ${line}`);
const section = (title: string, lines: readonly string[]): string[][] =>
  lines.length ? [[title, ...indented(lines)]] : [];
const listed = (label: string, items: readonly string[]): string[] =>
  items.length ? [`${label}: ${items.join(" ")}`] : [];

function modulesIn(modules: Modules, prefix: string = ""): string[] {
  return [...modules.values()].flatMap(({ name, members, implementation, interface: signature }) => {
    if (members) return modulesIn(members, `${prefix}${name}.`);
    return prefix + name + ((signature ?? implementation)?.key === undefined ? "(dynamic)" : "");
  });
}

function wordsOf(preprocessor: Preprocessor): string[] {
  if (preprocessor.kind === "pps") return [...preprocessor.rewriters];
  return preprocessor.kind === "action" ? ([preprocessor.action as unknown].flat(Infinity) as string[]) : [];
}

function describeComponent(graph: Projects, component: Component, show: Show): string[] {
  const { kind, names, stanza, wrapper, flags, isEnabled, doubt } = component;
  const line = stanza && new LineIndex(graph.reader.text(stanza.file) ?? "").positionAt(stanza.at.start).line + 1;
  const place = stanza ? `${show(stanza.file)}:${line}` : show(component.folder);
  const given = [
    ...flags.opens.map((module) => `-open ${module}`),
    ...flags.warnings.map((warnings) => `-w ${warnings}`),
    ...(flags.noLabels ? ["-nolabels"] : []),
    ...(flags.noPervasives ? ["-nopervasives"] : []),
  ];
  const details = [
    ...listed(kind === "library" && wrapper ? `modules of ${wrapper}` : "modules", modulesIn(component.modules).sort()),
    ...listed(
      "libraries",
      component.requires.map(({ name }) => name),
    ),
    ...listed("flags", given),
    ...listed("preprocessor", wordsOf(component.preprocessor)),
    ...(stanza && isEnabled && doubt ? [`It may see more than this, since ${doubt}.`] : []),
  ];
  return [`${kind} ${names.join(", ")} at ${place}${isEnabled ? "" : ", disabled"}`, ...indented(details)];
}

function describeInstallation({ toolchain, compiler }: Installed, show: Show): string[] {
  const { standardLibrary, searchPath } = toolchain;
  const version = compiler.has("version") ? `OCaml ${compiler.get("version")}, ` : "";
  const standard = standardLibrary && `${show(standardLibrary.folder)} (${version}from ${standardLibrary.source})`;
  const folders = searchPath.map(({ folder, source }) => `${show(folder)} (from ${source})`);
  return [
    `Standard library: ${standard ?? "built in, since no OCaml was found"}`,
    ...section("Installed libraries are looked for in:", folders).flat(),
  ];
}

function describeLibraries(components: readonly Component[], show: Show): string[][] {
  const views = components
    .filter(({ isEnabled }) => isEnabled)
    .map((one) => ({ name: one.names[0], view: viewOf(one) }));
  const installed = views.flatMap(({ view }) => [...view.libraries].filter(({ stanza }) => !stanza));
  const missing = [...new Set(views.flatMap(({ view }) => [...view.missing]))].sort();
  const usersOf = (library: string): string[] =>
    views.filter(({ view }) => view.missing.has(library)).map(({ name }) => name);
  return [
    ...section(
      "Installed libraries in use:",
      [...new Set(installed.map(({ names, folder }) => `${names[0]} in ${show(folder)}`))].sort(),
    ),
    ...section(
      "Missing libraries:",
      missing.map((library) => `${library}, needed by ${usersOf(library).join(", ")}`),
    ),
  ];
}

/** `folder` is the one that was asked about, or that of the one file. */
export function projectReport(
  graph: Projects,
  folder: string | undefined,
  subjects: readonly Subject[],
  show: Show,
): string {
  const own = subjects.filter(({ file }) => kindOf(file) !== "venn");
  const around = folder === undefined ? undefined : graph.workspaceAround(folder);
  const isOneFile = subjects.length === 1 && subjects[0].isLeftOut === undefined;
  const isInside = (one: Component): boolean => !isOneFile && graph.reader.ancestors(one.folder).includes(folder ?? "");
  const building = own.flatMap(({ file }) => graph.memberOf(file)?.component ?? []);
  const components = [...new Set([...building, ...(around?.components.filter(isInside) ?? [])])];
  const workspaces = graph.duneWorkspaces.filter(
    (one) => one === around || one.components.some((it) => components.includes(it)),
  );
  const installations = new Set(
    workspaces.length ? workspaces.map(({ installed }) => installed) : [graph.installedFor(folder)],
  );
  const paths = (some: readonly Subject[]): string[] => some.map(({ file }) => show(file));
  const loose = own.filter(({ file, isLeftOut }) => !isLeftOut && !graph.memberOf(file));
  const paragraphs = [
    [
      ...(workspaces.length
        ? workspaces.map(({ root }) => `Dune's root: ${show(root)}`)
        : ["No dune project was found."]),
      ...[...installations].flatMap((installed) => describeInstallation(installed, show)),
    ],
    ...components.map((component) => describeComponent(graph, component, show)),
    ...describeLibraries(components, show),
    ...section("Left out, since no stanza builds them:", paths(own.filter(({ isLeftOut }) => isLeftOut))),
    ...section("Checked as loose files:", paths(loose)),
  ];
  return paragraphs.map((lines) => lines.map((line) => `${line.replaceAll("\n", " ")}\n`).join("")).join("\n");
}
