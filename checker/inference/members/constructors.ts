/** The type of a class used as a value: the signature of its `__init__` or `__new__`, returning an instance. */
import { bindConstructor } from "../../relations/binding.ts";
import type { RelationContext } from "../../relations/context.ts";
import { isSubtype } from "../../relations/subtype.ts";
import { unalias } from "../../types/aliases.ts";
import { findMember, hasBase, inheritedType, ownType } from "../../types/classes.ts";
import { ANY_ERROR, ANY_SPECIAL, callableOf, gradualParameters, parameterOf } from "../../types/construct.ts";
import { withoutArguments } from "../../types/erase.ts";
import { changed, makeType } from "../../types/factory.ts";
import type { CallableType, FunctionType, OverloadedType, ProperType, Type } from "../../types/model.ts";
import {
  basesOf,
  definedTypeOf,
  hasAnyBase,
  isProtocolClass,
  metaclassOf,
  mroOf,
  typeParametersOf,
} from "../../types/queries.ts";
import { declaredSignature, isFunctionType, mapSignatures } from "../../types/signatures.ts";
import type { ClassDefinition, Definition } from "../../types/symbols.ts";

interface Constructor {
  readonly member: Definition;
  readonly owner: ClassDefinition;
  readonly isNew: boolean;
}

const CONSTRUCTOR_NAMES = ["__init__", "__new__"];

/** With anything but a method under either name, the class is `Any`. */
function isPlainAttribute(member: Definition | undefined): boolean {
  if (member?.kind !== "decorated") return member !== undefined && !["function", "overloaded"].includes(member.kind);
  const type = unalias(definedTypeOf(member.variable));
  return type !== undefined && !isFunctionType(type);
}

/** Whichever of the two is defined nearer to the class; `__init__` if they stand together. */
function constructorMethod(definition: ClassDefinition): Constructor | undefined {
  const [initializer, allocator] = CONSTRUCTOR_NAMES.map((name) => findMember(definition, name));
  const isNew = Boolean(
    allocator &&
    (!initializer || mroOf(definition).indexOf(allocator.owner) < mroOf(definition).indexOf(initializer.owner)),
  );
  // Of a `__new__` that is a variable nothing is known, and so nothing of the call.
  const found = isNew || allocator?.entry.definition.kind === "variable" ? allocator : initializer;
  return found && { member: found.entry.definition, owner: found.owner, isNew };
}

/** The type of a method whose parts could not be put together. */
export function unknownOverloads({ library }: RelationContext): OverloadedType {
  return makeType({
    kind: "overloaded",
    items: [callableOf(library, gradualParameters(ANY_ERROR), ANY_ERROR, { isEllipsis: true })],
  });
}

function signatureOfConstructor(context: RelationContext, { member }: Constructor): Type | undefined {
  if (member.kind === "overloaded" && member.items.length === 0) return unknownOverloads(context);
  if (member.kind === "function" || member.kind === "overloaded") return declaredSignature(member);
  return member.kind === "decorated" ? definedTypeOf(member.variable) : ANY_ERROR;
}

export function constructorType(context: RelationContext, definition: ClassDefinition): ProperType {
  const known = context.memory.constructors.get(definition);
  if (known) return known;
  const method = constructorMethod(definition);
  if (CONSTRUCTOR_NAMES.some((name) => isPlainAttribute(findMember(definition, name)?.entry.definition)))
    return ANY_ERROR;
  const declared = unalias(method && signatureOfConstructor(context, method));
  if (!method || !isFunctionType(declared)) return ANY_ERROR;
  const isUnknown = hasAnyBase(definition) && basesOf(method.owner).length === 0;
  const type = isUnknown
    ? asConstructor(context, definition, takesAnything(context))
    : fromMethod(context, definition, declared, method);
  context.memory.constructors.set(definition, type);
  return type;
}

function takesAnything({ library }: RelationContext): CallableType {
  const [variadic, keywords] = gradualParameters(ANY_SPECIAL);
  return callableOf(
    library,
    [parameterOf(variadic.kind, "_args", variadic.type), parameterOf(keywords.kind, "_kwds", keywords.type)],
    ANY_SPECIAL,
  );
}

function fromMethod(
  context: RelationContext,
  definition: ClassDefinition,
  declared: FunctionType,
  { owner, isNew }: Constructor,
): FunctionType {
  const self = ownType(definition);
  return mapSignatures(declared, (signature) => {
    const bound = bindConstructor(context, signature, self, isNew ? "class" : "instance");
    const inherited = inheritedType(bound, definition, owner) as CallableType;
    const isSelfAnnotated = signature.definition?.node?.parameters[0]?.annotation !== undefined;
    const ofSelf = isSelfAnnotated && owner === definition ? signature.parameters[0]?.type : undefined;
    // A __new__ that returns its own class is taken to mean whichever subclass is called.
    const made = unalias(signature.returnType);
    const isOwnClass = made.kind === "instance" && made.class === owner;
    const isUnsaid = made.kind === "unresolved" || (made.kind === "any" && made.origin === "unannotated");
    const written = isNew || made.kind === "never" ? inherited.returnType : ofSelf;
    const result =
      isNew && !isOwnClass && !isUnsaid ? unalias(written) : narrowerInstance(context, definition, written);
    return asConstructor(context, definition, inherited, result);
  });
}

/** What the method says it makes, by the result of `__new__` or the `self` of `__init__`, if that is of the class. */
function narrowerInstance(
  context: RelationContext,
  definition: ClassDefinition,
  written: Type | undefined,
): Type | undefined {
  const made = unalias(written);
  if (!made || !["instance", "tuple", "never", "literal"].includes(made.kind) || isProtocolClass(definition))
    return undefined;
  return isSubtype(context, made, withoutArguments(ownType(definition))) ? made : undefined;
}

/** Without a `result`, it gives an instance of the class. */
function asConstructor(
  context: RelationContext,
  definition: ClassDefinition,
  signature: CallableType,
  result?: Type,
): CallableType {
  const instance = ownType(definition);
  const isDict = hasBase(definition, "builtins.dict") && signature.definition?.owner?.fullName === "builtins.dict";
  return changed(signature, {
    returnType: result ?? instance,
    constructs: instance,
    typeVariables: [...typeParametersOf(definition), ...signature.typeVariables],
    fallback: metaclassOf(definition) ?? context.library.instanceNamed("builtins.type"),
    name: definition.name,
    specialSignature: isDict ? "dict" : undefined,
  });
}
