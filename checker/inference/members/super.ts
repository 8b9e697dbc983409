/** `super().name` and `super(C, obj).name`. */
import { formatType } from "../../diagnostics/format.ts";
import * as messages from "../../diagnostics/messages/members.ts";
import type { Message } from "../../diagnostics/reporter.ts";
import type { RelationContext } from "../../relations/context.ts";
import { instanceFallback } from "../../relations/fallback.ts";
import type { AttributeExpression, CallExpression } from "../../syntax/nodes.ts";
import { unalias } from "../../types/aliases.ts";
import { ownType } from "../../types/classes.ts";
import { ANY_ERROR, ANY_SPECIAL, classObjectOf } from "../../types/construct.ts";
import type { ProperType, Type } from "../../types/model.ts";
import { basesOf, definedTypeOf, hasAnyBase, isProtocolClass, mroOf } from "../../types/queries.ts";
import { constructedType, isClassConstructor, isFunctionType, isVariadicKind } from "../../types/signatures.ts";
import type { ClassDefinition } from "../../types/symbols.ts";
import type { InferenceContext } from "../context.ts";
import { currentFunction, enclosingClass, isInCheckedCode } from "../enclosing.ts";
import { accessMember } from "./access.ts";

interface SuperArguments {
  /** The lookup starts after this class. */
  readonly start: Type;
  readonly object: Type;
}

export function inferSuperMember(
  context: InferenceContext,
  attribute: AttributeExpression,
  call: CallExpression,
): Type {
  const given = call.args.length === 0 ? impliedArguments(context) : writtenArguments(context, call);
  if (!isInCheckedCode(context)) return ANY_SPECIAL;
  const found = "text" in given ? given : lookUp(context, attribute, unalias(given.start), unalias(given.object));
  if (!("text" in found)) return found;
  context.reporter.error(found, attribute);
  return ANY_ERROR;
}

/** Nothing can be assigned through `super()`, so only its arguments are looked at. */
export function checkSuperTarget(
  context: InferenceContext,
  attribute: AttributeExpression,
  call: CallExpression,
): Type {
  const given = call.args.length > 0 && isInCheckedCode(context) ? writtenArguments(context, call) : undefined;
  if (given && "text" in given) context.reporter.error(given, attribute);
  return ANY_SPECIAL;
}

function impliedArguments(context: InferenceContext): SuperArguments | Message {
  const owner = enclosingClass(context);
  const method = context.enclosing.findLast(
    (scope, index) => scope.kind === "function" && context.enclosing[index - 1] === owner,
  );
  if (!owner) return messages.SUPER_OUTSIDE_CLASS;
  const inner = currentFunction(context);
  if (!method || !inner) return messages.SUPER_OUTSIDE_METHOD;
  // Python takes the first parameter of the innermost function, whether or not that is the method.
  const first = definedTypeOf(inner).parameters.at(0);
  if (!first) return messages.SUPER_WITHOUT_SELF;
  // As written: in a body checked for each value of a type variable, `super()` still has the variable.
  const object = isVariadicKind(first.kind) ? definedTypeOf(inner.parameterVariables[0]) : unalias(first.type);
  return { start: classObjectOf(ownType(owner)), object: object && object.kind !== "any" ? object : ownType(owner) };
}

function writtenArguments(context: InferenceContext, { args }: CallExpression): SuperArguments | Message {
  if (args.some(({ kind }) => kind === "star")) return messages.SUPER_WITH_STAR;
  if (args.some(({ kind }) => kind !== "positional")) return messages.SUPER_WITH_KEYWORD;
  if (args.length !== 2) return args.length === 1 ? messages.SUPER_WITH_ONE_ARGUMENT : messages.SUPER_WITH_TOO_MANY;
  const [start, object] = args.map(({ value }) => context.infer(value));
  return { start, object };
}

/** What a class object stands for, or nothing if the type is none. */
function itemOf(type: ProperType): ProperType | undefined {
  if (type.kind === "type") return unalias(type.item);
  return isFunctionType(type) && isClassConstructor(type) ? constructedType(type) : undefined;
}

function classOf(context: RelationContext, type: ProperType): ClassDefinition | undefined {
  return type.kind === "none" || isFunctionType(type) ? undefined : instanceFallback(context, type)?.class;
}

function lookUp(
  context: InferenceContext,
  attribute: AttributeExpression,
  start: ProperType,
  object: ProperType,
): Type | Message {
  const isUnknown = (type: ProperType | undefined): boolean => type?.kind === "any";
  const startItem = itemOf(start);
  if (isUnknown(start) || isUnknown(startItem)) {
    const owner = enclosingClass(context);
    return owner ? lookUp(context, attribute, unalias(classObjectOf(ownType(owner))), object) : ANY_SPECIAL;
  }

  if (!startItem)
    return messages.superNeedsClass(start.kind === "instance" ? "a non-type instance" : formatType(start));
  const startClass = classOf(context, startItem);
  if (!startClass) return messages.unsupportedSuperArgument(1);
  if (isUnknown(object) || isUnknown(itemOf(object)))
    return lookUp(context, attribute, start, isUnknown(object) ? startItem : start);
  const objectClass = classOf(context, itemOf(object) ?? object);
  if (!objectClass) return messages.unsupportedSuperArgument(2);

  // A mixin's self may be annotated with a protocol that it does not inherit from.
  const spelling = attribute.object.kind === "call" && attribute.object.args.length === 0 ? "implied" : "written";
  const mayBeAnything = isVariableReceiver(context, object);
  const mro = searchOrder(startClass, objectClass, spelling) ?? (mayBeAnything ? mroOf(startClass) : undefined);
  if (!mro) return objectClass.fullName === "builtins.type" ? ANY_SPECIAL : messages.SUPER_OF_UNRELATED;
  const bases = mro.slice(mro.indexOf(startClass) + 1);
  if (bases.length === 0) return messages.SUPER_WITHOUT_BASE;
  const base = bases.find(({ members }) => members.has(attribute.name));
  if (hasAnyBase(startClass) && (!base || basesOf(base).length === 0)) return ANY_SPECIAL;
  if (!base) return messages.undefinedInSuperclass(attribute.name);
  const receiver = mroOf(objectClass).includes(base) ? object : itemOf(object) ? start : startItem;
  // Given a class by its name, as in `super(C, C)`, mypy takes the member from that class itself.
  const lookupFrom = isFunctionType(receiver) ? undefined : base;
  return accessMember(context, receiver, attribute.name, attribute, { isSuper: true, lookupFrom, self: object });
}

/** A `self: T`, or the `cls: type[T]` of a class method, is taken to be of the class whatever its bound. */
function isVariableReceiver(context: InferenceContext, object: ProperType): boolean {
  const receiver = currentFunction(context)?.isClassMethod ? (itemOf(object) ?? object) : object;
  return receiver.kind === "typevar" && enclosingClass(context) !== undefined;
}

/** Gives nothing if the classes are unrelated. */
function searchOrder(
  start: ClassDefinition,
  object: ClassDefinition,
  spelling: "implied" | "written",
): readonly ClassDefinition[] | undefined {
  if (mroOf(object).includes(start)) return mroOf(object);
  if (isProtocolClass(object) && spelling === "implied") return [start, ...mroOf(object)];
  return hasAnyBase(object) || isProtocolClass(object) ? mroOf(start) : undefined;
}
