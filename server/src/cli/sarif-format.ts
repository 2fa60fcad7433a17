// `--format sarif`: a log in SARIF 2.1.0, the format that code scanning services read.

import { pathToFileURL } from "node:url";
import type * as Sarif from "sarif";
import { VERSION } from "../host/version";
import { SEVERITIES, type Code, type Diagnostic, type Severity } from "../ide/diagnostic";
import type { Span } from "../syntax/tree";
import type { FileReport, Format, Source } from "./report";
import { pathInRepository } from "./repository";

const SCHEMA = "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json";

const LEVELS: Record<Severity, Sarif.Result.level> = {
  error: "error",
  warning: "warning",
  information: "note",
  hint: "note",
};

/** In a message, square brackets make a link and braces a placeholder. */
function messageOf(text: string): Sarif.Message {
  return { text: text.replace(/[\\[\]]/g, "\\$&").replace(/[{}]/g, "$&$&") };
}

function artifactOf(path: string): Sarif.ArtifactLocation {
  const inside = pathInRepository(path);
  if (inside === undefined) return { uri: pathToFileURL(path).href };
  return { uri: inside.split("/").map(encodeURIComponent).join("/"), uriBaseId: "%SRCROOT%" };
}

function locationOf({ path, lines }: Source, at: Span): Sarif.Location {
  const { start, end } = lines.rangeOf(at);
  const region = {
    startLine: start.line + 1,
    startColumn: start.character + 1,
    endLine: end.line + 1,
    endColumn: end.character + 1,
  };
  return { physicalLocation: { artifactLocation: artifactOf(path), region } };
}

function resultOf(report: FileReport, { code, severity, message, at, related }: Diagnostic): Sarif.Result {
  const relatedLocations = related.flatMap((place, id) => {
    const source = report.sourceOf(place.file);
    return source ? { id, ...locationOf(source, place.at), message: messageOf(place.message) } : [];
  });
  const locations = [locationOf(report, at)];
  return { ruleId: code, level: LEVELS[severity], message: messageOf(message), locations, relatedLocations };
}

export class SarifFormat implements Format {
  private readonly results: Sarif.Result[] = [];
  private readonly codes = new Set<Code>();
  private readonly failures: Sarif.Notification[] = [];

  constructor(private readonly showsHints: boolean) {}

  file(report: FileReport): string {
    for (const found of report.diagnostics) {
      if (found.severity === "hint" && !this.showsHints) continue;
      this.codes.add(found.code);
      this.results.push(resultOf(report, found));
    }
    return "";
  }

  unreadable(path: string, error: string): string {
    const locations = [{ physicalLocation: { artifactLocation: artifactOf(path) } }];
    this.failures.push({ level: "error", message: messageOf(error), locations });
    return "";
  }

  end(): string {
    const { results, codes, failures } = this;
    const rules = [...codes].sort().map((id) => ({ id, defaultConfiguration: { level: LEVELS[SEVERITIES[id]] } }));
    const run: Sarif.Run = {
      tool: { driver: { name: "Venn", version: VERSION, rules } },
      invocations: [{ executionSuccessful: failures.length === 0, toolExecutionNotifications: failures }],
      columnKind: "utf16CodeUnits",
      results,
    };
    const log: Sarif.Log = { $schema: SCHEMA, version: "2.1.0", runs: [run] };
    return `${JSON.stringify(log, undefined, 2)}\n`;
  }
}
