/** Reads the claims that an example's comments make. Lines count from 1 within the block. */
import { tokenize } from "../../../checker/syntax/tokenizer.ts";
import type { Comment, Token } from "../../../checker/syntax/tokens.ts";
import { isAligned } from "./alignment.ts";
import { DIRECTIVE } from "./drawing.ts";
import { isComplete, readLooseMarker, readMarker, type Marked } from "./markers.ts";
import { malformed, type Failure } from "../failure.ts";

export interface Claim extends Pick<Marked, "severity" | "spelling" | "column"> {
  /** The line of code that it is about. */
  readonly line: number;
  /** Those of `# R[3.8,3.9]:`. */
  readonly versions?: readonly string[];
  /** As written; it may end in `[code]`, or be nothing else. */
  text: string;
}

/** A line with a comment, taken apart. Joined again, the parts give the line. */
export interface CommentedLine {
  readonly before: string;
  readonly pieces: readonly { readonly text: string; readonly claim?: Claim; readonly continues?: boolean }[];
}

export interface Annotations {
  readonly claims: readonly Claim[];
  readonly problems: readonly Failure[];
  /** The lines that hold claims, as they read without them; nothing if no more is left. */
  readonly bareLines: ReadonlyMap<number, string | undefined>;
  readonly callsRevealType: boolean;
  readonly comments: ReadonlyMap<number, CommentedLine>;
  /** A line that ends inside a string or in a backslash can hold no comment. This gives the next one that can. */
  readonly carriers: ReadonlyMap<number, number>;
}

