/**
 * Reads a page from the tree that will be published. Its code nodes give the blocks. The source between them gives what
 * parsers leave out of a tree, such as comments, and is what the net for stray claims runs over.
 */
import type { Root } from "mdast";
import { visit } from "unist-util-visit";
import { shownPath } from "../examples/disk.ts";
import { malformed } from "../examples/failure.ts";
import { readAttributes } from "../examples/finding/attributes.ts";
import { plainCarrier, type Place } from "../examples/finding/carrier.ts";
import { addInclude, createFindings, dropComment, type Findings } from "../examples/finding/findings.ts";
import { includeOfAttribute, type Include } from "../examples/finding/includes.ts";
import { isSpellingOfPython, readInfo } from "../examples/finding/languages.ts";
import type { Line } from "../examples/finding/lines.ts";
import { leavesOf, type Leaf } from "../examples/finding/markdown/blocks.ts";
import { readLeaf } from "../examples/finding/markdown/markdown.ts";
import { normalizeText, pageOf, type Page } from "../examples/finding/page.ts";
import type { Reference } from "../examples/references/links.ts";
import { contentOf } from "./components.ts";
import { excerptOf, type Excerpt } from "./filled.ts";
import { FENCE_MARKS, infoOfPiece, piecesOf, type Piece } from "./pieces.ts";
import { align, sourceOf, type Parsed, type Source } from "./source.ts";

/** A page as plain data, which a cache can keep. */
export interface Reading extends Omit<Page, "carrier"> {
  /** For each of its lines. */
  readonly places: readonly Place[];
}

/** A node, and the block or include that was read from it. */
export interface Seat extends Pick<Piece, "node" | "parent"> {
  /** That of the block or include. */
  readonly line: number;
  readonly meta: string;
  readonly isHidden: boolean;
  /** Present if it shows an included file. Without `lines` it shows all. */
  readonly included?: { readonly lines?: Excerpt };
}

export interface ReadTree {
  readonly reading: Reading;
  readonly seats: readonly Seat[];
  /** The files that blocks were filled from. */
  readonly inputs: readonly string[];
}

interface Draft extends Parsed {
  readonly tree: Root;
  readonly source: Source;
  readonly findings: Findings;
  readonly lines: string[];
  readonly places: Place[];
  readonly seats: Seat[];
  readonly inputs: string[];
  /** For each line of the source that stands between pieces, its number in the page. */
  readonly numbers: Map<number, number>;
}

export function pageFrom({ places, ...page }: Reading): Page {
  const placeOf = (line: number): Place => places[line - 1] ?? { line: 1 };
  return { ...page, carrier: { ...plainCarrier(page.lines.join("\n")), placeOf } };
}

function placeAt({ source: { numbers } }: Draft, line: number): Place {
  return { line: numbers[Math.max(1, Math.min(line, numbers.length)) - 1] };
}

/** Reports and the baseline quote `quoted`. */
function addLine({ lines, places }: Draft, place: Place, text: string, quoted = text): Line {
  places.push(place);
  return { text, column: 0, number: lines.push(quoted) };
}

function readMarkup({ findings }: Draft, lines: readonly Line[]): void {
  // Indented code would be a node.
  for (const leaf of leavesOf(lines, true)) readLeaf(leaf, findings, true);
}

function readBetween(draft: Draft, after: number, before: number): void {
  const lines = draft.source.lines.slice(after, Math.max(after, before - 1)).map((text, index) => {
    const line = addLine(draft, placeAt(draft, after + index + 1), text);
    draft.numbers.set(after + index + 1, line.number);
    return line;
  });
  readMarkup(draft, lines);
}

/** The source also has the marks of quotes and lists, and JSX around the code. */
function holds(written: string, line: string): boolean {
  return line.trim() === "" ? /^[\s>]*$/.test(written) : written.includes(line.trim());
}

