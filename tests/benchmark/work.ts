/** Files to check, with errors planted in them. A checker that does not report those has not done the work. */
import { appendFileSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { globSync } from "tinyglobby";

export interface Work {
  readonly folder: string;
  /** What the checkers are given: a file or a folder in `folder`. */
  readonly path: string;
  readonly files: readonly string[];
  /** As `file:line`. */
  readonly planted: readonly string[];
  /** The Python whose packages it imports. */
  readonly python?: string;
}

const MARK = "# planted";
const MOST_PLANTED = 20;

/** Some fall in code that a checker may rightly skip: after a `raise`, or in a module for another platform. */
const SHARE_TO_REPORT = 0.75;

/** Unless a line is marked already, files from first to last get a function with a wrong body. */
export function workIn(folder: string, path: string, python?: string): Work {
  const files = path.endsWith(".py") ? [path] : globSync(`${path}/**/*.py`, { cwd: folder }).sort();
  const marksIn = (file: string) =>
    readFileSync(join(folder, file), "utf8")
      .split("\n")
      .flatMap((line, index) => (line.endsWith(MARK) ? `${file}:${index + 1}` : []));
  const step = Math.ceil(files.length / MOST_PLANTED);
  for (const file of files.filter((each, index) => index % step === 0 && marksIn(each).length === 0))
    appendFileSync(join(folder, file), `\ndef planted() -> int:\n    return "wrong"  ${MARK}\n`);
  return { folder, path, files, planted: files.flatMap(marksIn), python };
}

/** Says what shows that the work was not done. */
export function faultIn(output: string, { planted }: Pick<Work, "planted">): string | undefined {
  if (output.includes("errors prevented further checking")) return "it stopped early";
  const text = output.replaceAll("\\", "/");
  const unreported = planted.filter((place) => !text.includes(`${place}:`));
  const isDone = planted.length > 0 && unreported.length <= planted.length * (1 - SHARE_TO_REPORT);
  return isDone ? undefined : `it did not report the errors planted at ${unreported.join(", ")}`;
}
