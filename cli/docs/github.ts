/** `--format github`: the workflow commands that put each failure on its line of a pull request. */
import { resolve } from "node:path";
import { shownPath } from "../../plugins/examples/disk.ts";
import { jsonReport, printable } from "../../plugins/examples/report/report.ts";
import type { PageVerdict } from "../../plugins/examples/verdict/verify.ts";

export function githubAnnotations(verdicts: readonly PageVerdict[]): string[] {
  const escaped = (text: string, special: RegExp): string => printable(text).replace(special, encodeURIComponent);
  return jsonReport(verdicts).failures.map(({ file, line, kind, message }) => {
    // GitHub counts paths from the top of the checkout, whichever folder the step runs in.
    const path = escaped(shownPath(resolve(file), process.env.GITHUB_WORKSPACE), /[%\n:,]/g);
    return `::error file=${path},line=${line},title=Typeproof (${kind})::${escaped(message, /[%\n]/g)}`;
  });
}