/** Each line is placed at the one between `first` and `last` that it came from. */
function addCode(draft: Draft, code: string, first: number, last: number): Line[] {
  const [lines, written] = [
    code === "" ? [] : code.split("\n"),
    draft.source.lines.slice(first - 1, Math.max(0, last)),
  ];
  return align(lines, written, holds).map((at, index) => {
    const place = placeAt(draft, written.length > 0 ? first + at : first - 1);
    return addLine(draft, place, lines[index], holds(written[at] ?? "", lines[index]) ? written[at] : lines[index]);
  });
}

function seat(
  { seats }: Draft,
  { node, parent }: Piece,
  read: Pick<Include, "language" | "meta" | "line">,
  included?: Seat["included"],
): void {
  const { language, meta, line } = read;
  const { switches, values } = readAttributes(meta);
  const isOurs = language === "" || isSpellingOfPython(language) || values.has("example");
  seats.push({ node, parent, line, meta, included, isHidden: isOurs && switches.has("hidden") });
}

/** A leaf that holds other blocks, as a directive of MyST may, is not replaced by any of them. */
function readBlock(draft: Draft, piece: Piece, leaf: Leaf): void {
  const { fences, includes } = draft.findings;
  const [fenceCount, includeCount] = [fences.length, includes.length];
  readLeaf(leaf, draft.findings, true);
  const [fence, ...others] = fences.slice(fenceCount);
  const isWhole = fence && (piece.kind === "component" || normalizeText(piece.node.value).endsWith(fence.code));
  if (isWhole && others.length === 0) seat(draft, piece, fence);
  else if (!fence && includes.length > includeCount) seat(draft, piece, includes[includeCount]);
}

function readIncluded(draft: Draft, piece: Piece, include: Omit<Include, "metaLine">, lines?: Excerpt): void {
  addInclude(draft.findings, { ...include, metaLine: include.line, isInTree: true });
  seat(draft, piece, draft.findings.includes[draft.findings.includes.length - 1], { lines });
}

/** Then it is a block of its page, which a file that is checked on its own cannot be. */
function isTiedToPage(meta: string, next: Piece | undefined): boolean {
  const { switches, values } = readAttributes(meta);
  return (
    ["continue", "exercise", "solution"].some((name) => switches.has(name)) ||
    ["example", "run"].some((name) => values.has(name)) ||
    (next !== undefined && readAttributes(infoOfPiece(next)).switches.has("continue"))
  );
}

/** A forgotten closing line shows as a block that runs to the end, or that holds the next block's opening line. */
function isClosed({ first, last }: Piece, code: string, { lines }: Source): boolean {
  if (last < first) return true;
  const marks = FENCE_MARKS.exec(lines[first - 1])?.[0] ?? "```";
  const closing = new RegExp(`^[\\s>]*${marks}+\\s*$`);
  return last > first && closing.test(lines[last - 1]) && !new RegExp(`^${marks}[\\w{]`, "m").test(code);
}