const NEAR_MARKER = /^#\s*(?:[en]\s*:|[EN]\s+:|[EN]：|(?=revealed type is\b))\s*(?:\d+:\s*)?(.*)/;
const LIKE_A_MESSAGE =
  /["“][^"“”]*["”]|\[[a-z]+(?:-[a-z]+)*\]$|^(?:Argument \d|Cannot|Incompatible|Invalid|Missing|Need type|No overload|[Rr]evealed type|Statement is|Too (?:many|few)|Unexpected|Unsupported|Function is)\b/;
const RUNTIME_VERSIONS = /^\[\s*3\.\d+(?:\s*,\s*3\.\d+)*\s*\]$/;

interface Piece {
  readonly text: string;
  readonly column: number;
}

/** `# a  # E: b` is two pieces. The `#` of `page.html#part` or of `\#` starts none. */
function piecesOf({ text, column }: Comment): Piece[] {
  let offset = column;
  return text
    .split(/(?=(?<=\s)#|(?<!\\)#\s*[EN]:)/)
    .map((piece) => ({ text: piece, column: (offset += piece.length) - piece.length }));
}

export function isLikeAMessage(text: string): boolean {
  return LIKE_A_MESSAGE.test(text);
}

export function isNeverContinuation(text: string): boolean {
  return DIRECTIVE.test(text) || LIKE_A_MESSAGE.test(NEAR_MARKER.exec(text)?.[1].trim() ?? "");
}

/** Whether a comment right below it is its next line. */
export function takesMore({ spelling, text }: Claim): boolean {
  return spelling === "ours" && !isComplete(text);
}

function messageOf(text: string): string {
  return text.trimEnd().replace(/\\$/, "").replaceAll("\\#", "#").trim();
}

function carriersOf(
  tokens: readonly Token[],
  lines: readonly string[],
  comments: ReadonlyMap<number, Comment>,
): Map<number, number> {
  const isOpen = lines.map(
    (text, index) => text.endsWith("\\") && !comments.has(index + 1) && /^\s*[^\s#]/.test(lines[index + 1] ?? ""),
  );
  for (const { kind, line, endLine } of tokens)
    if (kind === "string" || kind === "f-string-text") isOpen.fill(true, line - 1, endLine - 1);
  const carriers = new Map<number, number>();
  for (let line = lines.length - 1; line > 0; line--)
    if (isOpen[line - 1]) carriers.set(line, carriers.get(line + 1) ?? line + 1);
  return carriers;
}

export function readAnnotations(code: string, reading: "exact" | "loose" = "exact"): Annotations {
  const { comments, tokens } = tokenize(code);
  const lines = code.split("\n");
  const commentsByLine = new Map(comments.map((comment) => [comment.line, comment]));
  const claims: Claim[] = [];
  const problems: Failure[] = [];
  const bareLines = new Map<number, string | undefined>();
  const commented = new Map<number, CommentedLine>();
  let codeLine = 0;
  /** The claim that a comment on the next line would continue, and the text before its `#`. */
  let open: { claim: Claim; before: string } | undefined;

  for (const [index, source] of lines.entries()) {
    const comment = commentsByLine.get(index + 1);
    const before = source.slice(0, comment?.column);
    const isAlone = before.trim() === "";
    if (!isAlone) codeLine = index + 1;
    const above = open && takesMore(open.claim) ? open : undefined;
    open = undefined;
    if (!comment) continue;

    const kept: string[] = [];
    const pieces: CommentedLine["pieces"][number][] = [];
    commented.set(index + 1, { before, pieces });
    for (const [position, { text, column }] of piecesOf(comment).entries()) {
      const marker = reading === "loose" ? readLooseMarker(text, before) : readMarker(text);
      const nearMiss = marker ? undefined : NEAR_MARKER.exec(text)?.[1].trim();
      if (marker) {
        const claim = claimFrom(marker, codeLine);
        const problem = problemWith(claim, marker.versions);
        if (problem) problems.push(malformed(codeLine || index + 1, problem));
        else claims.push(claim);
        open = { claim, before: source.slice(0, column) };
      } else if (nearMiss && LIKE_A_MESSAGE.test(nearMiss)) {
        open = undefined;
        problems.push(
          malformed(
            codeLine || index + 1,
            `"${text.trim().slice(0, 24)}..." is nearly an annotation: write "# E:", "# N:" or "# Revealed type is"`,
          ),
        );
      } else if (position === 0 && isAlone && above && isAligned(above.before, before) && !isNeverContinuation(text)) {
        above.claim.text += ` ${messageOf(text.slice(1))}`;
        open = { claim: above.claim, before };
      } else {
        open = undefined;
      }
      pieces.push({ text, claim: open?.claim, continues: open && !marker });
      // The words of a loose claim are meant for readers too.
      if (!open || (open.claim.spelling === "loose" && !readMarker(text))) kept.push(text);
    }
    const rest = before + kept.join("");
    if (rest === source) continue;
    bareLines.set(index + 1, rest.trim() === "" ? undefined : rest.trimEnd());
    if (isAlone && !bareLines.has(index) && lines[index - 1]?.endsWith("\\"))
      bareLines.set(index, lines[index - 1].slice(0, -1).trimEnd());
  }
  const callsRevealType = tokens.some(
    ({ kind, text }, index) => kind === "name" && text === "reveal_type" && tokens[index + 1].text === "(",
  );
  return {
    claims,
    problems,
    bareLines,
    callsRevealType,
    comments: commented,
    carriers: carriersOf(tokens, lines, commentsByLine),
  };
}

function claimFrom({ rest, versions, ...marked }: Marked, line: number): Claim {
  return { ...marked, line, versions: versions?.match(/3\.\d+/g) ?? undefined, text: messageOf(rest) };
}

function problemWith({ line, severity, text }: Claim, versions: string | undefined): string | undefined {
  if (line === 0) return "This annotation has no line of code above it";
  // An empty claim to the checker is kept, for `--update` to fill in.
  if (text === "" && severity === "raises") return "This annotation has no text";
  return versions && !RUNTIME_VERSIONS.test(versions)
    ? `Expected versions such as [3.8,3.9], found ${versions}`
    : undefined;
}
