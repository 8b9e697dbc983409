/** Ties the rules of name resolution to their dispatchers. */
import { readByKind } from "./annotations/read.ts";
import { declareEach } from "./declare.ts";
import type { Dispatchers } from "./dispatch.ts";
import { resolveByKind } from "./expressions.ts";
import { resolveEach } from "./statements.ts";

export const DISPATCHERS: Dispatchers = {
  declare: declareEach,
  statements: resolveEach,
  expression: resolveByKind,
  type: readByKind,
};
