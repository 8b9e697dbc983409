/** Carries corrected annotations back into the text of a file, and changes nothing else in it. */
import type { Carrier } from "../finding/carrier.ts";
import { endOf } from "../verdict/examples.ts";
import type { CheckedBlock, PageVerdict } from "../verdict/verify.ts";
import { annotationEdits } from "./annotate.ts";

/** Removing a line renumbers those that messages such as "already defined on line 3" name, so a pass may need another. */
const MAX_PASSES = 4;

/** Offsets in the file. */
interface Splice {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

/** A page's line is the example's line behind its indentation, quote marks and prompt, so edits are counted from the end. */
function spliceFor(
  carrier: Carrier,
  lines: readonly string[],
  line: number,
  old: string,
  text: string | undefined,
): Splice | undefined {
  const written = lines[line - 1];
  if (text === undefined)
    return {
      start: carrier.offsetOf(line - 1, lines[line - 2].length),
      end: carrier.offsetOf(line, written.length),
      text: "",
    };
  const length = old.endsWith("\\") ? written.trimEnd().length : written.length;
  let [before, after] = [0, 0];
  while (before < old.length && old[before] === text[before]) before++;
  while (before + after < Math.min(old.length, text.length) && old.at(-after - 1) === text.at(-after - 1)) after++;
  // Never between the halves of a character.
  if (/[\uD800-\uDBFF]/.test(old[before - 1] ?? "")) before--;
  if (after > 0 && /[\uDC00-\uDFFF]/.test(old.at(-after) ?? "")) after--;
  const [start, end] = [Math.max(0, length - old.length + before), length - after].map((column) =>
    carrier.offsetOf(line, column),
  );
  const escaped = carrier.escape(text.slice(before, text.length - after), line, end);
  return escaped === undefined ? undefined : { start, end, text: escaped };
}

/** What the baseline holds is not a reason to write. */
export function failingBlocks({ blocks, failures }: PageVerdict): CheckedBlock[] {
  return blocks.filter((block) => failures.some(({ line }) => block.line < line && line <= endOf(block)));
}

function applyEdits(text: string, verdict: PageVerdict): string {
  const { lines, carrier, baseline } = verdict;
  if (!carrier) return text;
  const splices = failingBlocks(verdict)
    .filter(({ isConclusive }) => isConclusive)
    .flatMap(({ python, annotations, diagnostics, line: start }) => {
      const own = python.code.split("\n");
      const isKept = (line: number): boolean =>
        python.foreign.has(line) || (baseline?.known.some((failure) => failure.line === start + line) ?? false);
      return [...annotationEdits(python.code, annotations, diagnostics)].flatMap(([line, replacement]) =>
        isKept(line) ? [] : (spliceFor(carrier, lines, start + line, own[line - 1], replacement) ?? []),
      );
    });
  return splices
    .sort((a, b) => b.start - a.start || b.end - a.end)
    .reduce((result, splice) => result.slice(0, splice.start) + splice.text + result.slice(splice.end), text);
}

/** The page with its annotations mended, and the verdict on that: some failures need a person. */
export function updatePage(
  text: string,
  verify: (text: string) => PageVerdict,
): { text: string; verdict: PageVerdict } {
  let verdict = verify(text);
  for (let pass = 0; pass < MAX_PASSES; pass++) {
    const next = applyEdits(text, verdict);
    if (next === text) break;
    text = next;
    verdict = verify(text);
  }
  return { text, verdict };
}
