/** Holds the blocks of one example against what the checker said of its files. */
import type { Checker, CheckResult, Diagnostic } from "../../../checker/index.ts";
import { malformed, type Failure } from "../failure.ts";
import { pastedCharacter } from "../pasted.ts";
import type { BlockRuns } from "../runtime/claims.ts";
import type { PageSettings } from "../settings/front-matter.ts";
import { doubtAbout, isAboutPlugins, remedyFor } from "./advice.ts";
import { isUsualInSession, withoutAllowed } from "./allowances.ts";
import type { Assembly } from "./assembly.ts";
import {
  compareLine,
  describeClaim,
  describeDiagnostic,
  linesToCompare,
  matches,
  pairLine,
  type LineToCompare,
} from "./compare.ts";
import type { Block } from "./examples.ts";
import { isMerelyIncomplete, missingIn, shownName, type FragmentFacts } from "./fragments.ts";
import { asForAuthor, isInScaffolding, seatsOf, within, type Origin, type Seat } from "./origin.ts";
import { unknownsIn, type Dependence, type Unknowns } from "./unknowns.ts";

export interface CheckedBlock extends Block {
  /** With lines counted within the block. */
  readonly diagnostics: readonly Diagnostic[];
  /** The example was checked to its end, and as its author meant, so what the checker said may be recorded. */
  readonly isConclusive: boolean;
  /** Why it is not, where no failure says so. */
  readonly doubt?: string;
  /** The names and modules that nothing defines, and that `fragments` let pass. */
  readonly unknown?: readonly string[];
  /** How many other errors were let pass: of incomplete code, or of a statement that may fail. */
  readonly allowed?: number;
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

function dependenceWithin(seat: Seat, byFile: ReadonlyMap<string, Dependence>): Dependence {
  const all = [...byFile].flatMap(([file, lines]) => [...lines].map(([line, name]) => ({ file, line, name })));
  return new Map(within(seat, all).map(({ line, name }) => [line, name]));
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
  const isAllShown = !result.diagnostics.some((each) => isInScaffolding(listing, each));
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
    allowed: said.filter((each) => each.severity === "error" && !diagnostics.includes(each)).length - names.length,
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

/** Outside the blocks and the prelude, only an error that stops the check counts. It must, or they would seem to pass. */
function faultsAround({ assembly: { listings, request }, result, settings }: Hearing): Failure[] {
  const isOutside = (each: Diagnostic): boolean =>
    listings.every(
      (listing) => isInScaffolding(listing, each) || listing.parts.every(({ file }) => file !== each.file),
    );
  const errors = result.diagnostics.filter(({ severity }) => severity === "error");
  const isStoppedOutside = result.isBlocked && errors.every(isOutside);
  const imported = errors
    .filter(
      (each) =>
        isOutside(each) && (isStoppedOutside || each.code === "internal" || !Object.hasOwn(request.files, each.file)),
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
  const seats = assembly.listings.flatMap(seatsOf);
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
