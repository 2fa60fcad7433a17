// Random dune projects that build. Every source has a value `id` whose tag tells which file it is, and every stanza has
// an empty module `probe_N.ml`, from which a test can ask what a name means.

import { createRandom } from "../theorems/random";

const SHARED_NAMES = ["ant", "bee", "cow", "list", "queue"];

export interface Stanza {
  name: string;
  probe: string;
  isLibrary: boolean;
  /** The modules that a flag can open. */
  entries: string[];
}

const capitalised = (name: string) => name[0].toUpperCase() + name.slice(1);

export function generateProject(seed: number) {
  const { between, chance, pick, some, shuffle } = createRandom(seed);
  const files: Record<string, string> = { "town.opam": "" };
  const stanzas: Stanza[] = [];
  const names = new Set(SHARED_NAMES);
  // Two unwrapped libraries with one module's name could not be used together.
  const unclaimed = shuffle(SHARED_NAMES);
  let count = 0;
  const append = (file: string, text: string) => void (files[file] = `${files[file] ?? ""}${text}\n`);
  const source = (file: string, more = "") => append(file, `let id = \`T${++count}\n${more}`);

  function addModule(folder: string, name: string, hasSubfolders: boolean, fields: string[], libraries: string[]) {
    const how = pick(["plain", "plain", "interface", "copy", "rule", "select", hasSubfolders ? "inner" : "plain"]);
    if (how === "copy") {
      source(`pool${++count}/${name}.ml`);
      append(`${folder}/dune`, `(copy_files${pick(["", "#"])} ../pool${count - 1}/*.ml)`);
    } else if (how === "rule") {
      source(`pool/p${++count}.ml`);
      append(`${folder}/dune`, `(rule (copy ../pool/p${count - 1}.ml ${name}.ml))`);
    } else if (how === "select") {
      const unlisted = stanzas
        .filter((one) => one.isLibrary && !libraries.join().includes(one.name))
        .map((one) => one.name);
      const condition = pick(["absent", "!absent", "str", "!str", ...unlisted]);
      libraries.push(`(select ${name}.ml from (${condition} -> ${name}.yes.ml) (-> ${name}.no.ml))`);
      for (const branch of ["yes", "no"]) source(`${folder}/${name}.${branch}.ml`);
    } else source(`${folder}/${how === "inner" ? "deep/er/" : ""}${name}.ml`);
    if (how === "interface") append(`${folder}/${name}.mli`, `val id : [ \`T${count} | \`Declared ]`);
    if (chance(0.15) && !fields.some((field) => field.includes("private_modules")))
      fields.push(`(private_modules ${name})`);
  }

  function addStanza(index: number, isLibrary: boolean) {
    const [name, folder, probe] = [`lib${index}`, `dir${index}`, `probe_${index}`];
    const isWrapped = !isLibrary || chance(0.65);
    const hasSubfolders = chance(0.3);
    const modules = isWrapped ? some(SHARED_NAMES, 1, 3) : [`own${index}`, ...unclaimed.splice(0, between(0, 1))];
    const used = some(
      stanzas.filter((one) => one.isLibrary),
      0,
      2,
    );
    const libraries = used.map((one) =>
      pick([one.name, `town.${one.name}`, isLibrary ? `(re_export ${one.name})` : one.name]),
    );
    const fields = [`(name ${isLibrary ? name : probe})`];
    for (const module of modules) addModule(folder, module, hasSubfolders, isLibrary ? fields : [], libraries);
    for (const module of [name, ...modules]) names.add(module);
    append(`${folder}/${probe}.ml`, "");
    const offered = modules.filter((module) => !fields.includes(`(private_modules ${module})`)).map(capitalised);
    const hasMain = isLibrary && isWrapped && chance(0.4);
    if (hasMain)
      source(
        `${folder}/${name}.ml`,
        some(offered, 0, 2)
          .map((one) => `module ${one} = ${one}`)
          .join("\n"),
      );
    if (chance(0.4)) {
      source(`${folder}/stale.ml`);
      const listed = [probe, ...modules, ...(hasMain ? [name] : [])].join(" ");
      fields.push(
        pick([
          `(modules ${listed})`,
          "(modules :standard \\ stale)",
          `(modules (:standard \\ ${probe} Stale) ${probe})`,
        ]),
      );
    }
    const opened = some(
      used.flatMap(({ entries }) => entries),
      0,
      2,
    ).map((one) => `-open ${one}`);
    const flags = `(flags ${pick([":standard", ":standard", ""])} ${[...opened, ...some(["-nolabels", "-w -8"], 0, 1)].join(" ")})`;
    if (chance(0.5)) fields.push(flags);
    else append(`${folder}/dune`, `(env (release (flags -open Absent)) (${pick(["dev", "_"])} ${flags}))`);
    if (isLibrary) fields.push(`(public_name town.${name})`, `(wrapped ${isWrapped})`);
    if (hasSubfolders) append(`${folder}/dune`, "(include_subdirs unqualified)");
    // Dune 2.9 overlooks the target of a `select` in a test.
    const kind = isLibrary ? "library" : libraries.join().includes("select") ? "executable" : "test";
    const stanza = `(${kind} ${fields.join(" ")} (libraries ${libraries.join(" ")}))`;
    const where = pick(["dune", "dune", "include", "subdir"]);
    if (where === "include") append(`${folder}/dune`, "(include stanza.inc)");
    if (where === "subdir") append("dune", `(subdir ${folder} ${stanza})`);
    else append(`${folder}/${where === "include" ? "stanza.inc" : "dune"}`, stanza);
    stanzas.push({
      name,
      probe: `${folder}/${probe}.ml`,
      isLibrary,
      entries: isWrapped ? [capitalised(name)] : offered,
    });
  }

  const [libraries, executables] = [between(2, 5), between(1, 2)];
  for (let index = 0; index < libraries + executables; index++) addStanza(index, index < libraries);
  append("dune-project", `(lang dune 2.9)\n(implicit_transitive_deps ${chance(0.6)})`);
  append("dune", `(env (_ (flags :standard ${pick(["", "-nolabels", "-open StdLabels"])})))`);
  append("dune", pick(["(data_only_dirs aside)", "(dirs :standard \\ as*)", "(vendored_dirs aside)", ""]));
  append("aside/dune", `(library (name aside) (enabled_if (${pick([">=", "<"])} %{ocaml_version} 4.08)))`);
  source("aside/aside.ml");
  const heads = [...names].map(capitalised);
  const inner = heads
    .filter((head) => head.startsWith("Lib"))
    .flatMap((head) => SHARED_NAMES.map((name) => `${head}.${capitalised(name)}`));
  return { files, stanzas, paths: ["id", ...[...heads, ...inner].map((path) => `${path}.id`)] };
}
