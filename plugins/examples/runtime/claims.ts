/** Holds a page's `# R:` claims against the record, both ways. It runs nothing. */
import type { Failure } from "../failure.ts";
import { isPython } from "../finding/page.ts";
import type { PageVerdict } from "../verdict/verify.ts";
import type { Program, RuntimeClaim } from "./programs.ts";
import type { Outcome, RunRecord } from "./record.ts";

/** The versions on which a program did the same thing. */
export interface SharedOutcome extends Outcome {
  readonly versions: readonly string[];
  /** The line of the page at which it raised. */
  readonly line: number | undefined;
}

/** What a block shows of its example's runs. */
export interface BlockRuns {
  /** Those that raised in this block, with lines counted within it. */
  readonly raisedHere: readonly SharedOutcome[];
  /** All of them, on the example's last block of Python. */
  readonly table: readonly SharedOutcome[] | undefined;
  readonly checkerErrors: number;
  /** The file that was run. */
  readonly main: string;
  /** All on which it was run. */
  readonly versions: readonly string[];
}

export function describeOutcome({ raised, at = [], printed }: Outcome): string {
  const ending = raised ? `raises ${raised} (${at.join(", ")})` : "runs to its end";
  return printed ? `prints ${JSON.stringify(printed)} and ${ending}` : ending;
}

function says({ text }: RuntimeClaim, raised: string): boolean {
  const [claimed, actual] = [text, raised].map((each) => each.replace(/\s+/g, " ").trim());
  // The message may be cut short, but not the name of the class.
  return claimed.includes(":") ? `${actual}:`.startsWith(claimed) : actual.split(":")[0] === claimed;
}

/** A claim may stand on any line of the traceback: where the exception starts, or at a call that leads there. */
function judge(
  program: Program,
  version: string,
  { raised, at = [] }: Outcome,
): { line?: number; failures: Failure[] } {
  const lines = at.flatMap((place) => program.pageLines.get(place) ?? []);
  const claims = program.claims.filter(({ versions }) => versions.includes(version));
  const onTraceback = claims.filter(({ line }) => lines.includes(line));
  const failures = claims.flatMap((claim): Failure[] => {
    const both = { line: claim.line, documented: claim.text, actual: raised, witness: "Python" as const };
    if (!raised) return [{ ...both, kind: "missing", message: "This exception is documented, but is not raised" }];
    if (!onTraceback.includes(claim)) {
      const elsewhere = lines.length > 0 ? `at line ${lines.at(-1)}` : "elsewhere";
      return [
        { ...both, kind: "missing", message: `This exception is documented here, but the run ends ${elsewhere}` },
      ];
    }
    return says(claim, raised) ? [] : [{ ...both, kind: "mismatch", message: "Running it raises something else" }];
  });
  const line = raised ? (onTraceback[0]?.line ?? lines.at(-1) ?? program.line) : undefined;
  if (line && claims.length === 0)
    failures.push({
      line,
      kind: "unexpected",
      message: "This exception is not documented",
      actual: raised,
      witness: "Python",
    });
  return { line, failures };
}

/** Joins the versions whose values are equal. */
function groupVersions<T>(pairs: readonly (readonly [string, T])[]): [string[], T][] {
  const groups = new Map<string, [string[], T]>();
  for (const [version, value] of pairs) {
    const key = JSON.stringify(value);
    groups.set(key, [[...(groups.get(key)?.[0] ?? []), version], value]);
  }
  return [...groups.values()];
}

/** One failure for all the versions on which it is the same. */
export function failuresOnVersions(pairs: readonly (readonly [string, Failure])[]): Failure[] {
  return groupVersions(pairs).map(([versions, failure]) => ({
    ...failure,
    message: `On Python ${versions.join(", ")}: ${failure.message[0].toLowerCase()}${failure.message.slice(1)}`,
  }));
}

function asArgument(path: string): string {
  return /^[\w./][\w./-]*$/.test(path) ? path : `'${path.replace(/^-/, "./-").replaceAll("'", `'\\''`)}'`;
}

export function withOutcomes(verdict: PageVerdict, record: RunRecord): PageVerdict {
  const failures = [...verdict.failures];
  const shown = new Map<number, BlockRuns>();
  for (const program of verdict.programs ?? []) {
    const outcomes = record.get(program.key) ?? {};
    const absent = program.versions.filter((version) => !outcomes[version]);
    if (absent.length > 0) {
      const message = `This example has not been run on Python ${absent.join(", ")} since it was last changed. Run: typeproof docs --run ${asArgument(verdict.path)}`;
      failures.push({ line: program.line, kind: "malformed", message, witness: "Python" });
    }
    const judged = program.versions
      .filter((version) => outcomes[version])
      .map((version) => ({ version, ...outcomes[version], ...judge(program, version, outcomes[version]) }));
    failures.push(
      ...failuresOnVersions(
        judged.flatMap(({ version, failures }) => failures.map((each) => [version, each] as const)),
      ),
    );

    const table = groupVersions(
      judged.map(({ version, raised, printed, line }) => [version, { raised, printed, line }]),
    ).map(([versions, outcome]) => ({ versions, ...outcome }));
    const blocks = verdict.blocks.filter(
      (block) => isPython(block) && program.blocks.some(({ line }) => line === block.line),
    );
    const checkerErrors = blocks
      .flatMap(({ diagnostics }) => diagnostics)
      .filter(({ severity }) => severity === "error").length;
    const last = blocks.findLast(({ attributes }) => !attributes.switches.has("hidden"));
    for (const block of blocks) {
      const raisedHere = table
        .map((each) => ({ ...each, line: (each.line ?? 0) - block.line }))
        .filter(({ line }) => line > 0 && line <= block.code.split("\n").length);
      shown.set(block.line, {
        raisedHere,
        table: block === last ? table : undefined,
        checkerErrors,
        main: program.main,
        versions: program.versions,
      });
    }
  }
  return {
    ...verdict,
    blocks: verdict.blocks.map((block) => ({ ...block, runs: shown.get(block.line) })),
    failures: failures.sort((a, b) => a.line - b.line),
  };
}
