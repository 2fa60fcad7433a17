// "Did you mean": how near two spellings are.

/** The edits that turn one word into the other, where swapping two neighbours is one; `limit + 1` if there are more. */
export function editDistance(left: string, right: string, limit: number): number {
  if (Math.abs(left.length - right.length) > limit) return limit + 1;
  const from = (i: number, j: number, spare: number): number => {
    while (i < left.length && left[i] === right[j]) [i, j] = [i + 1, j + 1];
    if (i === left.length || j === right.length) return left.length - i + right.length - j;
    if (spare === 0) return 1;
    const swapped = left[i] === right[j + 1] && left[i + 1] === right[j];
    const best = Math.min(from(i + 1, j + 1, spare - 1), from(i + 1, j, spare - 1), from(i, j + 1, spare - 1));
    return 1 + (swapped ? Math.min(best, from(i + 2, j + 2, spare - 1)) : best);
  };
  return Math.min(from(0, 0, limit), limit + 1);
}

/** True when the words differ only in capitals and underscores. */
export function differOnlyInStyle(left: string, right: string): boolean {
  const plain = (word: string): string => word.replaceAll("_", "").toLowerCase();
  return Math.abs(left.length - right.length) <= 3 && plain(left) === plain(right);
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
