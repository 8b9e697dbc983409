/** Checks that a call gives each parameter what it needs, once, and nothing that no parameter takes. */
import type { RelationContext } from "../../relations/context.ts";
import { findMember } from "../../types/classes.ts";
import { callableName } from "../../diagnostics/format.ts";
import * as messages from "../../diagnostics/messages/calls.ts";
import type { Message } from "../../diagnostics/reporter.ts";
import { similarNames } from "../../diagnostics/spelling.ts";
import { isSubtype } from "../../relations/subtype.ts";
import { unalias } from "../../types/aliases.ts";
import type { CallableType, Parameter, Type } from "../../types/model.ts";
import { isRequired, isVariadicKind, requiredCount } from "../../types/signatures.ts";
import type { InferenceContext, ReportingContext } from "../context.ts";
import { isStarred } from "./arguments.ts";
import type { MatchedCall } from "./site.ts";

/** A complaint is made only when it is to be shown: most are found while trying overloads, and dropped. */
type Complaint = () => Message;

export function fitsArgumentCount(context: RelationContext, call: MatchedCall): boolean {
  return plainCountFits(call) ?? complaintsAbout(context, call).length === 0;
}

/** The answer for arguments that are all passed by position to a signature without unpacks, where counting is enough. */
function plainCountFits({ args, map, callee: { parameters } }: MatchedCall): boolean | undefined {
  for (let index = 0; index < args.length; index++) if (args[index].kind !== "positional") return undefined;
  let room = 0;
  let fits = true;
  for (let position = 0; position < parameters.length; position++) {
    const { kind, type, optional } = parameters[position];
    if (type.kind === "unpack" || type.kind === "paramspec") return undefined;
    if (kind === "variadic") room = Infinity;
    else if (kind === "positional") fits = (++room <= args.length || optional) && fits;
    else if (kind === "keyword-only") fits &&= optional && map[position].length === 0;
  }
  return fits && args.length <= room;
}

/** These are about parameters' names and kinds, which the reader may want to look up. */
const POINTS_TO_DEFINITION = /^(Unexpected keyword|Missing named|Too many positional)/;

export function checkArgumentCount(context: InferenceContext, call: MatchedCall): void {
  if (plainCountFits(call)) return;
  const complaints = complaintsAbout(context, call);
  if (complaints.length > 0) context.reporter.errorWhenKept(call.at, () => reportComplaints(context, call, complaints));
}

