// "Did you mean": how near two spellings are.

/** The distance between the words from `i` and `j` on, or some number above `spare` if it is more than that. */
function distanceFrom(left: string, right: string, i: number, j: number, spare: number): number {
  for (; i < left.length && left[i] === right[j]; i++) j++;
  if (i === left.length || j === right.length) return left.length - i + right.length - j;
  if (spare === 0) return 1;
  const after = (used: number, matched: number): number => distanceFrom(left, right, i + used, j + matched, spare - 1);
  const best = Math.min(after(1, 1), after(1, 0), after(0, 1));
  return 1 + (left[i] === right[j + 1] && left[i + 1] === right[j] ? Math.min(best, after(2, 2)) : best);
}

/** The edits that turn one word into the other, where swapping two neighbours is one; `limit + 1` if there are more. */
export function editDistance(left: string, right: string, limit: number): number {
  if (Math.abs(left.length - right.length) > limit) return limit + 1;
  return Math.min(distanceFrom(left, right, 0, 0, limit), limit + 1);
}

function isSmallLetter(character: string): boolean {
  return character >= "a" && character <= "z";
}

/** True when the words differ only in capitals and underscores. */
export function differOnlyInStyle(left: string, right: string): boolean {
  // Most words part at their first letter.
  if (left[0] !== right[0] && isSmallLetter(left[0]) && isSmallLetter(right[0])) return false;
  for (let [i, j] = [0, 0]; ; i++, j++) {
    while (left[i] === "_") i++;
    while (right[j] === "_") j++;
    if (i >= left.length || j >= right.length) return i >= left.length && j >= right.length;
    if (left[i] !== right[j] && left[i].toLowerCase() !== right[j].toLowerCase()) return false;
  }
}

const MOST_SUGGESTIONS = 3;

/** The candidates nearest to the word, in alphabetical order, if any is near enough to be what was meant. */
export function nearestSpellings(word: string, candidates: Iterable<string>): string[] {
  let limit = word.length < 3 ? 0 : word.length < 6 ? 1 : 2;
  let nearest = new Set<string>();
  for (const candidate of candidates) {
    if (candidate === word) continue;
    const distance = differOnlyInStyle(word, candidate) ? 0 : editDistance(word, candidate, limit);
    if (distance < limit) [limit, nearest] = [distance, new Set()];
    if (distance === limit) nearest.add(candidate);
  }
  return [...nearest].sort().slice(0, MOST_SUGGESTIONS);
}
