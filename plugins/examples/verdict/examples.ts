/** Groups a page's blocks into examples, each a set of files that are checked together, and accounts for all the others. */
import type { Coverage } from "../claims/net.ts";
import { isCellInAnotherLanguage } from "../claims/python-text.ts";
import { malformed, type Failure } from "../failure.ts";
import { readAttributes } from "../finding/attributes.ts";
import { isSpellingOfPython, resemblesPython } from "../finding/languages.ts";
import { isPython, type Fence } from "../finding/page.ts";
import { statementsOf } from "../finding/python.ts";
import type { PageSettings } from "../settings/front-matter.ts";
import { asOtherFile, asPython, isSampleOfMarkup, type Block } from "./blocks.ts";
import type { Fate, SkipReason } from "./fates.ts";

export type { Block };

/** By path; a file is made of several blocks where they `continue`. */
export type Example = Map<string, Block[]>;

export interface Grouping {
  readonly examples: Example[];
  /** They are not judged, but later blocks may need their names. */
  readonly bystanders: Example[];
  /** The blocks that say `exercise` or `solution`. A solution is part of no example. */
  readonly exerciseBlocks: Block[];
  readonly fates: Fate[];
  readonly coverage: Map<number, NonNullable<ReturnType<Coverage["get"]>>>;
  readonly problems: Failure[];
}

const PYTHON_PATH = /^[\p{L}\p{N}_./-]+\.pyi?$/u;
const NOT_CODE = { why: "its line is output, a magic or an include, and no Python. Move it to a line of code" };

export function endOf({ line, code }: Fence): number {
  return line + code.split("\n").length;
}

/** Whether `blocks = "all"` reaches this kind of place. */
export function isCovered(source: Fence["source"], { blocks, sources = [] }: PageSettings): boolean {
  return blocks === "all" && (source === undefined || sources.includes(source));
}

function asksToBeChecked({ attributes, annotations, hasClaims, source }: Block, settings: PageSettings): boolean {
  if (attributes.switches.has("nocheck")) return false;
  return isCovered(source, settings) || attributes.isOurs || hasClaims || (annotations.callsRevealType && !source);
}

function reasonToSkip(chain: readonly Block[], settings: PageSettings): SkipReason | undefined {
  const [{ attributes, source }] = chain;
  if (chain.some((block) => !block.isClosed)) return "unclosed";
  if (!chain.some((block) => asksToBeChecked(block, settings)))
    return attributes.switches.has("nocheck") ? "nocheck" : (source ?? "unannotated");
  const isVouchedFor = chain.some((block) => block.hasClaims || block.attributes.isOurs);
  return settings.fragments && !isVouchedFor && !statementsOf(chain[0].python.code) ? "unparsable" : undefined;
}

function pathOf(block: Block): string | undefined {
  const title = block.attributes.values.get("title")?.replace(/^(?:\.?\/)+/, "");
  if (!isPython(block)) return title;
  return title && PYTHON_PATH.test(title) ? title : `__main__.${block.language === "pyi" ? "pyi" : "py"}`;
}

function settle({ coverage }: Grouping, fence: Fence, status: ReturnType<Coverage["get"]> = "settled"): void {
  for (let line = fence.line + 1, end = endOf(fence); line <= end; line++) coverage.set(line, status);
}

function note({ fates }: Grouping, fence: Fence, fate: Fate["fate"]): void {
  fates.push({ line: fence.metaLine, endLine: endOf(fence), fate });
}

function whyNotExempt({ language, isClosed, meta }: Fence): string | undefined {
  if (readAttributes(meta).switches.has("nocheck")) return undefined;
  if (!isClosed) return "a fence above it is never closed. Close that fence";
  const isSlip = !isSpellingOfPython(language) && resemblesPython(language);
  return isSlip
    ? `"${language}" is not known as a name of Python. Write "python", or mark the block "nocheck"`
    : undefined;
}

function passOver(grouping: Grouping, fence: Fence): void {
  const { language, isSample, isPresumed } = fence;
  const why = isSample ? undefined : whyNotExempt(fence);
  settle(grouping, fence, why ? { why } : "settled");
  if (isSample) {
    if (isSpellingOfPython(language)) note(grouping, fence, "sample");
  } else if (isPresumed && isSpellingOfPython(language) && !isSampleOfMarkup(fence))
    note(grouping, fence, "not Python");
}

