/** Holds the blocks of one example against what the checker said of its files. */
import type { Checker, CheckRequest, CheckResult, Diagnostic } from "../../../checker/index.ts";
import { readLooseMarker } from "../claims/markers.ts";
import { malformed, type Failure } from "../failure.ts";
import { pastedCharacter } from "../pasted.ts";
import type { BlockRuns } from "../runtime/claims.ts";
import type { PageSettings } from "../settings/front-matter.ts";
import type { Assembly, Listing, Part } from "./assembly.ts";
import {
  compareLine,
  describeClaim,
  describeDiagnostic,
  isReveal,
  linesToCompare,
  matches,
  pairLine,
  type LineToCompare,
} from "./compare.ts";
import type { Block } from "./examples.ts";
import { isMerelyIncomplete, missingIn, shownName, type FragmentFacts } from "./fragments.ts";
import { columnAsWritten } from "./scope/edits.ts";
import { withoutScaffolding } from "./scope/scope.ts";
import { unknownsIn, type Dependence, type Unknowns } from "./unknowns.ts";

/** Something at a place in a file of the request, such as a diagnostic or a hover. */
interface Placed {
  readonly file: string;
  readonly line: number;
  readonly column?: number;
  readonly endLine?: number;
  readonly endColumn?: number;
}

/** The check that a block was part of, and where in it the block stood. */
export interface Origin {
  readonly checker: Checker;
  readonly request: CheckRequest;
  readonly path: string;
  /** How many lines of the file come before the block. */
  readonly offset: number;
  /** The file holds the block as it is written, and the verdict is all that the checker said, so an editor can repeat it. */
  readonly isVerbatim: boolean;
  /** Those that lie in the block, with the block's own lines and columns. */
  within<T extends Placed>(all: readonly T[]): T[];
}

export interface CheckedBlock extends Block {
  /** With lines counted within the block. */
  readonly diagnostics: readonly Diagnostic[];
  /** The example was checked to its end, and as its author meant, so what the checker said may be recorded. */
  readonly isConclusive: boolean;
  /** Why it is not, where no failure says so. */
  readonly doubt?: string;
  /** The names and modules that nothing defines, and that `fragments` let pass. */
  readonly unknown?: readonly string[];
  readonly runs?: BlockRuns;
  /** That of an exercise. */
  readonly solution?: CheckedBlock;
  /** Absent if the checker refused its options. */
  readonly origin?: Origin;
}

export interface Hearing {
  readonly checker: Checker;
  readonly settings: PageSettings;
  readonly assembly: Assembly;
  readonly result: CheckResult;
  isKnownModule(name: string): boolean;
  /** Whether an earlier block binds it, whatever the scope. */
  isBoundAbove(name: string): boolean;
}

/** A block, and how many lines of its listing come before it. */
interface Seat {
  readonly block: Block;
  readonly listing: Listing;
  readonly start: number;
  readonly length: number;
}

const INTERACTIVE_NAMES = /^(?:_+|_\d+|In|Out|display|get_ipython)$/;

export function isAboutPlugins(warning: string): boolean {
  return warning.includes("plugins do not run");
}

/** A syntax error may be placed just past the end of the file, and then belongs to its last line. */
function lineInListing({ offset, firstLine, length, module }: Part, line: number): number | undefined {
  if (line <= offset || (module && line > offset + length)) return undefined;
  return firstLine + Math.min(line - offset, length) - 1;
}

function within<T extends Placed>({ block, listing, start, length }: Seat, all: readonly T[]): T[] {
  return listing.parts.flatMap((part) =>
    all.flatMap((each) => {
      const line = each.file === part.file ? lineInListing(part, each.line) : undefined;
      if (line === undefined || line <= start || line > start + length) return [];
      const endLine = each.endLine && each.endLine - part.offset + part.firstLine - 1;
      const asWritten = (column: number | undefined, at: number): number | undefined =>
        column && columnAsWritten(column, at, part.edits) + (block.python.prefixes[at - start - 1]?.length ?? 0);
      const [column, endColumn] = [asWritten(each.column, line), asWritten(each.endColumn, endLine ?? line)];
      return { ...each, line: line - start, column, endLine: endLine && endLine - start, endColumn };
    }),
  );
}

/** Messages name lines, which must not count what we put above the block. */
function asForAuthor(diagnostic: Diagnostic, { parts, preludeLength }: Listing): Diagnostic {
  const part = parts.find(({ file }) => file === diagnostic.file);
  const shift = part ? part.offset - preludeLength - part.firstLine + 1 : 0;
  const renumbered = (line: string): string => String(Math.max(1, Number(line) - shift));
  const message = withoutScaffolding(diagnostic.message).replace(/(?<= on line |\w@)\d+/g, renumbered);
  return { ...diagnostic, message };
}

function dependenceWithin(seat: Seat, byFile: ReadonlyMap<string, Dependence>): Dependence {
  const all = [...byFile].flatMap(([file, lines]) => [...lines].map(([line, name]) => ({ file, line, name })));
  return new Map(within(seat, all).map(({ line, name }) => [line, name]));
}