function reportComplaints(context: InferenceContext, call: MatchedCall, complaints: readonly Complaint[]): void {
  const { callee, at } = call;
  const home = callee.definition?.node ? callee.definition.moduleName : undefined;
  const isElsewhere = home !== undefined && !["builtins", "typing", context.module.fullName].includes(home);
  for (const complain of complaints) {
    const message = complain();
    context.reporter.error(message, at);
    if (message.text.startsWith("Too few")) noteInstanceVariable(context, call);
    if (isElsewhere && POINTS_TO_DEFINITION.test(message.text))
      context.reporter.note(messages.definedIn(callableName(callee), home), at);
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

function complaintsAbout(context: RelationContext, call: MatchedCall): Complaint[] {
  const { args, map } = call;
  const { parameters } = call.callee;
  const complaints: Complaint[] = [];
  const uses = new Array<number>(args.length).fill(0);
  for (let position = 0; position < map.length; position++) {
    const reaching = map[position];
    for (let order = 0; order < reaching.length; order++) uses[reaching[order]]++;
  }
  // After a misspelt keyword, the parameter that was meant would only be reported again as missing.
  let hasStrayKeyword = false;
  for (let index = 0; index < args.length; index++) {
    const surplus =
      uses[index] > 0 && !isStarred(args[index]) ? undefined : surplusArgument(context, call, index, uses[index]);
    if (!surplus) continue;
    complaints.push(surplus.complaint);
    hasStrayKeyword ||= surplus.isKeyword;
  }
  for (let position = 0; position < parameters.length; position++) {
    const unmet = unmetParameter(call, parameters[position], map[position], hasStrayKeyword);
    if (unmet) complaints.push(unmet);
  }
  return complaints;
}

function tooMany(callee: CallableType, message: (name: string | undefined) => Message): Complaint {
  return () => {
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
  };
}

function surplusArgument(
  context: RelationContext,
  call: MatchedCall,
  index: number,
  uses: number,
): { complaint: Complaint; isKeyword: boolean } | undefined {
  const { callee, args, types } = call;
  const { kind, name } = args[index];

  if (kind === "keyword")
    return uses > 0
      ? undefined
      : { complaint: () => unexpectedKeyword(context, call, name ?? "", types[index]), isKeyword: true };
  const type = kind === "positional" ? undefined : unalias(types[index]);
  if (kind === "double-star") {
    if (type?.kind !== "typeddict" || uses >= type.items.size) return undefined;
    const key = [...type.items.keys()].find((each) => !callee.parameters.some((parameter) => parameter.name === each));
    return {
      complaint: key
        ? () => messages.extraFromKeywords(key, callableName(callee))
        : tooMany(callee, messages.tooManyArguments),
      isKeyword: true,
    };
  }
  const supplied = kind === "positional" ? 1 : type?.kind === "tuple" ? type.items.length : 0;
  return uses >= supplied ? undefined : { complaint: tooMany(callee, messages.tooManyArguments), isKeyword: false };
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

function unexpectedKeyword(context: RelationContext, { callee }: MatchedCall, name: string, type: Type): Message {
  return messages.unexpectedKeyword(
    name,
    callableName(callee),
    suggestedKeywords(context, callee.parameters, name, type),
  );
}

function unmetParameter(
  call: MatchedCall,
  parameter: Parameter,
  reaching: readonly number[],
  hasStrayKeyword: boolean,
): Complaint | undefined {
  const { callee, args } = call;
  if (parameter.type.kind === "unpack") {
    const spread = unalias(parameter.type.type);
    if (
      spread.kind === "typevartuple" &&
      reaching.length !== 1 &&
      !callee.typeVariables.some(({ id }) => id === spread.id)
    ) {
      if (reaching.length > 1) return tooMany(callee, messages.tooManyArguments);
      return callee.specialSignature === "partial" ? undefined : () => messages.tooFewArguments(callableName(callee));
    }
    const isOpen = reaching.some((index) => args[index].kind === "star" && unalias(call.types[index]).kind !== "tuple");
    return spread.kind === "tuple" && !isOpen && reaching.length < spread.items.length - 1
      ? () => messages.tooFewArguments(callableName(callee))
      : undefined;
  }
  if (isVariadicKind(parameter.kind))
    return parameter.type.kind === "paramspec" ? unmetComponent(call, parameter, reaching) : undefined;
  if (reaching.length === 0) {
    if (!isRequired(parameter) || hasStrayKeyword) return undefined;
    return () =>
      parameter.kind === "positional"
        ? tooFew(call)
        : messages.missingNamed(parameter.name ?? "?", callableName(callee));
  }
  if (isGivenTwice(call, reaching)) return () => messages.multipleValues(parameter.name ?? "", callableName(callee));
  const { kind } = args[reaching[0]];
  return parameter.kind === "keyword-only" && kind !== "keyword" && kind !== "double-star"
    ? tooMany(callee, messages.tooManyPositional)
    : undefined;
}

/** Starred arguments of unknown shape may each turn out not to supply it. */
function isGivenTwice({ args, types }: MatchedCall, reaching: readonly number[]): boolean {
  if (reaching.length < 2) return false;
  const [first, second] = reaching.map((index) => args[index].kind);
  if (reaching.length === 2 && first === "star" && second === "double-star") return false;
  return !reaching.every((index) => args[index].kind === "double-star" && unalias(types[index]).kind !== "typeddict");
}

function unmetComponent(
  { callee, args, types }: MatchedCall,
  parameter: Parameter,
  reaching: readonly number[],
): Complaint | undefined {
  if (reaching.length === 0)
    return callee.specialSignature === "partial" ? undefined : () => messages.tooFewArguments(callableName(callee));
  const isRepeated = reaching.filter((index) => isStarred(args[index]) && types[index].kind === "paramspec").length > 1;
  return isRepeated ? () => messages.componentRepeated(parameter.kind === "variadic" ? "args" : "kwargs") : undefined;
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
