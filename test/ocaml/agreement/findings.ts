// What a measurement gives, and how it is printed.

/** One place where Venn and OCaml disagree. Findings are grouped by `heading`, and within that by `kind`. */
export interface Finding {
  heading: string;
  kind: string;
  place: string;
  details: string[];
}

/** Counts for each library, folder or kind of mutant. */
export type Rows = Record<string, Record<string, number>>;

export interface Measurement {
  rows: Rows;
  findings: Finding[];
}

export function totalOf(rows: Rows) {
  const total: Record<string, number> = {};
  for (const row of Object.values(rows))
    for (const [column, count] of Object.entries(row)) total[column] = (total[column] ?? 0) + count;
  return total;
}

const KIND_WORDS = 9;

/** The start of a message with its names and types blanked, so that like messages fall together. */
export function kindOfMessage(message: string) {
  const words = message
    .split("\n")[0]
    .replace(/`[^`]*`|"[^"]*"/g, "_")
    .split(/\s+/);
  const blanked = words.map((word, at) => ((at ? /^[a-z]+[,.:]?$/ : /^[A-Z]?[a-z]*$/).test(word) ? word : "_"));
  const start = blanked
    .join(" ")
    .replace(/_( _)+/g, "_")
    .replace(/(has type|: ).*/, "$1");
  return start.split(" ").slice(0, KIND_WORDS).join(" ");
}

export function excerpt(text: string, longest = 300) {
  const line = text.replace(/\s+/g, " ").trim();
  return line.length > longest ? `${line.slice(0, longest)}...` : line;
}

function groups(findings: Finding[], key: "heading" | "kind") {
  const found = new Map<string, Finding[]>();
  for (const finding of findings)
    (found.get(finding[key]) ?? found.set(finding[key], []).get(finding[key])).push(finding);
  return [...found];
}

/** The commonest kinds first, with at most `most` findings of each. */
export function formatFindings(findings: Finding[], most = Infinity) {
  const headings = groups(findings, "heading").sort(([left], [right]) => left.localeCompare(right));
  return headings.flatMap(([heading, under]) => [
    `# ${heading} (${under.length})`,
    ...groups(under, "kind")
      .sort(([, left], [, right]) => right.length - left.length)
      .flatMap(([kind, alike]) => [
        `## ${kind} (${alike.length})`,
        ...alike.slice(0, most).flatMap(({ place, details }) => [place, ...details.map((line) => `    ${line}`)]),
      ]),
    "",
  ]);
}

/** `shares` names, for a column, the column of which it is a part. */
export function formatTable(rows: Rows, shares: Record<string, string>) {
  const total = totalOf(rows);
  const columns = Object.keys(total);
  const cell = (row: Rows[string], column: string) => {
    const whole = row[shares[column]];
    return whole ? `${row[column]} (${((100 * row[column]) / whole).toFixed(1)}%)` : String(row[column]);
  };
  const body = Object.entries({ ...rows, total }).map(([name, row]) => [name, ...columns.map((one) => cell(row, one))]);
  const table = [["", ...columns], ...body];
  const widths = table[0].map((_, at) => Math.max(...table.map((line) => line[at].length)));
  return table.map((line) =>
    line.map((text, at) => (at ? text.padStart(widths[at]) : text.padEnd(widths[0]))).join("  "),
  );
}