function isUsualInSession({ python }: Block, diagnostic: Diagnostic): boolean {
  if (python.excused.has(diagnostic.line)) return true;
  const name = diagnostic.code === "name-defined" ? (missingIn(diagnostic) ?? "") : "";
  if (!python.isInteractive) return python.isTranscript && name === "_";
  return INTERACTIVE_NAMES.test(name) || /^"(?:await|async \w+)" outside/.test(diagnostic.message);
}

/** An error that the page claims is never let pass. Notes go with their errors. */
function withoutAllowed(
  { annotations }: Block,
  all: readonly Diagnostic[],
  isAllowed: (each: Diagnostic) => boolean,
): Diagnostic[] {
  const isClaimed = (each: Diagnostic): boolean =>
    annotations.claims.some(
      (claim) => claim.line === (annotations.carriers.get(each.line) ?? each.line) && matches(claim, each),
    );
  let lastError: { line: number; stays: boolean } | undefined;
  return all.filter((each) => {
    if (each.severity === "error")
      lastError = { line: each.line, stays: each.code === "internal" || isClaimed(each) || !isAllowed(each) };
    return each.line !== lastError?.line || lastError.stays || isReveal(each) || isClaimed(each);
  });
}

/** With `Any` in place of a type, a claim that does not hold is not refuted, and one that speaks of `Any` is not proved. */
function unverifiable(
  start: number,
  { line, claims, diagnostics }: LineToCompare,
  name: string | undefined,
): Failure[] {
  if (name === undefined) return [];
  const unmet = pairLine(claims, diagnostics).unmet.map(([claim]) => claim);
  const restsOnAny = (claim: (typeof claims)[number]): boolean =>
    claim.severity === "none" || diagnostics.some((each) => matches(claim, each) && /\bAny\b/.test(each.message));
  return claims
    .filter(
      (claim) => (unmet.includes(claim) && claim.severity !== "none") || (restsOnAny(claim) && !unmet.includes(claim)),
    )
    .map((claim) => ({
      ...malformed(start + line, `This claim is unverifiable: it depends on "${name}", which nothing defines`),
      documented: describeClaim(claim),
      cause: "unverifiable claim",
    }));
}

function failuresOf({ line: start, code, annotations, diagnostics }: CheckedBlock, unknown: Dependence): Failure[] {
  const lines = linesToCompare(annotations, diagnostics);
  const pasted = pastedCharacter(code, diagnostics);
  // The check stopped there, so no other claim was tried.
  if (pasted && lines.some((line) => compareLine(start, line).length > 0))
    return [{ ...pasted, line: start + pasted.line }];
  return [
    ...annotations.problems.map((problem) => ({ ...problem, line: start + problem.line })),
    ...lines.flatMap((line) => {
      const [doubted, found] = [unverifiable(start, line, unknown.get(line.line)), compareLine(start, line)];
      return doubted.length > 0 ? [...doubted, ...found.filter(({ documented }) => !documented)] : found;
    }),
  ];
}

function remedyFor(
  diagnostic: Diagnostic,
  block: Block,
  isIncomplete: boolean,
  { settings, isBoundAbove }: Hearing,
): string | undefined {
  const { before = "", pieces = [] } = block.annotations.comments.get(diagnostic.line) ?? {};
  if (pieces.some(({ text, claim }) => !claim && readLooseMarker(text, before)?.severity === "error"))
    return 'claims = "loose"';
  const missing = missingIn(diagnostic);
  if (missing && settings.scope !== "page" && isBoundAbove(missing)) return 'scope = "page"';
  if (settings.fragments) return undefined;
  if (diagnostic.code?.startsWith("import")) return "searchPaths or pythonExecutable";
  return isIncomplete || (diagnostic.code === "syntax" && !block.hasClaims) ? "fragments = true" : undefined;
}

/** The first name that leaves the block's types in doubt, unless a claim says that it is missing. */
function doubtAbout({ annotations }: Block, said: readonly Diagnostic[], unknown: Dependence): string | undefined {
  const saysSo = (each: Diagnostic): boolean =>
    annotations.claims.some(
      (claim) => claim.line === each.line && (matches(claim, each) || claim.text.endsWith(`[${each.code}]`)),
    );
  const owned = said.filter((each) => !missingIn(each) || saysSo(each)).map(({ message }) => message);
  const name = [...unknown.values()].find((each) => !owned.some((message) => message.includes(`"${each}"`)));
  if (name === undefined) return undefined;
  return `nothing defines "${name}". If an earlier block does, write "continue" on this one, or set scope = "page"`;
}

