// A library can have a module with the name of a standard one, and hides that one. These two are in wide use.

import type { Found } from "../scopes/module";
import { Module, unknown } from "../scopes/module";

/** The package `result`, which many libraries bring with them, has the standard `Result` and one more type. */
class CompatibleResult extends Module {
  override answer(...[question, name]: Parameters<Module["answer"]>): unknown {
    const reason = "Result.result comes from the library result, which a missing library may bring, so it is dynamic.";
    return super.answer(question, name) ?? (question === "type" && name === "result" ? unknown(reason) : undefined);
  }
}

const results = new WeakMap<Module, Module>();

/** What the name of the `standard` module means while the `missing` libraries cannot be seen. */
export function allowingForMissing(standard: Module, missing: ReadonlySet<string>): Found {
  if (standard.name === "Option" && missing.has("extlib"))
    return unknown("The library extlib, which is missing, has its own Option, so this one is treated as dynamic.");
  if (standard.name !== "Result" || !missing.size) return standard;
  if (!results.has(standard)) {
    const result = new CompatibleResult(standard.name, standard.path).define(standard);
    results.set(standard, Object.assign(result, { definition: standard.definition }));
  }
  return results.get(standard);
}
