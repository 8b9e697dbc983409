/** Groups a page's blocks into examples, each a set of files that are checked together. */
import { readAnnotations, type Annotations } from "../claims/annotations.ts";
import { readAttributes, type Attributes } from "../finding/attributes.ts";
import { malformed, type Failure } from "../failure.ts";
import { isPython, isTranscript, type Fence } from "../finding/page.ts";
import type { PageSettings } from "../settings/front-matter.ts";

export interface Block extends Fence {
  readonly attributes: Attributes;
  readonly annotations: Annotations;
}

/** By path; a file is made of several blocks where they `continue`. */
export type Example = Map<string, Block[]>;

export interface Grouping {
  readonly examples: readonly Example[];
  readonly skipped: number;
  readonly problems: readonly Failure[];
}

const PYTHON_PATH = /^[\p{L}\p{N}_./-]+\.pyi?$/u;

function asksToBeChecked({ attributes, annotations }: Block, settings: PageSettings): boolean {
  if (attributes.switches.has("nocheck")) return false;
  const isAnnotated = annotations.claims.length + annotations.problems.length > 0 || annotations.callsRevealType;
  return settings.blocks === "all" || attributes.isOurs || isAnnotated;
}

function pathOf(block: Block): string | undefined {
  const title = block.attributes.values.get("title")?.replace(/^(?:\.?\/)+/, "");
  if (!isPython(block)) return title;
  return title && PYTHON_PATH.test(title) ? title : `__main__.${block.language === "pyi" ? "pyi" : "py"}`;
}

/** Each chain is a block followed by those that continue it. */
function chainsOf(fences: readonly Fence[], problems: Failure[]): Block[][] {
  const chains: Block[][] = [];
  let lastPython: Block[] | undefined;
  for (const fence of fences) {
    const attributes = readAttributes(fence.meta);
    if (isTranscript(fence) && attributes.switches.has("check"))
      problems.push(malformed(fence.metaLine, 'A ">>>" transcript cannot be checked'));
    if (isTranscript(fence) ? fence.isClosed : !isPython(fence) && !attributes.values.has("example")) continue;
    // Spaces after a backslash cannot be seen on a page, and would be a syntax error.
    const code = fence.code.replace(/\\[ \t]+$/gm, "\\");
    const block = { ...fence, code, attributes, annotations: readAnnotations(isPython(fence) ? code : "") };
    const complain = (message: string): void => void problems.push(malformed(fence.metaLine, message));
    attributes.problems.forEach(complain);
    if (!fence.isClosed) complain("This fence is never closed");
    const continues = isPython(fence) && attributes.switches.has("continue") && !attributes.switches.has("nocheck");
    if (continues && !lastPython) complain('"continue" needs a Python block before it');
    if (continues && lastPython?.[0].attributes.switches.has("nocheck"))
      complain('"continue" cannot go on from a block that says "nocheck"');
    else if (continues && lastPython) lastPython.push(block);
    else chains.push(isPython(fence) ? (lastPython = [block]) : [block]);
  }
  return chains;
}

export function groupExamples(fences: readonly Fence[], settings: PageSettings): Grouping {
  const problems: Failure[] = [];
  const examples = new Map<string | Block, Example>();
  let skipped = fences.filter((fence) => isTranscript(fence) && fence.isClosed).length;
  for (const chain of chainsOf(fences, problems)) {
    const [first] = chain;
    if (!chain.some((block) => asksToBeChecked(block, settings)) || chain.some((block) => !block.isClosed)) {
      skipped += chain.filter(isPython).length;
      continue;
    }
    const key = chain.map(({ attributes }) => attributes.values.get("example")).find(Boolean) ?? first;
    const example: Example = examples.get(key) ?? new Map<string, Block[]>();
    examples.set(key, example);
    const path = pathOf(first);
    if (!path) problems.push(malformed(first.metaLine, 'A file of an example needs a title, as in title="mypy.ini"'));
    else if (example.has(path))
      problems.push(
        malformed(
          first.metaLine,
          `This example already has a file ${path}: give the block another title, or "continue"`,
        ),
      );
    else example.set(path, chain);
  }
  return { examples: [...examples.values()], skipped, problems };
}
