/** Reads Markdown as Python-Markdown is about to, with macros, snippets and docstrings already in it. */
import { withoutOurAttributes } from "../../plugins/examples/finding/attributes.ts";
import { readPage, type Fence } from "../../plugins/examples/finding/page.ts";
import { identityOf, type Published } from "./published.ts";

/** Python-Markdown takes a fence with attributes that it does not know for a paragraph, so ours are taken off. */
export function readMarkdown(text: string): { text: string; fences: readonly Fence[] } {
  // The blank line keeps a rule at the top from being read as front matter.
  const { fences, lines } = readPage(`\n${text}`);
  const changed = [...lines];
  for (const { line } of fences.filter(({ hasMarks, isSample }) => hasMarks && !isSample))
    changed[line - 1] = changed[line - 1].replace(/(?<=```|~~~)[^`~].*/, withoutOurAttributes);
  return { text: changed.slice(1).join("\n"), fences };
}

/** HTML tells neither a block's attributes nor, as a rule, its language. */
export function withInfo<Block extends Published>(blocks: readonly Block[], fences: readonly Fence[]): Block[] {
  const waiting = fences.filter(({ setup }) => !setup).map((fence) => ({ fence, identity: identityOf(fence.code) }));
  return blocks.map((block) => {
    const own = identityOf(block.code);
    const index = waiting.findIndex(({ identity }) => identity === own);
    if (index < 0) return block;
    const [{ language, meta }] = waiting.splice(index, 1).map(({ fence }) => fence);
    return { ...block, language, meta };
  });
}
