/** Reads the forms of `typing` that are no classes: `Union`, `Optional`, `Tuple`, `Type`, `Self` and the rest. */
import { makeType } from "../../types/factory.ts";
import { readType } from "../dispatch.ts";
import type { Slot } from "./slots.ts";
import { namesAlias, readUnion } from "./unions.ts";
import * as messages from "../../diagnostics/messages/annotations.ts";
import { unalias } from "../../types/aliases.ts";
import { enumMembers, ownType } from "../../types/classes.ts";
import {
  ANY_ERROR,
  ANY_EXPLICIT,
  ANY_SPECIAL,
  classObjectOf,
  NEVER,
  NONE,
  tupleOf,
  typeFormOf,
  unionOf,
} from "../../types/construct.ts";
import type { Type, TypeVarType } from "../../types/model.ts";
import { isEnumClass, isRecursiveAlias, mroOf, traitsOf } from "../../types/queries.ts";
import type { ClassDefinition, Definition } from "../../types/symbols.ts";
import { omittedArgument, readOnlyArgument } from "./arguments.ts";
import { readCallable, readConcatenate } from "./callables.ts";
import { readLiteral } from "./literals.ts";
import { type Reading, reject } from "./reading.ts";
import { specialName } from "./special-names.ts";
import type { NameSyntax } from "./type-syntax.ts";
import { readTypeList, readUnpack } from "./unpacks.ts";

/** Nothing if the definition is no special form. */
export function readSpecialForm(
  reading: Reading,
  syntax: NameSyntax,
  definition: Definition,
  slot: Slot,
): Type | undefined {
  if (definition.fullName === "builtins.tuple") return readTuple(reading, syntax);
  if (definition.fullName === "builtins.type")
    return syntax.args.length > 0 ? readClassObject(reading, syntax, "type") : undefined;
  const name = specialName(definition);
  const { args, at } = syntax;
  switch (name) {
    case "Any":
      return ANY_EXPLICIT;
    case "TypeAlias":
      return ANY_SPECIAL;
    case "NoReturn":
    case "Never":
      return NEVER;
    case "Tuple":
      return readTuple(reading, syntax);
    case "Union":
      return readUnion(reading, args);
    case "Optional":
      if (args.length === 1 && namesAlias(reading, args[0]))
        return readUnion(reading, [args[0], { kind: "none", at: syntax.at }]);
      if (args.length !== 1) return reject(reading, messages.needsOneArgument("Optional[...]"), at);
      return optionalOf(readType(reading, args[0]));
    case "Type":
      return readClassObject(reading, syntax, "Type");
    case "TypeForm":
      return typeFormOf(
        args.length === 0 ? omittedArgument(reading, syntax) : readOnlyArgument(reading, syntax, "TypeForm[...]"),
      );
    case "Callable":
      return readCallable(reading, syntax);
    case "Concatenate":
      return slot.parameters === "all" || slot.unpacks !== "none"
        ? readConcatenate(reading, syntax)
        : rejectConcatenate(reading, syntax);
    case "Literal":
      return readLiteral(reading, syntax);
    case "Annotated":
      return args.length < (reading.alias || syntax.isEvaluated ? 1 : 2)
        ? reject(reading, messages.ANNOTATED_NEEDS_ARGUMENTS, at)
        : readType(reading, args[0]);
    case "Unpack":
      if (args.length !== 1) return reject(reading, messages.UNPACK_NEEDS_ONE_ARGUMENT, at);
      return readUnpack(reading, syntax, args[0], slot);
    case "TypeGuard":
    case "TypeIs":
      readOnlyArgument(reading, syntax, name);
      return reading.context.library.instanceNamed("builtins.bool");
    case "Self":
      return readSelf(reading, syntax);
    case "Final":
    case "ClassVar":
      return rejectQualifier(reading, syntax, name, slot);
    case "Required":
    case "NotRequired":
    case "ReadOnly":
      return reject(reading, messages.onlyInTypedDict(name), at);
    default:
      return undefined;
  }
}

