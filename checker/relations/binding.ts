/** Binds a method's first parameter, solving for the variables that its annotation mentions. */
import { unalias } from "../types/aliases.ts";
import { ownInstance } from "../types/classes.ts";
import { classObjectOf, NEVER } from "../types/construct.ts";
import { typesEqual } from "../types/equality.ts";
import { eraseToBound, eraseTypeVariables } from "../types/erase.ts";
import { changed, makeType, withSignature } from "../types/factory.ts";
import type { CallableType, FunctionType, Type } from "../types/model.ts";
import { hasAnyBase, isProtocolClass, mroOf, ownPromotionsOf } from "../types/queries.ts";
import { constructedType, isClassConstructor, isFunctionType, isVariadicKind } from "../types/signatures.ts";
import { substituteCallable } from "../types/substitute.ts";
import { typeVariablesIn } from "../types/traverse.ts";
import type { RelationContext } from "./context.ts";
import { solveToTake, type Solutions } from "./solve.ts";
import { isSubtype } from "./subtype.ts";

interface Binding {
  readonly isClassMethod?: boolean;
  /** An annotation such as `self: C[T]` binds nothing, as in `__init__`, where it gives the result. */
  readonly ignoreInstances?: boolean;
}

/** Without `self`, the first parameter's own bound is taken. */
export function bindSelf<F extends FunctionType>(context: RelationContext, method: F, self?: Type, how?: Binding): F;
export function bindSelf(context: RelationContext, method: FunctionType, self?: Type, how: Binding = {}): FunctionType {
  if (method.kind === "callable") return bindSignature(context, method, self, how);
  const fitting = self ? method.items.filter((item) => maySuit(item, self)) : method.items;
  const items = (fitting.length > 0 ? fitting : method.items).map((item) => bindSignature(context, item, self, how));
  return makeType({ kind: "overloaded", items });
}

/** A cheap first sieve for overloads on `self`: `C[str]` is not for an instance of `C[int]`. */
function maySuit({ parameters }: CallableType, self: Type): boolean {
  const [declared, actual] = [unalias(parameters[0]?.type), unalias(self)];
  if (declared?.kind !== "instance" || actual.kind !== "instance" || declared.class !== actual.class) return true;
  const [wanted, given] = [unalias(declared.args[0] && eraseToBound(declared.args[0])), unalias(actual.args[0])];
  if (wanted?.kind !== "instance" || given?.kind !== "instance") return true;
  return (
    isProtocolClass(wanted.class) === true ||
    hasAnyBase(given.class) === true ||
    ownPromotionsOf(given.class).length > 0 ||
    mroOf(given.class).includes(wanted.class)
  );
}

/** Whether an annotation of the first parameter can say something about the variables in it. */
function supportsSelfType(type: Type, { allowCallable = true, allowInstances = true } = {}): boolean {
  const proper = unalias(type);
  if (proper.kind === "type") return supportsSelfType(proper.item);
  if (proper.kind === "callable") return allowCallable;
  if (proper.kind === "instance") return allowInstances && !typesEqual(proper, ownInstance(proper.class));
  return proper.kind === "typevar";
}

function bindSignature(
  context: RelationContext,
  method: CallableType,
  self: Type | undefined,
  how: Binding,
): CallableType {
  const [first] = method.parameters;
  if (!first || isVariadicKind(first.kind)) return method;
  const bound = changed(method, { parameters: method.parameters.slice(1), isBound: true });
  if (method.typeVariables.length === 0) return bound;
  // Solving `self: Callable[..., T]` of a __call__ would look up that same __call__.
  const allowCallable = !method.name?.startsWith("__call__ of");
  if (!supportsSelfType(first.type, { allowCallable, allowInstances: !how.ignoreInstances })) return bound;

  const mentioned = new Set(typeVariablesIn(first.type).map((variable) => variable.id));
  const variables = method.typeVariables.filter((variable) => mentioned.has(variable.id));
  const solutions = solveForSelf(context, variables, first.type, self ?? defaultSelf(first.type), how);
  const substitution = new Map(variables.map((variable, index) => [variable.id, solutions[index] ?? NEVER]));
  const typeVariables = method.typeVariables.filter((variable) => !mentioned.has(variable.id));
  return substituteCallable(withSignature(bound, bound.parameters, typeVariables), substitution);
}

function defaultSelf(declared: Type): Type {
  if (declared.kind === "typevar") return declared.bound;
  return declared.kind === "type" && declared.item.kind === "typevar"
    ? classObjectOf(declared.item.bound)
    : eraseTypeVariables(declared);
}

function solveForSelf(
  context: RelationContext,
  variables: CallableType["typeVariables"],
  declared: Type,
  self: Type,
  how: Binding,
): Solutions {
  const solve = (actual: Type): Solutions => solveToTake(context, variables, declared, actual);
  const proper = unalias(self);
  // `cls: Callable[P, C]` stands for the constructor, of which `type[C]` says nothing.
  const instance = proper.kind === "type" ? proper.item : proper;
  if (how.isClassMethod && declared.kind === "callable" && instance.kind === "instance")
    return solve(context.members.constructorType(instance.class));
  const solutions = solve(self);
  const isInstance = proper.kind === "instance" || proper.kind === "typevar" || proper.kind === "tuple";
  // A class method called through an instance receives the instance's class.
  if (how.isClassMethod && isInstance && solutions.some((solution) => solution?.kind === "never"))
    return solve(classObjectOf(self));
  if (isFunctionType(proper) && isClassConstructor(proper) && solutions.includes(undefined)) {
    const classObject = classObjectOf(constructedType(proper));
    if (isSubtype(context, classObject, eraseTypeVariables(declared))) return solve(classObject);
  }
  return solutions;
}
