// `--format json`: see docs/reference/command.md. Each file stands on a line of its own, and is written as soon as
// it is checked.

import type { Related } from "../ide/diagnostic";
import type { FileReport, Format, Summary } from "./report";

function relatedPlace(report: FileReport, { file, at, message }: Related): object[] {
  const source = report.sourceOf(file);
  return source ? [{ path: source.path, range: source.lines.rangeOf(at), message }] : [];
}

export class JsonFormat implements Format {
  private written = 0;

  file(report: FileReport): string {
    const { path, lines } = report;
    const bindings = report.bindings().map(({ name, at, type, exact, status, floor }) => {
      return { name, range: lines.rangeOf(at), type, exact, status, floor };
    });
    const diagnostics = report.diagnostics.map(({ code, severity, message, at, related }) => {
      const places = related.flatMap((place) => relatedPlace(report, place));
      return { code, severity, message, range: lines.rangeOf(at), related: places };
    });
    return this.entry({ path, bindings, diagnostics });
  }

  unreadable(path: string, error: string): string {
    return this.entry({ path, bindings: [], diagnostics: [], error });
  }

  end({ bindings, checked, missingLibraries, leftOut }: Summary): string {
    const summary = JSON.stringify({ bindings, checked, missingLibraries, leftOut });
    return `${this.written === 0 ? '{"files":[' : ""}\n],"summary":${summary}}\n`;
  }

  private entry(file: object): string {
    return `${this.written++ === 0 ? '{"files":[' : ","}\n${JSON.stringify(file)}`;
  }
}
