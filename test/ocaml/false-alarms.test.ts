import assert from "node:assert/strict";
import { showFigures } from "./figures";
import { compilerFiles, libraryFiles, mixinFiles, openProjects } from "./projects";

/** Checks the files, wants no diagnostic but hints, and gives the share of bindings that are `checked`. */
function shareChecked(paths) {
  const { check } = openProjects();
  const results = paths.map((path) => ({ path, ...check(path) }));
  const alarms = results.flatMap(({ path, alarms }) =>
    alarms.map(({ code, message }) => `${path}: ${code}: ${message}`),
  );
  assert.deepEqual(alarms, []);
  const statuses = results.flatMap((result) => result.statuses);
  const checked = statuses.filter((status) => status === "checked").length;
  const share = checked / statuses.length;
  showFigures(
    `${paths.length} files: ${checked} of ${statuses.length} bindings checked (${(100 * share).toFixed(1)}%)`,
  );
  return share;
}

describe("code that OCaml accepts", function () {
  this.timeout(600_000);

  it("the standard library has no error or warning, and 85% of it is checked", () => {
    assert.ok(shareChecked(libraryFiles) >= 0.85);
  });

  it("the compiler's utils, parsing, typing and lambda have none, and 80% of them is checked", () => {
    assert.ok(shareChecked(compilerFiles) >= 0.8);
  });

  it("the mixins of the test suite have none", () => {
    assert.equal(mixinFiles.length, 3);
    assert.ok(shareChecked(mixinFiles) > 0.5);
  });
});
