/** The shape of the pack. Each module is JSON text, so that only the modules in use are ever parsed. */

/** One top-level statement of a stub, taken out of any `if` around it. */
export interface PackedStatement {
  readonly line: number;
  /** The version and platform tests under which it exists, as one Python expression; empty if always. */
  readonly condition: string;
  /** The names that it binds; `*` for a star import. */
  readonly names: readonly string[];
  readonly text: string;
}

export interface PackedModule {
  readonly path: string;
  /** The first and last minor version of Python 3 that has it. */
  readonly versions: readonly [first: number, last: number | null];
  readonly statements: readonly PackedStatement[];
}
