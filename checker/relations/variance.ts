/** Works out the variance of a PEP 695 type parameter from how its class uses it. */
import { unalias } from "../types/aliases.ts";
import { ownInstance, ownType } from "../types/classes.ts";
import { changed } from "../types/factory.ts";
import type { InstanceType, Type, TypeVariable, Variance } from "../types/model.ts";
import { basesOf, definedTypeOf, isNamedTupleClass, tupleTypeOf, typeParametersOf } from "../types/queries.ts";
import { isFunctionType, mapSignatures } from "../types/signatures.ts";
import { substitute } from "../types/substitute.ts";
import type { ClassDefinition } from "../types/symbols.ts";
import { typeVariablesIn } from "../types/traverse.ts";
import type { RelationContext } from "./context.ts";
import { objectType } from "./fallback.ts";
import { isSettable, memberTraits } from "./member-traits.ts";
import { isSubtype } from "./subtype.ts";

/** Constructors are not called on instances, and `__replace__` is generated with every field as a parameter. */
const IGNORED_MEMBERS = new Set(["__init__", "__new__", "__replace__", "__post_init__"]);

const CANDIDATES = ["covariant", "contravariant"] as const;

export function varianceOf(context: RelationContext, definition: ClassDefinition, index: number): Variance {
  const parameter = typeParametersOf(definition)[index];
  if (parameter.kind !== "typevar") return "invariant";
  if (parameter.variance !== "inferred") return parameter.variance;
  const { variances } = context.memory;
  const known = variances.get(definition) ?? [];
  variances.set(definition, known);
  const verdict = known[index];
  if (verdict && verdict !== "pending") return verdict;
  // The class counts as covariant where a member mentions it, and while an attribute's type is not inferred yet.
  if (verdict || !areMembersReady(definition)) {
    context.memory.guesses++;
    return "covariant";
  }
  known[index] = "pending";
  return (known[index] =
    CANDIDATES.find((candidate) => allowsVariance(context, definition, parameter, candidate)) ?? "invariant");
}

function areMembersReady({ members }: ClassDefinition): boolean {
  return [...members.keys()].every((name) => {
    const member = members.get(name)?.definition;
    return member?.kind !== "variable" || definedTypeOf(member) !== undefined;
  });
}

function allowsVariance(
  context: RelationContext,
  definition: ClassDefinition,
  parameter: TypeVariable,
  variance: Variance,
): boolean {
  const instance = ownInstance(definition);
  const widening = new Map([[parameter.id, objectType(context)]]);
  const allows = (type: Type): boolean => {
    const widened = substitute(type, widening);
    return variance === "covariant" ? isSubtype(context, type, widened) : isSubtype(context, widened, type);
  };
  const names = [...definition.members.keys()].filter((name) => !IGNORED_MEMBERS.has(name) && !name.includes("-"));
  const membersAllow = names.every((name) => {
    const type = context.members.memberType(instance, name, { self: ownType(definition) });
    if (!type || !typeVariablesIn(type).some(({ id }) => id === parameter.id)) return true;
    const isWritable = isSettable(memberTraits(instance, name)) && (!name.startsWith("_") || name.endsWith("__"));
    return !isWritable && allows(withoutSelfResult(context, type, instance));
  });
  const isInTuple =
    !isNamedTupleClass(definition) &&
    tupleTypeOf(definition)?.items.some((item) => typeVariablesIn(item).some(({ id }) => id === parameter.id));
  return membersAllow && !isInTuple && basesOf(definition).every(allows);
}

/** A method that returns the class itself tells nothing new. */
function withoutSelfResult(context: RelationContext, type: Type, instance: InstanceType): Type {
  const proper = unalias(type);
  if (!isFunctionType(proper)) return type;
  return mapSignatures(proper, (signature) => {
    const result = unalias(signature.returnType);
    const isSelf =
      result.kind === "instance" &&
      result.class === instance.class &&
      result.args.every((each, index) => each === instance.args[index]);
    return isSelf ? changed(signature, { returnType: objectType(context) }) : signature;
  });
}
