/** Carries corrected annotations back into the text of a page, and changes nothing else in it. */
import { annotationEdits } from "./annotate.ts";
import type { PageVerdict } from "../verdict/verify.ts";

/** Removing a line renumbers those that messages such as "already defined on line 3" name, so a pass may need another. */
const MAX_PASSES = 4;

/** A page's line is the example's line behind its indentation and quote marks, so edits are counted from the end. */
function edited(pageLine: string, old: string, text: string): string {
  const end = old.endsWith("\\") ? pageLine.trimEnd().length : pageLine.length;
  let common = 0;
  while (common < old.length && old[common] === text[common]) common++;
  return pageLine.slice(0, Math.max(0, end - (old.length - common))) + text.slice(common) + pageLine.slice(end);
}

function applyEdits(text: string, { blocks, failures }: PageVerdict): string {
  if (failures.length === 0) return text;
  // Each line is followed by its own line end.
  const parts = text.split(/(\r\n?|\n)/);
  const removed: number[] = [];
  for (const block of blocks.filter(({ isConclusive }) => isConclusive)) {
    const lines = block.code.split("\n");
    for (const [line, replacement] of annotationEdits(block.code, block.annotations, block.diagnostics)) {
      const index = 2 * (block.line + line - 1);
      if (replacement === undefined) removed.push(index);
      else parts[index] = edited(parts[index], lines[line - 1], replacement);
    }
  }
  for (const index of removed) parts[index - 1] = parts[index] = "";
  return parts.join("");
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
