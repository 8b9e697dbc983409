/** Rewrites an example's annotations to say what the checker says. It also runs in the browser. */
import type { Diagnostic } from "../../../checker/index.ts";
import { isAligned } from "../claims/alignment.ts";
import {
  isNeverContinuation,
  takesMore,
  readAnnotations,
  type Annotations,
  type Claim,
  type CommentedLine,
} from "../claims/annotations.ts";
import { MARKER, readMarker } from "../claims/markers.ts";
import { isReveal, linesToCompare, pairLine } from "../verdict/compare.ts";

/** New text by line, counted from 1; nothing for a line to remove. No line is ever added. */
export type LineEdits = ReadonlyMap<number, string | undefined>;

interface Draft {
  before: string;
  pieces: { text: string; claim?: Claim; continues?: boolean }[];
}

const CODE_AT_END = /\[[a-z]+(?:-[a-z]+)*\]$/;

function isRecordable({ code }: Diagnostic): boolean {
  return code !== "syntax" && code !== "internal";
}

/** In the manner of the claim that it replaces: with or without the words, the code and the column. */
function spell(diagnostic: Diagnostic, old?: { claim: Claim; text: string }): string {
  const { severity, code, column } = diagnostic;
  const message = diagnostic.message.replace(/\s+/g, " ").trim().replaceAll("#", "\\#");
  if (old?.claim.spelling === "loose") return spellAfterLoose(diagnostic, old.text);
  const isMypys = old?.claim.spelling === "mypy" && readMarker(`# ${severity}: ${message}  [${code}]`);
  if (isMypys) return `# ${severity}: ${message}${code ? `  [${code}]` : ""}`;
  const codeAt = old?.claim.text ? old.claim.text.search(CODE_AT_END) : 1;
  const words = !code || codeAt < 0 ? message : codeAt === 0 ? `[${code}]` : `${message}  [${code}]`;
  const isShort = old && isReveal(diagnostic) && !MARKER.exec(old.text)?.[1];
  const place = old?.claim.column === undefined || column === undefined ? "" : `${column}:`;
  return isShort ? `# ${words}` : `# ${severity === "error" ? "E" : "N"}:${place} ${words}`;
}

/** The author's words stay where only the code or the type was wrong. */
function spellAfterLoose(diagnostic: Diagnostic, old: string): string {
  const words = old.trimEnd();
  const type = /^Revealed type is "(.*)"$/.exec(diagnostic.message)?.[1];
  if (type !== undefined) return `${words.slice(0, words.indexOf(":"))}: ${type.replaceAll("#", "\\#")}`;
  return diagnostic.code && CODE_AT_END.test(words)
    ? words.replace(CODE_AT_END, `[${diagnostic.code}]`)
    : spell(diagnostic);
}

function textOf({ before, pieces }: Draft): string {
  return before + pieces.map(({ text }) => text).join("");
}

/** Changes the end of a line, and keeps the white space that trails it. */
function keepingTrail(draft: Draft, change: () => void): void {
  const trim = (): void => {
    const last = draft.pieces.at(-1);
    if (last) last.text = last.text.trimEnd();
    else draft.before = draft.before.trimEnd();
  };
  const trail = textOf(draft).slice(textOf(draft).trimEnd().length);
  trim();
  change();
  trim();
  const last = draft.pieces.at(-1);
  if (last) last.text += trail;
  else draft.before += trail;
}

function claimWrittenAs(text: string, line: number): Claim {
  const { severity = "error", spelling = "loose", rest = "" } = readMarker(text) ?? {};
  return { line, severity, spelling, column: undefined, text: rest };
}

function replace(draft: Draft, claim: Claim, instead: Diagnostic | undefined): void {
  const index = draft.pieces.findIndex((piece) => piece.claim === claim);
  const piece = draft.pieces[index];
  const words = piece.text.trimEnd().replace(/\\$/, "").trimEnd();
  if (instead && !piece.continues) {
    const text = spell(instead, { claim, text: piece.text });
    draft.pieces[index] = { text: text + piece.text.slice(words.length), claim: claimWrittenAs(text, claim.line) };
  } else remove(draft, index);
}

function remove(draft: Draft, index: number): void {
  keepingTrail(draft, () => {
    draft.pieces.splice(index, 1);
    // Only a space before it makes the next `#` a comment of its own.
    if (index > 0 && !/\s$/.test(draft.pieces[index - 1].text)) draft.pieces[index - 1].text += "  ";
  });
}

