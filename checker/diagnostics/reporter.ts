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
  /** Runs a trial check. What it reports is handed back, and is lost unless replayed. */
  capture<T>(run: () => T): Trial<T>;
  /** Runs a check whose reports stand, and hands them back as well. */
  watch<T>(run: () => T): Trial<T>;
  replay(reports: readonly Report[]): void;
  readonly reports: readonly Report[];
}

export function createReporter(): Reporter {
  const reports: Report[] = [];

  function capture<T>(run: () => T): Trial<T> {
    const start = reports.length;
    try {
      return trialOf(run(), reports.slice(start));
    } finally {
      if (reports.length > start) reports.length = start;
    }
  }

  function watch<T>(run: () => T): Trial<T> {
    const start = reports.length;
    return trialOf(run(), reports.slice(start));
  }

  return {
    error: (message, at, options) => void reports.push({ severity: "error", message, at, ...options }),
    note: (message, at, options) => void reports.push({ severity: "note", message, at, ...options }),
    replay: (captured) => void reports.push(...captured),
    capture,
    watch,
    reports,
  };
}

function trialOf<T>(result: T, reports: readonly Report[]): Trial<T> {
  const failed = reports.some((report) => report.severity === "error" && report.message.code !== "deprecated");
  return { result, reports, failed };
}
