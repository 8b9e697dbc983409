/** One way in which a page and the checker disagree. */

export interface Failure {
  /** In the page. */
  readonly line: number;
  readonly kind: "unexpected" | "missing" | "mismatch" | "malformed";
  readonly message: string;
  readonly documented?: string;
  readonly actual?: string;
  /** Whose word `actual` is, where it is not the checker's. `--update` cannot mend such a failure. */
  readonly witness?: "Python";
  /** What reports count it under, where that is finer than its kind: an error code, say. */
  readonly cause?: string;
  /** The setting under which it would not fail, as the config file spells it. */
  readonly remedy?: string;
}

export function malformed(line: number, message: string): Failure {
  return { line, kind: "malformed", message };
}