function blockOf(fence: Fence, settings: PageSettings): Block | undefined {
  if (fence.isSample || isCellInAnotherLanguage(fence)) return undefined;
  const isOtherFile = readAttributes(fence.meta).values.has("example");
  // An untitled `py.typed` names no language either.
  const mayBePython =
    fence.language !== "" ||
    !isOtherFile ||
    pathOf({ ...asOtherFile(fence) }) === undefined ||
    /\.pyi?["']?(?:\s|$)/.test(fence.meta);
  return (mayBePython ? asPython(fence, settings) : undefined) ?? (isOtherFile ? asOtherFile(fence) : undefined);
}

/** On a page with no exercise that has a solution, the two are plain words, such as the titles of tabs. */
function withoutLoneExerciseWords(fences: readonly Fence[]): readonly Fence[] {
  const says = (word: string) => (fence: Fence) => readAttributes(fence.meta).switches.has(word);
  const first = fences.findIndex(says("exercise"));
  if (first >= 0 && fences.slice(first).some(says("solution"))) return fences;
  const words = /"[^"]*"|'[^']*'|(?<![^\s{])(exercise|solution)(?![^\s}])/g;
  return fences.map((fence) => ({ ...fence, meta: fence.meta.replace(words, (text, word) => (word ? "" : text)) }));
}

/** Each chain is a block followed by those that continue it. */
function chainsOf(fences: readonly Fence[], settings: PageSettings, grouping: Grouping): Block[][] {
  const chains: Block[][] = [];
  let lastPython: Block[] | undefined;
  for (const fence of fences) {
    const block = blockOf(fence, settings);
    if (!block) {
      passOver(grouping, fence);
      continue;
    }
    const { switches, values, problems } = block.attributes;
    const complain = (message: string): void => void grouping.problems.push(malformed(fence.metaLine, message));
    problems.forEach(complain);
    if (!fence.isClosed) complain("This fence is never closed");
    if (block.python.isTranscript && values.has("run")) complain('A transcript cannot be run; take "run" away');
    settle(grouping, fence);
    if (!switches.has("nocheck"))
      for (const line of block.python.foreign) grouping.coverage.set(fence.line + line, NOT_CODE);
    if (switches.has("exercise") || switches.has("solution")) grouping.exerciseBlocks.push(block);
    if (switches.has("solution")) {
      note(grouping, block, "checked");
      continue;
    }
    const continues = isPython(block) && switches.has("continue") && !switches.has("nocheck");
    if (continues && !lastPython) complain('"continue" needs a Python block before it');
    if (continues && lastPython?.[0].attributes.switches.has("nocheck"))
      complain('"continue" cannot go on from a block that says "nocheck"');
    else if (continues && lastPython) lastPython.push(block);
    else {
      chains.push([block]);
      const isPassedBy = block.setup === "comment" || (block.source && !asksToBeChecked(block, settings));
      if (isPython(block) && !isPassedBy) lastPython = chains.at(-1);
    }
  }
  return chains;
}

export function groupExamples(fences: readonly Fence[], settings: PageSettings): Grouping {
  const grouping: Grouping = {
    examples: [],
    bystanders: [],
    exerciseBlocks: [],
    fates: [],
    coverage: new Map(),
    problems: [],
  };
  const named = new Map<string, Example>();
  for (const chain of chainsOf(withoutLoneExerciseWords(fences), settings, grouping)) {
    const [first] = chain;
    const [reason, path] = [reasonToSkip(chain, settings), pathOf(first)];
    for (const block of chain.filter(isPython))
      note(grouping, block, reason ?? (block.setup === "comment" ? "set-up" : "checked"));
    if (reason) {
      if (path && reason !== "nocheck" && reason !== "unclosed") grouping.bystanders.push(new Map([[path, chain]]));
      continue;
    }
    const name = chain.map(({ attributes }) => attributes.values.get("example")).find(Boolean);
    const example: Example = named.get(name ?? "") ?? new Map<string, Block[]>();
    if (name) named.set(name, example);
    const complain = (message: string): void => void grouping.problems.push(malformed(first.metaLine, message));
    if (!path) complain('A file of an example needs a title, as in title="mypy.ini"');
    else if (example.has(path))
      complain(`This example already has a file ${path}: give the block another title, or "continue"`);
    else if (example.set(path, chain).size === 1) grouping.examples.push(example);
  }
  return grouping;
}