function readFence(draft: Draft, piece: Piece, code: string, next: Piece | undefined): void {
  const { first, last } = piece;
  const info = infoOfPiece(piece);
  const { language, meta } = readInfo(info);
  const opening = last < first ? `\`\`\`${info}` : draft.source.lines[first - 1];
  const { number: line } = addLine(draft, placeAt(draft, Math.min(first, last)), opening);
  const target = code.trim() === "" ? undefined : includeOfAttribute(meta);
  const isFilled =
    target && draft.source.lines.slice(first, Math.max(first, last - 1)).every((text) => holds(text, ""));
  const excerpt = isFilled ? excerptOf(code, target, Number(/#L(\d+)/.exec(meta)?.[1] ?? 1), draft) : undefined;
  if (excerpt) draft.inputs.push(excerpt.file);
  const isTied = isTiedToPage(`${meta} ${draft.findings.comment?.meta ?? ""}`, next);
  if (target && excerpt && isSpellingOfPython(language) && !isTied)
    return readIncluded(draft, piece, { ...target, language, meta, line }, excerpt);
  const closed = isClosed(piece, code, draft.source);
  const file = excerpt && shownPath(excerpt.file, draft.folder);
  const lines = excerpt
    ? code.split("\n").map((text, index) => addLine(draft, { file, line: excerpt.first + index }, text))
    : addCode(draft, code, Math.min(first, last) + 1, last - Number(closed));
  addLine(draft, placeAt(draft, last), "");
  readBlock(draft, piece, { kind: "fence", info, line, lines, isClosed: closed });
}

function readComponent(draft: Draft, piece: Piece & { kind: "component" }): void {
  const { node, first, last } = piece;
  const info = infoOfPiece(piece);
  const { language, meta } = readInfo(info);
  const { code, path } = contentOf(node, draft.tree);
  const { number: line } = addLine(draft, placeAt(draft, Math.min(first, last)), `<${node.name}>`);
  if (code?.trim()) {
    const lines = addCode(draft, normalizeText(code), first, last);
    return readBlock(draft, piece, { kind: "component", info, line, lines, isClosed: true });
  }
  if (path) {
    const [fromTop, startsAt] = [
      path.replace(/^(?:@site|~|@)?\//, ""),
      path.startsWith(".") ? "page" : "above",
    ] as const;
    return readIncluded(draft, piece, { path: fromTop, startsAt, language, meta, line });
  }
  const whyUnread = `The code of this <${node.name}> is known only when the page runs. Write it as a template literal with no \${...}, or in a fence`;
  if (code === undefined) readIncluded(draft, piece, { path: "", startsAt: "page", language, meta, line, whyUnread });
  const isExempt = (language !== "" && !isSpellingOfPython(language)) || readAttributes(meta).switches.has("nocheck");
  if (!isExempt) readBetween(draft, first - 1, last + 1);
}

function readPiece(draft: Draft, piece: Piece, next: Piece | undefined): void {
  if (piece.kind === "component") return readComponent(draft, piece);
  const code = normalizeText(piece.node.value);
  if (piece.kind === "fence") return readFence(draft, piece, code, next);
  const lines = addCode(draft, code, piece.first, piece.last);
  if (piece.kind === "markup") readMarkup(draft, lines);
  else readBlock(draft, piece, { kind: "indented", lines });
}

function referencesIn({ tree, numbers }: Draft): Reference[] {
  const inHeadings = new Set<unknown>();
  visit(tree, "heading", (heading) => visit(heading, "link", (link) => void inHeadings.add(link)));
  const references: Reference[] = [];
  visit(tree, (node) => {
    if ((node.type !== "link" && node.type !== "definition") || !/^(?:py|pep):/i.test(node.url)) return;
    const line = numbers.get(node.position?.start.line ?? 0) ?? 1;
    references.push({ address: node.url, line, isInHeading: inHeadings.has(node) });
  });
  return references;
}

export function readTree(tree: Root, parsed: Parsed): ReadTree {
  const source = sourceOf(parsed);
  const findings = createFindings();
  const draft: Draft = {
    ...parsed,
    tree,
    source,
    findings,
    lines: [],
    places: [],
    seats: [],
    inputs: [],
    numbers: new Map(),
  };
  for (const [index, text] of source.frontMatter.entries())
    findings.commentedOut.add(addLine(draft, { line: index + 1 }, text).number);
  // Without a plugin for front matter, what is indented there is parsed as code.
  const pieces = piecesOf(tree, source.lines).filter(({ first, last }) => last < first || first > source.start);
  let done = source.start;
  for (const [index, piece] of pieces.entries()) {
    readBetween(draft, done, piece.first);
    readPiece(draft, piece, pieces[index + 1]);
    done = Math.max(done, piece.last);
  }
  readBetween(draft, done, source.lines.length + 1);
  dropComment(findings);
  const { damage } = source;
  if (damage) findings.problems.push(malformed(addLine(draft, { line: damage.line }, "").number, damage.reason));

  const { lines, places, seats, inputs } = draft;
  const frontMatter = source.frontMatter.length > 0 ? source.frontMatter.slice(1, -1).join("\n") : undefined;
  const { carrier: _, ...page } = pageOf({ ...findings, prose: [] }, { lines, frontMatter, carrier: plainCarrier("") });
  return { reading: { ...page, places, references: [...referencesIn(draft), ...page.references] }, seats, inputs };
}
