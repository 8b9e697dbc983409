/** What counts as a difference between two checkers' outputs. */
import { diffArrays } from "diff";

/** Files may come in any order, but the lines about one file keep theirs. */
function linesByFile(output: string) {
  const fileOf = (line: string) => line.split(":", 1)[0];
  return output
    .split(/\r?\n/)
    .filter((line) => line !== "")
    .sort((a, b) => Number(fileOf(a) > fileOf(b)) - Number(fileOf(a) < fileOf(b)));
}

/** A line that is worded differently counts twice: once as missing, and once as extra. */
export function differingLines(expected: string, actual: string) {
  const changes = diffArrays(linesByFile(expected), linesByFile(actual));
  return {
    missing: changes.flatMap(({ removed, value }) => (removed ? value : [])),
    extra: changes.flatMap(({ added, value }) => (added ? value : [])),
  };
}