function judgeBlock(
  seat: Seat,
  hearing: Hearing,
  { byFile, decorated }: Unknowns,
  isSound: boolean,
): [CheckedBlock, Failure[]] {
  const { block, listing, start } = seat;
  const { checker, settings, assembly, result } = hearing;
  const unknown = dependenceWithin(seat, byFile);
  const said = within(seat, result.diagnostics).map((each) => asForAuthor(each, listing));
  const facts: FragmentFacts = {
    decorated,
    statements: listing.statements ?? [],
    isKnownModule: settings.fragments ? hearing.isKnownModule : () => false,
    dependsOnUnknown: (line) => unknown.has(line - start),
  };
  const isIncomplete = (each: Diagnostic): boolean => isMerelyIncomplete({ ...each, line: each.line + start }, facts);
  const isAllowed = (each: Diagnostic): boolean =>
    !result.isBlocked && (isUsualInSession(block, each) || (settings.fragments === true && isIncomplete(each)));
  const diagnostics = withoutAllowed(block, said, isAllowed);
  const [part] = listing.parts;
  const isAsWritten = listing.parts.length === 1 && part.edits.length === 0 && block.python.code === block.code;
  const isAllShown = !result.diagnostics.some(
    ({ file, line }) => file === part.file && line > listing.preludeLength && !lineInListing(part, line),
  );
  const origin: Origin = {
    ...{ checker, request: assembly.request, path: listing.path, offset: part.offset + start },
    isVerbatim: isAsWritten && isAllShown && diagnostics.length === said.length,
    within: (all) => within(seat, all),
  };
  const idle = result.warnings?.some(isAboutPlugins);
  const doubt = idle
    ? 'the plugins of its mypy config did not run. Set engine = "mypy"'
    : doubtAbout(block, said, unknown);
  const passed = said.filter((each) => !diagnostics.includes(each) && !isUsualInSession(block, each));
  const names = passed.flatMap((each) => missingIn(each) ?? []).map(shownName);
  const checked = {
    ...block,
    diagnostics,
    origin,
    doubt,
    isConclusive: isSound && !doubt && !block.isReadOnly,
    unknown: names,
  };
  const failures = failuresOf(checked, settings.fragments ? unknown : new Map()).map((failure) => {
    const cause =
      failure.kind === "unexpected" &&
      diagnostics.find(
        (each) => describeDiagnostic(each) === failure.actual && block.line + each.line === failure.line,
      );
    const remedy = cause && remedyFor(cause, block, isIncomplete(cause), hearing);
    return remedy ? { ...failure, remedy } : failure;
  });
  return [checked, failures];
}

export function faultsOfPrelude(diagnostics: readonly Diagnostic[], { line, fragments }: PageSettings): Failure[] {
  return diagnostics
    .filter((each) => each.severity === "error" && !(fragments && each.code?.startsWith("import")))
    .map((each) => ({
      line,
      kind: "unexpected",
      message: `Line ${each.line} of the prelude has an error`,
      actual: describeDiagnostic(each),
    }));
}

/** Of a file that is not the example's own, only an error that stops the check counts. */
function faultsAround({ assembly: { listings, request }, result, settings }: Hearing): Failure[] {
  const own = new Set(listings.flatMap(({ parts }) => parts.map(({ file }) => file)));
  const stops = (each: Diagnostic): boolean =>
    result.isBlocked || each.code === "internal" || !Object.hasOwn(request.files, each.file);
  const isOwnFault =
    result.isBlocked && result.diagnostics.some(({ file, severity }) => own.has(file) && severity === "error");
  const imported = result.diagnostics
    .filter(
      (each) =>
        each.severity === "error" &&
        !own.has(each.file) &&
        stops(each) &&
        !(isOwnFault && Object.hasOwn(request.files, each.file)),
    )
    .map((each): Failure => {
      const message = `What this example imports has an error, at ${each.file}:${each.line}`;
      return { line: listings[0].blocks[0].metaLine, kind: "unexpected", message, actual: describeDiagnostic(each) };
    });
  const inPrelude = listings.flatMap(({ parts, preludeLength }) =>
    result.diagnostics.filter(({ file, line }) => file === parts[0].file && line <= preludeLength),
  );
  return [...imported, ...faultsOfPrelude(inPrelude, settings)];
}

export function judge(hearing: Hearing): { blocks: CheckedBlock[]; failures: Failure[] } {
  const { settings, assembly, result } = hearing;
  const around = faultsAround(hearing);
  const seats = assembly.listings.flatMap((listing) => {
    let start = 0;
    return listing.blocks.map((block): Seat => {
      const { length } = block.code.split("\n");
      return { block, listing, start: (start += length) - length, length };
    });
  });
  const isSound =
    !result.isBlocked &&
    settings.problems.length + around.length === 0 &&
    seats.every(({ block }) => block.attributes.problems.length === 0) &&
    result.diagnostics.every(({ code }) => code !== "internal");
  const python = Object.entries(assembly.request.files).filter(([path]) => /\.pyi?$/.test(path));
  const unknowns = unknownsIn(python, result.diagnostics);
  const judged = seats.map((seat) => judgeBlock(seat, hearing, unknowns, isSound));
  return {
    blocks: judged.map(([block]) => block),
    failures: [...around, ...judged.flatMap(([, failures]) => failures)],
  };
}
