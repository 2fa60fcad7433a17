import { checkKinded } from "../../server/src/kinded/check";
import type { Analysis } from "../../server/src/workspace/analysis";
import { analyseText } from "../eval/support";

export function unitsOf(text, dialect = "ml") {
  return (analyseText(text, dialect) as Analysis).units;
}

export function kindedItems(text, dialect = "ml") {
  return checkKinded(unitsOf(text, dialect));
}

/** One line for each value or failed item, with the text that is blamed. */
export function verdicts(text, dialect = "ml") {
  const quoted = ({ start, end }) => text.slice(start, end);
  return kindedItems(text, dialect).flatMap((item) => {
    if (item.verdict === "rejected") return `rejected at ${quoted(item.at)}: ${item.message}`;
    if (item.verdict === "outside") return `outside: ${item.reason}`;
    return item.values.map(
      ({ name, type }) => `${name.text} : ${type}${item.partialMatches.length ? " (partial)" : ""}`,
    );
  });
}
