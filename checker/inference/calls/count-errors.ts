/** Words what is wrong with the number and the names of the arguments. */
import type { RelationContext } from "../../relations/context.ts";
import { findMember } from "../../types/classes.ts";
import { callableName } from "../../diagnostics/format.ts";
import * as messages from "../../diagnostics/messages/calls.ts";
import type { Message } from "../../diagnostics/reporter.ts";
import { similarNames } from "../../diagnostics/spelling.ts";
import { isSubtype } from "../../relations/subtype.ts";
import type { CallableType, Parameter, Type } from "../../types/model.ts";
import { isRequired, requiredCount } from "../../types/signatures.ts";
import type { InferenceContext, ReportingContext } from "../context.ts";
import { faultAt, fitsArgumentCount, type Fault } from "./count.ts";
import type { MatchedCall } from "./site.ts";
import { isByPosition, type Supply } from "./supplies.ts";

/** These are about parameters' names and kinds, which the reader may want to look up. */
const POINTS_TO_DEFINITION = /^(Unexpected keyword|Missing named|Too many positional)/;

export function checkArgumentCount(context: InferenceContext, call: MatchedCall): void {
  if (!fitsArgumentCount(call)) context.reporter.errorWhenKept(call.at, () => reportComplaints(context, call));
}

function reportComplaints(context: InferenceContext, call: MatchedCall): void {
  const { callee, at } = call;
  const home = callee.definition?.node ? callee.definition.moduleName : undefined;
  const isElsewhere = home !== undefined && !["builtins", "typing", context.module.fullName].includes(home);
  for (const message of complaintsAbout(context, call)) {
    context.reporter.error(message, at);
    if (message.text.startsWith("Too few")) noteInstanceVariable(context, call);
    if (isElsewhere && POINTS_TO_DEFINITION.test(message.text))
      context.reporter.note(messages.definedIn(callableName(callee)?.split(" of ")[0], home), at);
  }
}

/** A callable that a class body declares is not bound, though its first parameter may have been meant for `self`. */
function noteInstanceVariable(context: ReportingContext, { receiver, calleeNode, at }: MatchedCall): void {
  if (receiver?.kind !== "instance" || calleeNode?.kind !== "attribute") return;
  const member = findMember(receiver.class, calleeNode.name)?.entry.definition;
  if (member?.kind === "variable" && member.isInClassBody && !member.isInferred && !member.isClassVar)
    context.reporter.note(messages.consideredInstanceVariable(member.name), at);
}

/** If one positional argument is missing and the others fit once it is put in, says which, and nothing else. */
export function reportSkippedArgument(context: ReportingContext, { callee, args, types }: MatchedCall): boolean {
  const { parameters } = callee;
  if (args.length < 2 || args.length + 1 !== parameters.length) return false;
  if (
    args.some(({ kind }) => kind !== "positional") ||
    !parameters.every((each) => each.kind === "positional" && isRequired(each))
  )
    return false;
  const fits = (index: number, shift: number): boolean =>
    isSubtype(context, types[index], parameters[index + shift].type);
  const gap = args.findIndex((_, index) => !fits(index, 0));
  const [name, calleeName] = [parameters[gap]?.name, callableName(callee)];
  if (!name || !calleeName || !args.every((_, index) => index < gap || fits(index, 1))) return false;
  context.reporter.error(messages.missingPositional([name], calleeName), args[gap].value);
  return true;
}

/** One for each argument that strands a value, then one for each parameter. */
function complaintsAbout(context: RelationContext, call: MatchedCall): Message[] {
  const { stranded } = call.routing;
  // After a misspelt keyword, the parameter that was meant would only be reported again as missing.
  const isExcused = (fault: Fault): boolean => fault === "empty" && !stranded.every(isByPosition);
  return [
    ...stranded
      .filter(({ index }, order) => index !== stranded[order - 1]?.index)
      .map((supply) => aboutStranded(context, call, supply)),
    ...call.callee.parameters.flatMap((parameter, position) => {
      const fault = faultAt(call, position);
      return fault && !isExcused(fault) ? aboutParameter(call, parameter, fault) : [];
    }),
  ];
}

function aboutStranded(
  context: RelationContext,
  { callee, types }: MatchedCall,
  { index, kind, name }: Supply,
): Message {
  if (name === undefined) return tooMany(callee, messages.tooManyArguments);
  if (kind === "double-star") return messages.extraFromKeywords(name, callableName(callee));
  return messages.unexpectedKeyword(
    name,
    callableName(callee),
    suggestedKeywords(context, callee.parameters, name, types[index]),
  );
}

function aboutParameter(call: MatchedCall, { kind, name }: Parameter, fault: Fault): Message {
  const { callee } = call;
  switch (fault) {
    case "empty":
      return kind === "positional" ? tooFew(call) : messages.missingNamed(name ?? "?", callableName(callee));
    case "given twice":
      return messages.multipleValues(name ?? "", callableName(callee));
    case "given by position":
      return tooMany(callee, messages.tooManyPositional);
    case "short":
      return messages.tooFewArguments(callableName(callee));
    case "long":
      return tooMany(callee, messages.tooManyArguments);
    case "forwarded twice":
      return messages.componentRepeated(kind === "variadic" ? "args" : "kwargs");
  }
}

function tooMany(callee: CallableType, message: (name: string | undefined) => Message): Message {
  const first =
    callee.definition?.owner && !callee.definition.isStaticMethod
      ? callee.definition.node?.parameters[0]?.name
      : "self";
  const lacksSelf = first !== undefined && !["self", "cls", "mcs"].includes(first);
  return {
    ...message(callableName(callee)),
    notes:
      lacksSelf && callee.definition?.node && !callee.definition.isStandardLibrary
        ? [messages.SELF_MAY_BE_MISSING]
        : [],
  };
}

/** Names of parameters that the misspelt keyword may have meant; those that would take its value come first. */
export function suggestedKeywords(
  context: RelationContext,
  parameters: readonly Parameter[],
  name: string,
  type: Type,
): string[] {
  const named = parameters.filter((parameter) => parameter.name !== undefined && parameter.kind !== "variadic");
  const among = (candidates: readonly Parameter[]): string[] =>
    similarNames(name, new Set(candidates.map((each) => each.name ?? "")));
  const fitting = among(named.filter((parameter) => isSubtype(context, type, parameter.type)));
  return fitting.length > 0 ? fitting : among(named);
}

function tooFew({ callee, args, at }: MatchedCall): Message {
  const name = callableName(callee);
  // Parameters are named only where the user wrote the arguments out.
  if (!("kind" in at) || (at.kind !== "call" && at.kind !== "class")) return messages.tooFewArguments(name);
  const byPosition = args.filter((argument) => argument.name === undefined).length;
  const missing = callee.parameters
    .slice(byPosition, requiredCount(callee))
    .map((parameter) => parameter.name)
    .filter((each) => each === undefined || !args.some((argument) => argument.name === each));
  const areAllNamed = missing.length > 0 && missing.every((each) => each !== undefined);
  return name && areAllNamed ? messages.missingPositional(missing, name) : messages.tooFewArguments(name);
}
