/** Checks that a call gives each parameter what it needs, once, and nothing that no parameter takes. */
import { callableName } from "../../diagnostics/format.ts";
import * as messages from "../../diagnostics/messages/calls.ts";
import type { Message } from "../../diagnostics/reporter.ts";
import { similarNames } from "../../diagnostics/spelling.ts";
import { isSubtype } from "../../relations/subtype.ts";
import { unalias } from "../../types/aliases.ts";
import type { CallableType, Parameter, Type } from "../../types/model.ts";
import { isRequired, isVariadicKind, paramSpecOf, requiredCount } from "../../types/signatures.ts";
import type { InferenceContext } from "../context.ts";
import type { MatchedCall } from "./site.ts";

/** A complaint is made only when it is to be shown: most are found while trying overloads, and dropped. */
type Complaint = () => readonly (readonly ["error" | "note", Message])[];

function complaint(message: () => Message): Complaint {
  return () => [["error", message()]];
}

export function fitsArgumentCount(context: InferenceContext, call: MatchedCall): boolean {
  return complaintsAbout(context, call).length === 0;
}

export function checkArgumentCount(context: InferenceContext, call: MatchedCall): void {
  for (const [severity, message] of complaintsAbout(context, call).flatMap((make) => make()))
    context.reporter[severity](message, call.at);
}

function complaintsAbout(context: InferenceContext, call: MatchedCall): Complaint[] {
  const surplus = call.args.flatMap((_, index) => surplusArgument(context, call, index) ?? []);
  // After a misspelt keyword, the parameter that was meant would only be reported again as missing.
  const hasStrayKeyword = surplus.some(({ isKeyword }) => isKeyword);
  const unmet = call.callee.parameters.flatMap(
    (parameter, index) => unmetParameter(call, parameter, call.map[index], hasStrayKeyword) ?? [],
  );
  return [...surplus.map((each) => each.complaint), ...unmet];
}

function tooMany(callee: CallableType, message: (name: string | undefined) => Message): Complaint {
  return complaint(() => {
    const first =
      callee.definition?.owner && !callee.definition.isStaticMethod
        ? callee.definition.node?.parameters[0]?.name
        : "self";
    const lacksSelf = callee.isBound && first !== undefined && !["self", "cls", "mcs"].includes(first);
    return {
      ...message(callableName(callee)),
      notes: lacksSelf && callee.definition?.locals ? [messages.SELF_MAY_BE_MISSING] : [],
    };
  });
}

function surplusArgument(
  context: InferenceContext,
  call: MatchedCall,
  index: number,
): { complaint: Complaint; isKeyword: boolean } | undefined {
  const { callee, args, map, types } = call;
  const { kind, name } = args[index];
  const uses = map.reduce((count, reaching) => count + reaching.filter((each) => each === index).length, 0);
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
        ? complaint(() => messages.extraFromKeywords(key, callableName(callee)))
        : tooMany(callee, messages.tooManyArguments),
      isKeyword: true,
    };
  }
  const supplied =
    kind === "positional" ? 1 : type?.kind === "tuple" ? type.items.filter((item) => item.kind !== "unpack").length : 0;
  return uses >= supplied ? undefined : { complaint: tooMany(callee, messages.tooManyArguments), isKeyword: false };
}

/** Names of parameters that the misspelt keyword may have meant; those that would take its value come first. */
export function suggestedKeywords(
  context: InferenceContext,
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

function unexpectedKeyword(
  context: InferenceContext,
  { callee }: MatchedCall,
  name: string,
  type: Type,
): ReturnType<Complaint> {
  const calleeName = callableName(callee);
  const error = [
    "error",
    messages.unexpectedKeyword(name, calleeName, suggestedKeywords(context, callee.parameters, name, type)),
  ] as const;
  const home = callee.definition?.node ? callee.definition.moduleName : undefined;
  const isElsewhere = home !== undefined && home !== context.module.fullName;
  return isElsewhere ? [error, ["note", messages.definedIn(calleeName, home)]] : [error];
}

function unmetParameter(
  call: MatchedCall,
  parameter: Parameter,
  reaching: readonly number[],
  hasStrayKeyword: boolean,
): Complaint | undefined {
  const { callee, args } = call;
  const name = (): string | undefined => callableName(callee);
  if (isVariadicKind(parameter.kind))
    return parameter.type.kind === "paramspec" ? unmetComponent(call, parameter, reaching) : undefined;
  if (reaching.length === 0) {
    if (!isRequired(parameter) || hasStrayKeyword) return undefined;
    return complaint(() =>
      parameter.kind === "positional" ? tooFew(call) : messages.missingNamed(parameter.name ?? "?", name()),
    );
  }
  if (isGivenTwice(call, reaching)) return complaint(() => messages.multipleValues(parameter.name ?? "", name()));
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
  { callee, types }: MatchedCall,
  parameter: Parameter,
  reaching: readonly number[],
): Complaint | undefined {
  if (!paramSpecOf(callee)) return undefined;
  if (reaching.length === 0)
    return callee.specialSignature === "partial"
      ? undefined
      : complaint(() => messages.tooFewArguments(callableName(callee)));
  const isRepeated = reaching.filter((index) => types[index].kind === "paramspec").length > 1;
  return isRepeated
    ? complaint(() => messages.componentRepeated(parameter.kind === "variadic" ? "args" : "kwargs"))
    : undefined;
}

function tooFew({ callee, args }: MatchedCall): Message {
  const name = callableName(callee);
  const byPosition = args.filter((argument) => argument.name === undefined).length;
  const missing = callee.parameters
    .slice(byPosition, requiredCount(callee))
    .map((parameter) => parameter.name)
    .filter((each) => each === undefined || !args.some((argument) => argument.name === each));
  const areAllNamed = missing.length > 0 && missing.every((each) => each !== undefined);
  return name && areAllNamed ? messages.missingPositional(missing, name) : messages.tooFewArguments(name);
}
