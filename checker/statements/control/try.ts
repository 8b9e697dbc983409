/** The `try` statement. */
import * as messages from "../../diagnostics/messages/control.ts";
import {
  arriveAt,
  branchTo,
  leaveJunction,
  openFork,
  openJunction,
  untilException,
  type Junction,
} from "../../flow/junctions.ts";
import { forget, isUnreachable } from "../../flow/knowledge.ts";
import type { InferenceContext } from "../../inference/context.ts";
import { inferExpression } from "../../inference/expressions/expression.ts";
import { typedNode } from "../../inference/typed-node.ts";
import type { RelationContext } from "../../relations/context.ts";
import { isSubtype } from "../../relations/subtype.ts";
import { simplifiedUnion } from "../../relations/unions.ts";
import type { ExceptHandler, Expression, TryStatement } from "../../syntax/nodes.ts";
import { unalias, unionItems } from "../../types/aliases.ts";
import { isInstanceOf } from "../../types/classes.ts";
import { ANY_ERROR } from "../../types/construct.ts";
import { eraseTypeVariables } from "../../types/erase.ts";
import { makeType } from "../../types/factory.ts";
import type { ProperType, Type } from "../../types/model.ts";
import { definedTypeOf } from "../../types/queries.ts";
import { constructedType, isClassConstructor, isFunctionType } from "../../types/signatures.ts";
import { variableOf } from "../assignments/targets.ts";
import type { StatementContext } from "../context.ts";
import { mergePasses } from "./passes.ts";

type Clause = "except" | "except*";

export function checkTry(context: StatementContext, statement: TryStatement): void {
  const cleanup = statement.finally;
  const after = openJunction(context);
  if (!cleanup) {
    checkProtected(context, statement, after);
    return void leaveJunction(context, after);
  }
  // `finally` is checked twice: for every way of getting there, and then for the ways that go on after it.
  const checkCleanup = (): ReturnType<typeof mergePasses> =>
    context.reporter.capture(() => context.checkBlock(cleanup)).reports;
  untilException(context, () => checkProtected(context, statement, after));
  const always = checkCleanup();
  leaveJunction(context, after);
  context.reporter.replay(mergePasses(context, isUnreachable(context) ? [always] : [always, checkCleanup()]));
}

/** The body leads to the `else`; that and each handler lead to `after`. */
function checkProtected(
  context: StatementContext,
  { body, handlers, orElse, isStar }: TryStatement,
  after: Junction,
): void {
  const clause = isStar ? "except*" : "except";
  const succeeded = openFork(context);
  untilException(context, () => branchTo(context, succeeded, () => context.checkBlock(body)));
  for (const handler of handlers) branchTo(context, after, () => checkHandler(context, handler, clause));
  leaveJunction(context, succeeded);
  if (orElse) context.checkBlock(orElse);
  arriveAt(context, after);
}

function checkHandler(context: StatementContext, { type, target, body }: ExceptHandler, clause: Clause): void {
  const caught = type && caughtType(context, type, clause);
  if (target && caught) {
    const variable = variableOf(context, target);
    // Each handler may bind the name to another type, since Python deletes it in between.
    if (variable && definedTypeOf(variable)) variable.knownType = caught;
    context.assign(target, typedNode(caught, target), "declaration");
  }
  context.checkBlock(body);
  const variable = target && variableOf(context, target);
  if (!target || !variable || context.isDeferred) return;
  variable.knownType = makeType({ kind: "deleted", name: target.name });
  forget(context, target);
}

/** A tuple lists classes, but one inside it is not opened. */
function classesIn(context: RelationContext, type: Type): ProperType[] {
  const possible = (whole: Type): ProperType[] =>
    unionItems(whole)
      .map((item) => unalias(item))
      .filter(({ kind }) => kind !== "never" && (kind !== "none" || context.options.strictOptional));
  return possible(type).flatMap((item) => {
    if (item.kind === "tuple") return item.items.flatMap(possible);
    return item.kind === "instance" && isInstanceOf(item, "builtins.tuple") ? possible(item.args[0]) : item;
  });
}

function caughtType(context: InferenceContext, written: Expression, clause: Clause): Type {
  const { library, reporter } = context;
  const extend = (type: Type, base: string): boolean =>
    isSubtype(context, type, library.instanceNamed(`builtins.${base}`));
  const instances = classesIn(context, inferExpression(context, written)).map((each) => {
    if (isFunctionType(each) && isClassConstructor(each)) return eraseTypeVariables(constructedType(each));
    return each.kind === "type" ? each.item : each.kind === "any" ? each : undefined;
  });
  const isValid = (each: Type | undefined): each is Type => each !== undefined && extend(each, "BaseException");
  if (!instances.every(isValid)) reporter.error(messages.NOT_AN_EXCEPTION_TYPE, written);
  const types = instances.every(isValid) ? instances : [ANY_ERROR];
  if (clause === "except") return simplifiedUnion(context, types);
  const isGroup = (type: Type): boolean => type.kind !== "any" && extend(type, "BaseExceptionGroup");
  if (types.some(isGroup)) reporter.error(messages.GROUP_IN_STAR_HANDLER, written);
  const members = simplifiedUnion(
    context,
    types.map((type) => (isGroup(type) ? ANY_ERROR : type)),
  );
  return library.instanceNamed(
    extend(members, "Exception") ? "builtins.ExceptionGroup" : "builtins.BaseExceptionGroup",
    [members],
  );
}
