// A short report: a dot for every few tests that pass, a mark for each that fails, then the counts and each failure.

const { reporters } = require("mocha");

const TESTS_FOR_EACH_DOT = 25;

module.exports = class extends reporters.Base {
  constructor(runner, options) {
    super(runner, options);
    runner.on("pass", () => this.stats.passes % TESTS_FOR_EACH_DOT === 0 && process.stdout.write("."));
    runner.on("fail", () => process.stdout.write("!"));
    runner.once("end", () => this.epilogue());
  }
};
