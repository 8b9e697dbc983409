/** Traces each block that a page publishes to where it was written. What has no source was generated. */
import { readText, UnreadableError } from "../../plugins/examples/disk.ts";
import type { Fence } from "../../plugins/examples/finding/page.ts";
import { everyVerdict, type PageVerdict } from "../../plugins/examples/verdict/verdict.ts";
import type { DocstringBlock, DocstringSearch } from "./docstrings.ts";
import { isGenerated } from "./generated.ts";
import { gistsOf, identityOf, linesWithin, type Published } from "./published.ts";

interface Written {
  readonly verdict: PageVerdict;
  readonly fence: Fence;
}

export type Trace =
  /** In the page or a page that it includes; or all or part of an included file of Python. */
  | ({ readonly kind: "fence" | "file" } & Written)
  /** Any of `all` may be the one that the site read. */
  | { readonly kind: "docstring"; readonly likeliest: DocstringBlock; readonly all: readonly DocstringBlock[] }
  /** Put together from included files, or taken from an excluded one. */
  | { readonly kind: "pieced" }
  | { readonly kind: "untraced" };

export interface Sources {
  readonly file: string;
  readonly verdict: PageVerdict;
  excludes(file: string): boolean;
  docstrings(block: Published): ReturnType<DocstringSearch>;
}

function writtenIn(verdict: PageVerdict): Written[] {
  // No site shows these as code, so a block that looks the same is another.
  const own = (verdict.fences ?? []).filter(({ isSample, setup }) => !isSample && !setup);
  return [...own.map((fence) => ({ verdict, fence })), ...(verdict.included ?? []).flatMap(writtenIn)];
}

function textOf(file: string): string {
  try {
    return readText(file);
  } catch (error) {
    if (error instanceof UnreadableError) return "";
    throw error;
  }
}

/** Of the files that were judged or are excluded. One that could not be included vouches for nothing. */
function includedLines({ verdict, excludes }: Sources): Set<string> {
  const judged = everyVerdict([verdict]).flatMap(({ inclusion, lines }) => (inclusion ? lines.join("\n") : []));
  return new Set([...judged, ...(verdict.inputs ?? []).filter(excludes).map(textOf)].flatMap(gistsOf));
}

export function trace(blocks: readonly Published[], sources: Sources): Trace[] {
  const { file, verdict, docstrings } = sources;
  const written = writtenIn(verdict);
  const files = written.filter((each) => each.verdict.inclusion?.isPage === false);
  const waiting = new Map<string, Written[]>();
  for (const each of written.filter((each) => !files.includes(each))) {
    const identity = identityOf(each.fence.code);
    if (!waiting.get(identity)?.push(each)) waiting.set(identity, [each]);
  }
  const identities = blocks.map(({ code }) => identityOf(code));
  const turns = new Map<DocstringBlock, number>();
  let included: Set<string> | undefined;

  /** Blocks that read alike are taken in their order. Only if some are not published does the site's line decide. */
  function toFence(block: Published, index: number): Trace | undefined {
    const alike = waiting.get(identities[index]) ?? [];
    const possible = alike.filter(({ fence }) => block.origin === undefined || isGenerated(fence));
    const inFile = possible.filter((each) => (each.verdict.inclusion?.file ?? file) === block.file);
    const choices = inFile.length > 0 ? inFile : possible;
    if (choices.length === 0) return undefined;
    const toCome = blocks.filter((each, at) => at >= index && identities[at] === identities[index] && !each.origin);
    const distance = ({ fence }: Written): number => Math.abs(fence.line - (block.line ?? fence.line));
    const [chosen] = choices.length > toCome.length ? choices.toSorted((a, b) => distance(a) - distance(b)) : choices;
    alike.splice(alike.indexOf(chosen), 1);
    return { kind: "fence", ...chosen };
  }

  function toIncluded({ code, file: named, origin }: Published): Trace | undefined {
    if (origin === "docstring" || !verdict.inputs?.length) return undefined;
    const holding = files.filter(({ fence }) => linesWithin(fence.code, code));
    const chosen =
      holding.find((each) => each.verdict.inclusion?.file === named) ??
      holding.find(({ fence }) => identityOf(fence.code) === identityOf(code)) ??
      holding.at(0);
    if (chosen) return { kind: "file", ...chosen };
    const isIncluded = (gist: string): boolean => (included ??= includedLines(sources)).has(gist);
    const gists = gistsOf(code).filter(Boolean);
    const rest = gists.filter((gist) => !isIncluded(gist)).join("\n");
    const isPieced =
      gists.some(isIncluded) && (rest === "" || written.some(({ fence }) => linesWithin(fence.code, rest)));
    return isPieced ? { kind: "pieced" } : undefined;
  }

  function toDocstring(block: Published): Trace | undefined {
    if (block.origin === "include") return undefined;
    const { found, ties } = docstrings(block);
    if (found.length === 0) return undefined;
    const turn = turns.get(found[0]) ?? 0;
    turns.set(found[0], turn + 1);
    return { kind: "docstring", likeliest: found[turn % ties], all: found };
  }

  return blocks.map(
    (block, index) => toFence(block, index) ?? toIncluded(block) ?? toDocstring(block) ?? { kind: "untraced" },
  );
}
