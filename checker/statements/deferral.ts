/**
 * The order of work in a module. The top level comes first, with the functions that give types to attributes and
 * globals; then whatever met a type not yet inferred is tried again; then come all the other functions.
 */
import { undeterminedType } from "../diagnostics/messages/statements.ts";
import type { InferenceContext } from "../inference/context.ts";
import { outermostFunction } from "../inference/enclosing.ts";
import type { Span } from "../syntax/nodes.ts";
import type { FunctionDefinition } from "../types/symbols.ts";
import { withPartialScope } from "./assignments/partial.ts";
import type { StatementContext } from "./context.ts";
import { assignsSharedVariable } from "./definitions/body-shape.ts";
import type { PostponedCheck } from "./definitions/state.ts";
import { checkExportList } from "./exports.ts";

/** mypy tries a function twice more, and then gives up on the types that are still unknown. */
const LAST_PASS = 2;

export function checkTopLevel(context: StatementContext): void {
  const { node } = context.module;
  if (!node) return;
  withPartialScope(context, "module", () => context.checkBlock(node.body));
  checkExportList(context);
}

/** Makes one more pass over what has been deferred, and gives whether there was anything. */
export function checkDeferred(context: StatementContext): boolean {
  const { definitions } = context;
  if (definitions.deferred.size === 0) return false;
  definitions.pass++;
  runAll(context, definitions.deferred);
  return true;
}

export function checkRemainingBodies(context: StatementContext): void {
  context.definitions.pass = 0;
  runAll(context, context.definitions.remaining);
  while (checkDeferred(context));
}

function runAll(context: StatementContext, queue: Map<unknown, PostponedCheck>): void {
  const checks = [...queue.values()];
  queue.clear();
  for (const check of checks) {
    context.enclosing.push(...check.enclosing);
    runRetryable(context, check);
    context.enclosing.length = 0;
  }
}

export function runRetryable(context: StatementContext, check: PostponedCheck): void {
  context.definitions.retry = check;
  check.run();
  context.definitions.retry = undefined;
  context.isDeferred = false;
}

/** Any other function waits until the top level is done, when it is too late to complete a type. */
export function isCheckedInPlace(context: InferenceContext, definition: FunctionDefinition): boolean {
  return !context.options.localPartialTypes || assignsSharedVariable(context, definition);
}

/** Runs the check of a function's body in its turn, which for a nested function is now. */
export function scheduleBody(context: StatementContext, definition: FunctionDefinition, run: () => void): void {
  if (outermostFunction(context)) return run();
  const check = { enclosing: [...context.enclosing], run };
  if (isCheckedInPlace(context, definition)) runRetryable(context, check);
  else context.definitions.remaining.set(definition, check);
}

/** Asks for the outermost function in hand to be checked again; gives false if that cannot be. */
function deferFunction(context: StatementContext): boolean {
  const { retry, deferred, pass } = context.definitions;
  if (!retry || pass >= LAST_PASS) return false;
  deferred.set(retry, retry);
  context.isDeferred = true;
  return true;
}

export function deferOrReport(context: StatementContext, name: string, at: Span): void {
  if (!deferFunction(context)) context.reporter.error(undeterminedType(name), at);
}

/** Puts off a check of `subject` that needs a type not yet inferred; gives false if it is too late for that. */
export function deferCheck(context: StatementContext, subject: object, run: () => void): boolean {
  if (outermostFunction(context)) return deferFunction(context);
  if (context.definitions.pass >= LAST_PASS) return false;
  context.definitions.deferred.set(subject, { enclosing: [...context.enclosing], run });
  return true;
}
