/** The committed record of what examples did when they were run. */
import { existsSync } from "node:fs";
import { InputError, readText } from "../disk.ts";

export const RECORD_NAME = "typeproof-runs.json";

/** Later releases must go on reading every format up to their own. */
const FORMAT = 1;

export interface Outcome {
  /** The exception that ended the run, as a traceback's last line gives it. */
  readonly raised?: string;
  /** The traceback's `file:line` within the example, outermost first. Lines that hold only claims are not counted. */
  readonly at?: readonly string[];
  readonly printed?: string;
}

/** By the key of the program, then by Python version. */
export type RunRecord = Map<string, Readonly<Record<string, Outcome>>>;

export function byVersion(a: string, b: string): number {
  return a.localeCompare(b, "en", { numeric: true });
}

function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

function isOutcome(value: unknown): boolean {
  if (!isObject(value)) return false;
  const { raised = "", printed = "", at = [] } = value;
  return Array.isArray(at) && [raised, printed, ...at].every((each) => typeof each === "string");
}

export function readRecord(path: string): RunRecord {
  if (!existsSync(path)) return new Map();
  const text = readText(path);
  const damaged = (offset: number, cause: string): InputError =>
    new InputError(
      `${path}:${text.slice(0, offset).split("\n").length}: ${cause}. Mend the record, or delete it and run "typeproof docs --run".`,
    );
  let stored: unknown;
  try {
    stored = JSON.parse(text);
  } catch (error) {
    const conflict = text.search(/^<{7}/m);
    if (conflict >= 0) throw damaged(conflict, "a merge conflict is not resolved");
    throw damaged(Number(/position (\d+)/.exec((error as Error).message)?.[1] ?? 0), "this is not valid JSON");
  }
  if (isObject(stored) && typeof stored.format === "number" && stored.format > FORMAT)
    throw new InputError(`${path}:1: this record has format ${stored.format}, which needs a newer Typeproof`);
  if (!isObject(stored) || stored.format !== FORMAT || !isObject(stored.runs))
    throw damaged(0, 'a record must have "format" and "runs"');
  for (const [key, outcomes] of Object.entries(stored.runs)) {
    if (!isObject(outcomes) || !Object.values(outcomes).every(isOutcome))
      throw damaged(text.indexOf(`"${key}"`), "this entry does not hold outcomes");
  }
  return new Map(Object.entries(stored.runs)) as RunRecord;
}

/** Sorted, with a line for each outcome, so that changes on two branches merge. */
export function recordText(record: RunRecord): string {
  const runs = [...record]
    .sort(([a], [b]) => (a < b ? -1 : 1))
    .map(([key, outcomes]) => {
      const lines = Object.keys(outcomes)
        .sort(byVersion)
        .map((version) => `      ${JSON.stringify(version)}: ${JSON.stringify(outcomes[version])}`);
      return `    ${JSON.stringify(key)}: {\n${lines.join(",\n")}\n    }`;
    });
  return `{\n  "format": ${FORMAT},\n  "runs": {\n${runs.join(",\n")}\n  }\n}\n`;
}