function append(draft: Draft, diagnostic: Diagnostic): void {
  keepingTrail(draft, () => {
    const last = draft.pieces.at(-1);
    if (last) last.text += "  ";
    else draft.before += "  ";
    const text = spell(diagnostic);
    draft.pieces.push({ text, claim: claimWrittenAs(text, diagnostic.line) });
  });
}

/** A wrapped message must stay under its `#`, and a plain comment must not come to stand there. */
function realign(drafts: readonly Draft[]): void {
  const beforeLast = ({ before, pieces }: Draft): string => textOf({ before, pieces: pieces.slice(0, -1) });
  for (const [index, draft] of drafts.entries()) {
    const above = drafts[index - 1] as Draft | undefined;
    const claim = above?.pieces.at(-1)?.claim;
    if (!above || !claim || draft.pieces.length === 0 || draft.before.trim() !== "") continue;
    const [first] = draft.pieces;
    const { length } = beforeLast(above);
    if (first.continues && !isAligned(beforeLast(above), draft.before))
      draft.before = draft.before.padEnd(length).slice(0, length);
    if (first.claim || !takesMore(claim) || isNeverContinuation(first.text)) continue;
    while (isAligned(beforeLast(above), draft.before)) shiftClaim(drafts, index - 1);
  }
}

/** Moves the last claim of a line one column to the right, on all the lines that it is wrapped over. */
function shiftClaim(drafts: readonly Draft[], index: number): void {
  const { pieces } = drafts[index];
  if (pieces.length > 1) pieces[pieces.length - 2].text += " ";
  else drafts[index].before += " ";
  if (pieces[pieces.length - 1].continues) shiftClaim(drafts, index - 1);
}

/** The lines that hold claims about this one: itself, and those below it up to the next code. */
function draftsAbout(line: number, drafts: readonly Draft[]): Draft[] {
  let end = line;
  while (end < drafts.length && drafts[end].before.trim() === "") end++;
  return drafts.slice(line - 1, end).filter(({ pieces }) => pieces.some(({ claim }) => claim));
}

/** Claims that hold, claims about run time, other comments and near misses are left as they are. */
export function annotationEdits(code: string, annotations: Annotations, diagnostics: readonly Diagnostic[]): LineEdits {
  const lines = code.split("\n");
  const drafts = lines.map((source, index): Draft => {
    const { before, pieces }: CommentedLine = annotations.comments.get(index + 1) ?? { before: source, pieces: [] };
    return { before, pieces: pieces.map((piece) => ({ ...piece })) };
  });
  const written = new Map(drafts.map((draft, index) => [draft, lines[index]]));
  const isEmptied = (draft: Draft): boolean => textOf(draft).trim() === "" && written.get(draft)?.trim() !== "";

  for (const { line, claims, diagnostics: said } of linesToCompare(annotations, diagnostics)) {
    if (!drafts[line - 1]?.before.trim()) continue;
    const { unmet, undocumented } = pairLine(claims, said);
    const own = draftsAbout(line, drafts);
    for (const [claim, instead] of unmet) {
      if (instead && !isRecordable(instead)) continue;
      for (const draft of own.filter(({ pieces }) => pieces.some((piece) => piece.claim === claim)))
        replace(draft, claim, instead);
    }
    const isJoined = drafts[line - 1].pieces.length === 0 && drafts[line - 1].before.endsWith("\\");
    const last = own.findLast((draft) => !isEmptied(draft));
    if (isJoined && own.length > 0 && isEmptied(drafts[line]))
      drafts[line - 1].before = drafts[line - 1].before.slice(0, -1).trimEnd();
    const target = last ?? drafts[line - 1];
    if (target.pieces.length > 0 || !target.before.endsWith("\\"))
      for (const diagnostic of undocumented.filter(isRecordable)) append(target, diagnostic);
  }
  realign(drafts.filter((draft) => !isEmptied(draft)));
  return new Map(
    drafts.flatMap((draft, index) =>
      textOf(draft) === lines[index] ? [] : [[index + 1, isEmptied(draft) ? undefined : textOf(draft)] as const],
    ),
  );
}

/** `diagnostics` are those of this one file. After a syntax error or a fault of the checker, the code is left alone. */
export function annotate(code: string, diagnostics: readonly Diagnostic[]): string {
  if (!diagnostics.every(isRecordable)) return code;
  const edits = annotationEdits(code, readAnnotations(code), diagnostics);
  return code
    .split("\n")
    .flatMap((line, index) => (edits.has(index + 1) ? (edits.get(index + 1) ?? []) : line))
    .join("\n");
}