export function optionalOf(type: Type): Type {
  if (type.kind === "none") return type;
  const items = type.kind === "union" ? type.items.filter((item) => item.kind !== "none") : [type];
  return unionOf([...items, NONE]);
}

function readTuple(reading: Reading, syntax: NameSyntax): Type {
  const { library } = reading.context;
  const { args } = syntax;
  if (!syntax.isSubscripted) return library.instanceNamed("builtins.tuple", [omittedArgument(reading, syntax)]);
  if (args.length === 2 && args[1].kind === "ellipsis") {
    return library.instanceNamed("builtins.tuple", [readType(reading, args[0])]);
  }
  return tupleOf(library, readTypeList(reading, args));
}

function readClassObject(reading: Reading, syntax: NameSyntax, spelling: "type" | "Type"): Type {
  const { args, at } = syntax;
  const form = `${spelling}[...]`;
  if (args.length === 0) return classObjectOf(omittedArgument(reading, syntax));
  if (args.length > 1) reject(reading, messages.needsOneArgument(form), at);
  const read = readType(reading, args[0]);
  const item = read.kind === "alias" && isRecursiveAlias(read.alias) ? unalias(read) : read;
  const forbidden = describeNonClass(item);
  return classObjectOf(forbidden ? reject(reading, messages.classObjectCannotContain(form, forbidden), at) : item);
}

/** Names what cannot stand inside `type[...]`, if the type is or has such a member. */
function describeNonClass(type: Type): string | undefined {
  const proper = unalias(type);
  if (proper.kind === "literal") return "Literal[...]";
  if (proper.kind === "type") return "Type[...]";
  if (proper.kind !== "union") return undefined;
  const members = proper.items.flatMap((item) => describeNonClass(item) ?? []);
  return members.length > 1 ? `Union[${members.join(", ")}]` : members[0];
}

function rejectConcatenate(reading: Reading, syntax: NameSyntax): Type {
  const type = readConcatenate(reading, syntax);
  if (type.kind === "any") return type;
  const message = type.kind === "paramspec" ? messages.CONCATENATE_MISPLACED : messages.GRADUAL_CONCATENATE_MISPLACED;
  return reject(reading, message, syntax.at);
}

function rejectQualifier(reading: Reading, syntax: NameSyntax, name: "Final" | "ClassVar", slot: Slot): Type {
  const { within } = reading;
  const { args, at } = syntax;
  if (name === "Final") {
    const isField = within === "NamedTuple" || within === "TypedDict";
    return reject(reading, isField ? messages.qualifierNotAllowed(name, within) : messages.FINAL_NOT_OUTERMOST, at);
  }
  if (!slot.isOutermost && !reading.isBase) reject(reading, messages.CLASS_VARIABLE_NESTED, at);
  if (within) reject(reading, messages.qualifierNotAllowed(name, within), at);
  return args.length === 1 ? readType(reading, args[0]) : ANY_ERROR;
}

function readSelf(reading: Reading, { args, at }: NameSyntax): Type {
  const { within, context } = reading;
  const owner = context.enclosingClass;
  if (args.length > 0) reject(reading, messages.SELF_WITH_ARGUMENTS, at);
  if (within) {
    return reject(
      reading,
      messages.selfNotAllowed(within === "type alias" ? "type alias target" : `${within} item type`),
      at,
    );
  }
  if (!owner) return reject(reading, messages.SELF_OUTSIDE_CLASS, at);
  if (mroOf(owner).some(({ fullName }) => fullName === "builtins.type")) {
    reject(reading, messages.selfNotAllowed("a metaclass"), at);
  }
  const isFinal = traitsOf(owner).isFinal === true || (isEnumClass(owner) && enumMembers(owner).length > 0);
  return isFinal ? ownType(owner) : selfTypeOf(owner);
}

export function selfTypeOf(owner: ClassDefinition): TypeVarType {
  return (owner.selfType ??= makeType({
    kind: "typevar",
    id: { scope: owner.fullName, owner: "self", isInference: false },
    name: "Self",
    fullName: `${owner.fullName}.Self`,
    bound: ownType(owner),
    default: undefined,
    values: [],
    variance: "invariant",
  }));
}
