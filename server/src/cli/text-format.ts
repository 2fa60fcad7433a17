// `--format text`. A diagnostic opens with `path:line:column:`, which editors and terminals know how to follow.

import type { BindingReport } from "../ide/bindings";
import { percentChecked } from "../ide/coverage";
import type { Diagnostic, Severity } from "../ide/diagnostic";
import type { Span } from "../syntax/tree";
import { excerpt } from "./excerpt";
import { harmless, harmlessLine, type Paint, type Style } from "./output";
import type { FileReport, Format, Source, Summary } from "./report";

const WIDTH = 100;
const INDENT = "    ";
const STYLES: Record<Severity, Style> = { error: "red", warning: "yellow", information: "cyan", hint: "cyan" };

const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? "" : "s"}`;

/** Columns count from 1, in characters. */
export function placeOf({ path, lines }: Source, at: Span): string {
  const { line, character } = lines.positionAt(at.start);
  const pairs =
    lines
      .lineText(line)
      .slice(0, character)
      .match(/[\ud800-\udbff]/g)?.length ?? 0;
  return `${harmlessLine(path)}:${line + 1}:${character - pairs + 1}`;
}

export class TextFormat implements Format {
  private readonly counts: Record<Severity, number> = { error: 0, warning: 0, information: 0, hint: 0 };
  private unread = 0;

  constructor(
    private readonly paint: Paint,
    private readonly shows: { types?: boolean; hints?: boolean },
  ) {}

  file(report: FileReport): string {
    for (const { severity } of report.diagnostics) this.counts[severity]++;
    const shown = report.diagnostics.filter(({ severity }) => severity !== "hint" || this.shows.hints);
    return (this.shows.types ? this.types(report) : "") + shown.map((found) => this.diagnostic(report, found)).join("");
  }

  unreadable(): string {
    this.unread++;
    return "";
  }

  end(summary: Summary): string {
    const { files, bindings, missingLibraries, leftOut } = summary;
    if (files + leftOut.length === 0) return "";
    const { error, warning, information, hint } = this.counts;
    const parts = [
      error > 0 ? this.paint("red", counted(error, "error")) : "no errors",
      warning > 0 && this.paint("yellow", counted(warning, "warning")),
      information > 0 && counted(information, "notice"),
      hint > 0 && counted(hint, "hint") + (this.shows.hints ? "" : " (see --hints)"),
    ];
    const sentences = [
      `Checked ${counted(files, "file")}: ${parts.filter(Boolean).join(", ")}.`,
      bindings > 0 && `${percentChecked(summary)}% of ${counted(bindings, "binding")} fully checked.`,
      leftOut.length > 0 && `Left out ${counted(leftOut.length, "file")} that no stanza builds.`,
      this.unread > 0 && `${counted(this.unread, "path")} could not be checked.`,
      missingLibraries.length > 0 &&
        this.paint("yellow", harmlessLine(`Missing libraries: ${missingLibraries.join(", ")}.`)),
    ];
    return `${sentences.filter(Boolean).join(" ")}\n`;
  }

  private types(report: FileReport): string {
    const lines = report.bindings(WIDTH - INDENT.length).map((binding) => this.binding(binding));
    return lines.length === 0 ? "" : `${this.paint("bold", harmlessLine(report.path))}\n${lines.join("")}\n`;
  }

  private binding({ name, type, status }: BindingReport): string {
    const shownName = /^[\p{L}_][\p{L}\p{N}_'.]*$/u.test(name)
      ? name
      : name.replace(/^((?:\p{Lu}[\w']*\.)*)(.*)/u, "$1( $2 )");
    const fits = !type.includes("\n") && `  val ${shownName} : ${type}`.length <= WIDTH;
    const lines = type.split("\n").map((line) => this.paint("cyan", harmless(line)));
    const text = lines.map((line) => (fits ? " " : `\n${INDENT}`) + line).join("");
    const remark = status === "checked" ? "" : ` ${this.paint("faint", `(* ${status} *)`)}`;
    return `  val ${harmlessLine(shownName)} :${text}${remark}\n`;
  }

  private diagnostic(report: FileReport, { code, severity, message, at, related }: Diagnostic): string {
    const notes = related.map((place) => {
      const source = report.sourceOf(place.file);
      return source ? this.message(source, place.at, "blue", "note", place.message) : "";
    });
    return `${this.message(report, at, STYLES[severity], `${severity}[${code}]`, message)}${notes.join("")}\n`;
  }

  private message(source: Source, at: Span, style: Style, label: string, message: string): string {
    const { line, character } = source.lines.positionAt(at.start);
    const words = harmless(message).replaceAll("\n", "\n  ");
    return (
      `${this.paint("bold", `${placeOf(source, at)}:`)} ${this.paint(style, `${label}:`)} ${words}\n` +
      excerpt(source.lines.lineText(line), line + 1, character, character + at.end - at.start, style, this.paint)
    );
  }
}
