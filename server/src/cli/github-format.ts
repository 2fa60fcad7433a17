// `--format github`: one workflow command for each finding, which GitHub Actions shows on the pull request.
//
//   ::error file=lib/fare.ml,line=2,endLine=2,col=17,endColumn=22,title=venn non-exhaustive-match::fare has no case ...

import type { Diagnostic, Severity } from "../ide/diagnostic";
import type { Span } from "../syntax/tree";
import { harmless } from "./output";
import type { FileReport, Format, Source, Summary } from "./report";
import { pathInRepository } from "./repository";
import { placeOf, TextFormat } from "./text-format";

const LEVELS: Record<Severity, string> = { error: "error", warning: "warning", information: "notice", hint: "notice" };

const encoded = (text: string, special: RegExp): string => harmless(text).replace(special, encodeURIComponent);

/** With no line end left in it, a user's text cannot start a command of its own. */
function command(level: string, properties: Record<string, string | number>, message: string): string {
  const written = Object.entries(properties).map(([name, value]) => `${name}=${encoded(String(value), /[%\n:,]/g)}`);
  return `::${level} ${written.join(",")}::${encoded(message, /[%\n]/g)}\n`;
}

/** GitHub takes columns only for a place within one line. */
function rangeOf({ lines }: Source, at: Span): Record<string, number> {
  const { start, end } = lines.rangeOf(at);
  const rows = { line: start.line + 1, endLine: end.line + 1 };
  if (start.line !== end.line) return rows;
  return { ...rows, col: start.character + 1, endColumn: Math.max(start.character + 1, end.character) };
}

function annotation(report: FileReport, { code, severity, message, at, related }: Diagnostic): string {
  const notes = related.flatMap((place) => {
    const source = report.sourceOf(place.file);
    return source ? `${placeOf(source, place.at)}: ${place.message}` : [];
  });
  const file = pathInRepository(report.path) ?? report.path;
  const properties = { file, ...rangeOf(report, at), title: `venn ${code}` };
  return command(LEVELS[severity], properties, [message, ...notes].join("\n"));
}

export class GithubFormat implements Format {
  /** Counts the findings for the last line of the log. */
  private readonly text: TextFormat;

  constructor(private readonly showsHints: boolean) {
    this.text = new TextFormat((_style, text) => text, { hints: showsHints });
  }

  file(report: FileReport): string {
    this.text.file(report);
    const shown = report.diagnostics.filter(({ severity }) => severity !== "hint" || this.showsHints);
    return shown.map((found) => annotation(report, found)).join("");
  }

  unreadable(path: string, error: string): string {
    this.text.unreadable();
    return command("error", { file: pathInRepository(path) ?? path, title: "venn" }, error);
  }

  end(summary: Summary): string {
    return this.text.end(summary);
  }
}
