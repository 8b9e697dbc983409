/** Collects one module's errors and notes in the order found, and lets a trial check take its own back. */
import type { Span } from "../syntax/nodes.ts";
import type { Type } from "../types/model.ts";
import type { ErrorCode } from "./codes.ts";

/** An entry of the catalogue in `messages/`. */
export interface Message {
  readonly text: string;
  readonly code: ErrorCode;
  /** The code that it had in earlier releases of mypy, by which a comment can still ignore it. */
  readonly formerCode?: ErrorCode;
  /** Notes that follow it at the same place, and go when it is ignored. */
  readonly notes?: readonly string[];
}

export interface ReportOptions {
  /** Stops the check before types are inferred, and cannot be ignored. */
  readonly isBlocker?: boolean;
  /** mypy finds it while parsing, and then says nothing else of the module. */
  readonly standsAlone?: boolean;
  /** Shown only the first time in a whole check. */
  readonly onlyOnce?: boolean;
  /** A second place whose `# type: ignore` silences it, such as the `def` line above a parameter. */
  readonly alsoIgnoredAt?: Span;
  /** The types that it speaks of, so that the passes over a loop can be merged into one report. */
  readonly subjects?: readonly Type[];
}

export interface Report extends ReportOptions {
  readonly severity: "error" | "note";
  readonly message: Message;
  /** Usually a node, whose kind decides on which lines an ignore comment counts. */
  readonly at: Span;
  /** It is never printed, and only records the type of the name at `at`. See `inference/sightings.ts`. */
  readonly sighted?: Type;
  /** Set while it only stands for an error of a trial, which this reports in its place. See `errorWhenKept`. */
  readonly write?: () => void;
}

export interface Trial<T> {
  readonly result: T;
  readonly reports: readonly Report[];
  /** An error was reported, other than a deprecation. */
  readonly failed: boolean;
}

export interface Reporter {
  error(message: Message, at: Span, options?: ReportOptions): void;
  note(message: Message, at: Span, options?: ReportOptions): void;
  /**
   * Says that there is an error, which `write` reports. In a trial, that waits until the report is replayed outside any
   * trial: most are dropped, and wording one costs more than finding it.
   */
  errorWhenKept(at: Span, write: () => void): void;
  /** The reports of a trial with their errors worded, for a rule that reads them. */
  written(reports: readonly Report[]): readonly Report[];
  /** Runs a trial check. What it reports is handed back, and is lost unless replayed. */
  capture<T>(run: () => T): Trial<T>;
  /** Runs a check whose reports stand, and hands them back as well. */
  watch<T>(run: () => T): Trial<T>;
  replay(reports: readonly Report[]): void;
  readonly reports: readonly Report[];
}

const UNWRITTEN: Message = { text: "", code: "misc" };
const NO_REPORTS: readonly Report[] = [];

export function createReporter(): Reporter {
  const reports: Report[] = [];
  let openTrials = 0;

  function trialSince<T>(start: number, result: T): Trial<T> {
    if (reports.length === start) return { result, reports: NO_REPORTS, failed: false };
    const own = reports.slice(start);
    const failed = own.some(({ severity, message }) => severity === "error" && message.code !== "deprecated");
    return { result, reports: own, failed };
  }

  function capture<T>(run: () => T): Trial<T> {
    const start = reports.length;
    openTrials++;
    try {
      return trialSince(start, run());
    } finally {
      openTrials--;
      if (reports.length > start) reports.length = start;
    }
  }

  function replay(captured: readonly Report[]): void {
    for (let index = 0; index < captured.length; index++) {
      const report = captured[index];
      if (report.write && openTrials === 0) report.write();
      else reports.push(report);
    }
  }

  return {
    error: (message, at, options) => void reports.push({ severity: "error", message, at, ...options }),
    note: (message, at, options) => void reports.push({ severity: "note", message, at, ...options }),
    errorWhenKept: (at, write) => replay([{ severity: "error", message: UNWRITTEN, at, write }]),
    written: (captured) => captured.flatMap((report) => (report.write ? capture(report.write).reports : report)),
    watch: (run) => trialSince(reports.length, run()),
    replay,
    capture,
    reports,
  };
}
