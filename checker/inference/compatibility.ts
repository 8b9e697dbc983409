/** Checks that a type fits where another is expected, and reports it with mypy's explanatory notes if not. */
import type { ErrorCode } from "../diagnostics/codes.ts";
import { formatBare, formatDistinctBare, formatTogether, formatType, quoteType } from "../diagnostics/format.ts";
import * as messages from "../diagnostics/messages/mismatch.ts";
import type { RelationContext } from "../relations/context.ts";
import { callMemberOf } from "../relations/protocols.ts";
import { OVERRIDES } from "../relations/relation.ts";
import { isSameType, isSubtype } from "../relations/subtype.ts";
import type { Span } from "../syntax/nodes.ts";
import { unalias, unionItems } from "../types/aliases.ts";
import { hasMember, isInstanceOf, mapToSupertype } from "../types/classes.ts";
import type { CallableType, InstanceType, ProperType, Type } from "../types/model.ts";
import { isProtocolClass } from "../types/queries.ts";
import { constructedClass, isClassConstructor, isFunctionType } from "../types/signatures.ts";
import type { ReportingContext } from "./context.ts";
import { explainLongTuple, type Labels } from "./mismatch/long-tuples.ts";
import { isUnsolved, lacksCallbackMembers, protocolNotes } from "./mismatch/protocol-notes.ts";

/** The message is `text (actualLabel "A", expectedLabel "B")`. */
export interface Claim extends Labels {
  readonly text: string;
  readonly code: ErrorCode;
  readonly notes?: readonly string[];
  /** Notes that come after the standard ones. */
  readonly lastNotes?: () => readonly string[];
}

export function checkSubtype(context: ReportingContext, actual: Type, expected: Type, at: Span, claim: Claim): boolean {
  const fits = isSubtype(context, actual, expected);
  if (!fits) reportMismatch(context, actual, expected, at, claim);
  return fits;
}

export function reportMismatch(context: ReportingContext, actual: Type, expected: Type, at: Span, claim: Claim): void {
  context.reporter.errorWhenKept(at, () => writeMismatch(context, actual, expected, at, claim));
}

function writeMismatch(context: ReportingContext, actual: Type, expected: Type, at: Span, claim: Claim): void {
  const { text, code, actualLabel, expectedLabel } = claim;
  const long = explainLongTuple(context, unalias(actual), unalias(expected), claim);
  if (long) return context.reporter.error(messages.withDetails(text, long.details, code, long.notes), at);
  const [actualText, expectedText] = formatMismatch(context, actual, expected).map(quoteType);
  const details = [
    ...(actualLabel ? [`${actualLabel} ${actualText}`] : []),
    ...(expectedLabel ? [`${expectedLabel} ${expectedText}`] : []),
  ];
  const notes = [
    ...(claim.notes ?? []),
    ...(details.length > 0 ? invarianceNotes(context, actual, expected) : []),
    ...explainMismatch(context, actual, expected),
    ...(claim.lastNotes?.() ?? []),
  ];
  context.reporter.error(messages.withDetails(text, details, code, notes), at);
  noteMissingAwait(context, actual, expected, at, code);
}

/** Without quotes. Parameters are named where their names are the whole fault. */
export function formatMismatch(context: RelationContext, actual: Type, expected: Type): string[] {
  const [given, wanted] = [unalias(actual), unalias(expected)];
  const differsInNames =
    given.kind === "callable" &&
    wanted.kind === "callable" &&
    wanted.parameters.some(({ name }) => name !== undefined) &&
    isSubtype(context, given, wanted, OVERRIDES);
  return differsInNames ? formatTogether([actual, expected], 1) : formatDistinctBare(actual, expected);
}

/** Notes on protocol members, `__call__` and parameter names. */
export function explainMismatch(context: RelationContext, actualType: Type, expectedType: Type): string[] {
  const [actual, expected] = [unalias(actualType), unalias(expectedType)];
  if (expected.kind === "callable") {
    if (actual.kind === "callable") return namedArgumentNotes(actual, expected);
    return actual.kind === "instance" ? callMemberNotes(context, actual) : [];
  }
  if (expected.kind !== "instance" || !isProtocolClass(expected.class)) return [];
  if (lacksCallbackMembers(context, actual, expected)) return callbackNotes(context, actual, expected);
  return [
    ...constructorNotes(context, actual, expected),
    ...protocolNotes(context, actual, expected),
    ...callbackNotes(context, actual, expected),
  ];
}

function callMemberNotes(context: RelationContext, instance: InstanceType): string[] {
  const call = callMemberOf(context, instance);
  return call ? [messages.callMemberType(formatBare(instance), formatType(call, { verbosity: 1 }))] : [];
}

