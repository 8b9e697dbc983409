/** Binds a method's first parameter, solving for the method's own variables that its annotation mentions. */
import { unalias } from "../types/aliases.ts";
import { isObject } from "../types/classes.ts";
import { classObjectOf, NEVER } from "../types/construct.ts";
import { eraseToBound, eraseTypeVariables } from "../types/erase.ts";
import { changed, withSignature } from "../types/factory.ts";
import type { CallableType, FunctionType, OverloadedType, ProperType, Type, TypeVariable } from "../types/model.ts";
import {
  constructedType,
  isClassConstructor,
  isFunctionType,
  isVariadicKind,
  mapSignatures,
} from "../types/signatures.ts";
import { substituteCallable } from "../types/substitute.ts";
import { typeVariablesIn } from "../types/traverse.ts";
import type { RelationContext } from "./context.ts";
import { assuming } from "./recursion.ts";
import { solveToTake, type Solutions } from "./solving/solve.ts";
import { isSubtype } from "./subtype.ts";

/** What the first parameter receives: the object, or its class. */
export type Receives = "instance" | "class";

/** Without `self`, the first parameter's own bound is taken. */
export function bindSelf<F extends FunctionType>(
  context: RelationContext,
  method: F,
  self?: Type,
  receives: Receives = "instance",
): F {
  const suited = self && method.kind === "overloaded" ? withinBounds(context, method, self) : method;
  return mapSignatures(suited, (signature) => bindSignature(context, signature, self, receives)) as F;
}

/** An overload for `self: Box[N]`, where `N` is bound to `int`, is not for a `Box[str]`, unless no other is. */
function withinBounds(context: RelationContext, method: OverloadedType, self: Type): OverloadedType {
  const items = method.items.filter(({ parameters, typeVariables }) => {
    const declared = parameters.at(0)?.type;
    const bounded = typeVariables.filter(({ kind, bound }) => kind === "typevar" && !isObject(bound));
    if (declared?.kind !== "instance" || bounded.length === 0) return true;
    return solveToTake(context, bounded, declared, self).every(
      (solution, index) => !solution || isSubtype(context, solution, eraseTypeVariables(bounded[index].bound)),
    );
  });
  return items.length > 0 && items.length < method.items.length ? changed(method, { items }) : method;
}

/** In `def __init__(self: C[T])` the annotation says what is made, so its variables are left for the call to solve. */
export function bindConstructor(
  context: RelationContext,
  method: CallableType,
  self: Type,
  receives: Receives,
): CallableType {
  const saysResult = unalias(method.parameters.at(0)?.type)?.kind === "instance";
  return saysResult ? withoutFirst(method) : bindSignature(context, method, self, receives);
}

function withoutFirst(method: CallableType): CallableType {
  const first = method.parameters.at(0);
  return !first || isVariadicKind(first.kind)
    ? method
    : changed(method, { parameters: method.parameters.slice(1), isBound: true });
}

/** mypy learns nothing from a `self` that is declared as a union or a tuple. */
const TELLING_KINDS = new Set<Type["kind"]>(["typevar", "instance", "type", "callable"]);

function bindSignature(
  context: RelationContext,
  method: CallableType,
  self: Type | undefined,
  receives: Receives,
): CallableType {
  const bound = withoutFirst(method);
  if (bound === method || method.typeVariables.length === 0) return bound;
  const declared = method.parameters[0].type;
  const mentioned = new Set(typeVariablesIn(declared).map(({ id }) => id));
  const variables = method.typeVariables.filter(({ id }) => mentioned.has(id));
  if (variables.length === 0 || !TELLING_KINDS.has(unalias(declared).kind)) return bound;

  const receiver = self ?? eraseTypeVariables(eraseToBound(declared));
  const solve = (): Solutions => solveForReceiver(context, variables, declared, receiver, receives);
  // Matching `self: Callable[..., T]` looks up the receiver's `__call__`, which may be this very method.
  const solutions =
    declared.kind === "callable" ? assuming(context, "inferring", declared, receiver, undefined, solve) : solve();
  if (!solutions) return bound;
  const substitution = new Map(variables.map(({ id }, index) => [id, solutions[index] ?? NEVER]));
  const others = method.typeVariables.filter(({ id }) => !mentioned.has(id));
  return substituteCallable(withSignature(bound, bound.parameters, others), substitution);
}

/** A class can be seen in several ways. The first that gives every variable a value is taken. */
function solveForReceiver(
  context: RelationContext,
  variables: readonly TypeVariable[],
  declared: Type,
  receiver: Type,
  receives: Receives,
): Solutions {
  let firstTry: Solutions | undefined;
  for (const view of viewsOf(context, unalias(receiver), declared, receives)) {
    const solutions = solveToTake(context, variables, declared, view);
    if (solutions.every((each) => each && each.kind !== "never")) return solutions;
    firstTry ??= solutions;
  }
  return firstTry ?? [];
}

function viewsOf(context: RelationContext, receiver: ProperType, declared: Type, receives: Receives): Type[] {
  if (isFunctionType(receiver))
    return isClassConstructor(receiver) ? [receiver, classObjectOf(constructedType(receiver))] : [receiver];
  if (receives === "instance") return [receiver];
  // `cls: Callable[P, C]` stands for the constructor, of which `type[C]` says nothing.
  const instance = receiver.kind === "type" ? receiver.item : receiver;
  if (declared.kind === "callable" && instance.kind === "instance")
    return [context.members.constructorType(instance.class)];
  return receiver.kind === "type" ? [receiver] : [receiver, classObjectOf(receiver)];
}
