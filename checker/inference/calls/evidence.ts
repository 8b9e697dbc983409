/** What the place of a call and its arguments say of the callee's type variables. */
import { inferConstraints, type Constraint } from "../../relations/solving/constraints.ts";
import type { RelationContext } from "../../relations/context.ts";
import { callMemberOf } from "../../relations/protocols.ts";
import { suggestedBy, type Solutions } from "../../relations/solving/solve.ts";
import { listConstraints } from "../../relations/solving/tuple-constraints.ts";
import { unalias, unionItems } from "../../types/aliases.ts";
import { ERASED, parameterListOf, parameterOf } from "../../types/construct.ts";
import { replaceInferenceVariables, replaceVariables } from "../../types/erase.ts";
import { changed } from "../../types/factory.ts";
import { isLiteralLike } from "../../types/literals.ts";
import type { CallableType, Parameter, Type, UnpackType } from "../../types/model.ts";
import { mayBeNone, withoutNone } from "../../types/optional.ts";
import { isFunctionType, paramSpecOf } from "../../types/signatures.ts";
import { hasTypeVariables, someType } from "../../types/traverse.ts";
import { unpackIndex, variadicItemType } from "../../types/variadic.ts";
import { variadicItems } from "./argument-types.ts";
import { itemsOfUnpack } from "./count.ts";
import type { MatchedCall } from "./site.ts";
import { suppliedType, type Supply } from "./supplies.ts";

/** Nothing if the arguments are sure to say more. */
export function expectedEvidence(
  context: RelationContext,
  callee: CallableType,
  expected: Type,
): Solutions | undefined {
  const sides = [callee.returnType, knownPartOf(expected)];
  // A `None` on both sides accounts for itself.
  const [result, wanted] = mayBeNone(callee.returnType) && mayBeNone(expected) ? sides.map(withoutNone) : sides;
  const isBare = unionItems(result).every((item) => item.kind === "typevar");
  return isBare && !cannotBeReachedBySubtyping(expected)
    ? undefined
    : suggestedBy(context, callee.typeVariables, result, wanted);
}

/** Left to themselves, the arguments `[1]` and `1` would never give a `list[float]` or a `Literal[1]`. */
function cannotBeReachedBySubtyping(expected: Type): boolean {
  const proper = unalias(expected);
  return (proper.kind === "instance" && proper.args.length > 0) || isLiteralLike(expected);
}

/** Neither a variable that is still being solved for, nor one that an expected function binds, says anything yet. */
function knownPartOf(expected: Type): Type {
  const own = expected.kind === "callable" ? expected.typeVariables : [];
  const general =
    own.length > 0 ? replaceVariables(expected, (id) => own.some((each) => each.id === id), ERASED) : expected;
  return replaceInferenceVariables(general, ERASED);
}

/** The arguments that are best inferred once the others have said what their parameters will be. */
export function waitingArguments(context: RelationContext, { callee, args, routing, types }: MatchedCall): Set<number> {
  const waiting = new Set<number>();
  callee.parameters.forEach(({ type: declared }, position) => {
    if (!someType(declared, (part) => isFunctionType(part) && hasTypeVariables(part))) return;
    for (const { index } of routing.received[position])
      if (args[index].value.kind === "lambda" || !settlesParamSpec(context, declared, types[index])) waiting.add(index);
  });
  return waiting;
}

/** A function with no variables of its own says what `P` is, and it is the other arguments that need to know. */
function settlesParamSpec(context: RelationContext, declaredType: Type, givenType: Type): boolean {
  const [declared, given] = [unalias(declaredType), unalias(givenType)];
  if (declared.kind !== "callable" || !paramSpecOf(declared)) return false;
  const signature = given.kind === "instance" ? unalias(callMemberOf(context, given)) : given;
  return signature?.kind === "callable" && signature.typeVariables.length === 0;
}

export function argumentEvidence(
  context: RelationContext,
  call: MatchedCall,
  skipped?: ReadonlySet<number>,
): Constraint[] {
  const { callee, routing, types } = call;
  const received = skipped?.size
    ? routing.received.map((supplies) => supplies.filter(({ index }) => !skipped.has(index)))
    : routing.received;
  const constraints: Constraint[] = [];
  callee.parameters.forEach(({ type: declared }, position) => {
    if (declared.kind === "unpack")
      constraints.push(...fromVariadic(context, declared, variadicItems(context, received[position], types)));
    else if (declared.kind !== "paramspec")
      for (const supply of received[position])
        constraints.push(...inferConstraints(context, declared, suppliedType(context, supply, types), "supertype"));
  });
  // With no function to say what P is, the values that are given for it do.
  const paramSpec = paramSpecOf(callee);
  if (!paramSpec || constraints.some(({ variable }) => variable.id === paramSpec.id)) return constraints;
  const passedOn = received
    .slice(-2)
    .flat()
    .map((supply) => asParameter(supply, suppliedType(context, supply, types)));
  const target = paramSpecOf(parameterListOf(passedOn)) ?? parameterListOf(passedOn, { hasImpreciseKinds: true });
  return [...constraints, { variable: changed(paramSpec, { prefix: [] }), direction: "supertype", target }];
}

function fromVariadic(context: RelationContext, unpack: UnpackType, items: readonly Type[]): Constraint[] {
  const template = itemsOfUnpack(unpack);
  // The items after `*Ts` are counted from the end, where mypy takes an open part for one.
  const suffixStart = items.length - (template.length - unpackIndex(template) - 1);
  const counted = items.map((item, order) =>
    order >= suffixStart && item.kind === "unpack" ? variadicItemType(item) : item,
  );
  return listConstraints(context, template, counted, "supertype");
}

function asParameter({ kind, name }: Supply, type: Type): Parameter {
  if (kind === "star" || kind === "double-star")
    return parameterOf(kind === "star" ? "variadic" : "keyword-variadic", undefined, type);
  return parameterOf("positional", name, type);
}