/** What a function would have had to look like to fit a callback protocol. */
function callbackNotes(context: RelationContext, actual: ProperType, protocol: InstanceType): string[] {
  const call = isFunctionType(actual) ? callMemberOf(context, protocol) : undefined;
  return call && !isSubtype(context, actual, call) ? callMemberNotes(context, protocol) : [];
}

/** An argument is told of a callback protocol's signature even if that is not at fault. */
export function callbackArgumentNotes(context: RelationContext, actual: Type, expected: Type): string[] {
  const protocol = unalias(expected);
  if (protocol.kind !== "instance" || !isProtocolClass(protocol.class)) return [];
  return callbackNotes(context, unalias(actual), protocol).length > 0 ? [] : callMemberNotes(context, protocol);
}

/** The prefix of a `Concatenate` is positional-only, so a function that names those parameters may not fit. */
function namedArgumentNotes(actual: CallableType, expected: CallableType): string[] {
  if (!actual.isFromConcatenate && !expected.isFromConcatenate) return [];
  const names = actual.parameters.flatMap(({ name, kind }, index) => {
    const counterpart = expected.parameters[index];
    return name && kind === "positional" && counterpart?.kind === "positional" && counterpart.name === undefined
      ? name
      : [];
  });
  return names.length > 0 ? [messages.namedArgumentsHint(actual.name ?? actual.definition?.name ?? "None", names)] : [];
}

/** mypy names the offending items only when the union is too long to be shown whole. */
const LONG_UNION_ITEMS = 10;

/** Notes on `list` and `dict` being invariant, and on which items of a long union are at fault. */
export function invarianceNotes(context: RelationContext, actualType: Type, expectedType: Type): string[] {
  const [actual, expected] = [unalias(actualType), unalias(expectedType)];
  if (actual.kind === "union" && expected.kind === "union" && unionItems(actual).length >= LONG_UNION_ITEMS) {
    const strays = unionItems(actual).filter((item) => !isSubtype(context, item, expected));
    return strays.length > 0 && strays.length < LONG_UNION_ITEMS / 2
      ? [messages.itemsNotInUnion(strays.map((item) => formatType(item)))]
      : [];
  }
  if (actual.kind !== "instance" || expected.kind !== "instance" || actual.class !== expected.class) return [];
  if (isInstanceOf(actual, "builtins.list") && isSubtype(context, actual.args[0], expected.args[0])) {
    return messages.invariantClass("list", messages.COVARIANT_SEQUENCE);
  }
  const isWiderDict =
    isInstanceOf(actual, "builtins.dict") &&
    isSameType(context, actual.args[0], expected.args[0]) &&
    isSubtype(context, actual.args[1], expected.args[1]);
  return isWiderDict ? messages.invariantClass("dict", messages.COVARIANT_MAPPING) : [];
}

const NUMBERS_CLASSES = ["Number", "Complex", "Real", "Rational", "Integral"].map((name) => `numbers.${name}`);

export function numericTowerNotes(expected: Type): readonly string[] {
  return unionItems(expected).some((item) => isInstanceOf(item, ...NUMBERS_CLASSES)) ? messages.NUMERIC_TOWER : [];
}

/** What awaiting the value would give, if it is an awaitable. */
export function awaitedResult(context: RelationContext, type: Type): Type | undefined {
  const proper = unalias(type);
  if (proper.kind !== "instance" || !hasMember(proper.class, "__await__")) return undefined;
  const method = unalias(context.members.memberType(proper, "__await__", { self: proper, isOperator: true }));
  const generator = method?.kind === "callable" ? unalias(method.returnType) : undefined;
  return generator?.kind === "instance"
    ? mapToSupertype(generator, context.library.classNamed("typing.Generator")).args[2]
    : undefined;
}

export function noteMissingAwait(
  context: ReportingContext,
  actual: Type,
  expected: Type,
  at: Span,
  code: ErrorCode,
): void {
  const result = awaitedResult(context, actual);
  if (result && unalias(result).kind !== "any" && isSubtype(context, result, expected))
    context.reporter.note(messages.missingAwait(code), at);
}

/** A class with no `__call__` of its own was offered for its constructor, which is blamed even if it fits. */
function constructorNotes(context: RelationContext, actual: ProperType, protocol: InstanceType): string[] {
  const constructor =
    actual.kind === "type" && actual.item.kind === "instance"
      ? context.members.constructorType(actual.item.class)
      : actual;
  const made =
    constructor.kind === "callable" && isClassConstructor(constructor) ? constructedClass(constructor) : undefined;
  const isAtFault = made && !hasMember(made, "__call__") && hasMember(protocol.class, "__call__");
  return isAtFault && !isUnsolved(protocol) ? [messages.incompatibleConstructor(made.name, protocol.class.name)] : [];
}
