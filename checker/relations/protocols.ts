/** Structural subtyping: whether a class has what a protocol asks for. */
import { unalias } from "../types/aliases.ts";
import { hasMember, isMetaclass, protocolMembers } from "../types/classes.ts";
import { classObjectOf, NONE } from "../types/construct.ts";
import { typesEqual } from "../types/equality.ts";
import { changed } from "../types/factory.ts";
import type { InstanceType, Type } from "../types/model.ts";
import { basesOf, hasAnyBase, isProtocolClass, mroOf } from "../types/queries.ts";
import { isFunctionType, mapSignatures } from "../types/signatures.ts";
import type { ClassDefinition } from "../types/symbols.ts";
import type { MemberQuery, RelationContext, Side } from "./context.ts";
import { isSettable, memberTraits, traitConflicts } from "./member-traits.ts";
import { holdsForAllArguments } from "./subtyping/induction.ts";
import { questionOf } from "./memory.ts";
import { assuming, subtypingUnder } from "./recursion.ts";
import { ASSIGNABLE, OVERRIDES, SUBTYPE, type Relation } from "./relation.ts";
import { isSubtype } from "./subtype.ts";

/** What is put to a protocol, where that is not simply the instance. */
export interface ProtocolSubject {
  /** The instance, unless given. */
  readonly side?: Side;

  /** All, unless `__call__` has been compared already. */
  readonly members?: "all" | "all but __call__";
  /** The value's own type, where the instance is only its fallback. */
  readonly self?: Type;
}

export function membersOfProtocol(context: RelationContext, protocol: ClassDefinition): readonly string[] {
  const known = context.memory.protocolMembers.get(protocol);
  if (known) return known;
  const members = protocolMembers(protocol);
  context.memory.protocolMembers.set(protocol, members);
  return members;
}

export function callMemberOf(context: RelationContext, instance: InstanceType): Type | undefined {
  if (!hasMember(instance.class, "__call__")) return undefined;
  return context.members.memberType(instance, "__call__", { self: instance, isOperator: true });
}

/** A member as a protocol check sees it. */
export function protocolMemberType(
  context: RelationContext,
  instance: InstanceType,
  name: string,
  query: MemberQuery,
): Type | undefined {
  if (name === "__call__" && query.side === "class object") {
    const constructor = context.members.constructorType(instance.class);
    if (!isFunctionType(constructor)) return constructor;
    return mapSignatures(constructor, (signature) =>
      changed(signature, {
        definition: undefined,
        fallback: context.library.instanceNamed("builtins.function"),
      }),
    );
  }
  // The __call__ of a metaclass says nothing of its instances' constructors.
  if (name === "__call__" && isMetaclass(instance.class)) return undefined;
  const extra = instance.extraAttributes?.types.get(name);
  if (extra && !hasMember(instance.class, name)) return extra;
  const type = context.members.memberType(instance, name, query);
  return type?.kind === "partial" && !type.class ? NONE : type;
}

/** Whether the value could have the member at all, without working out any type. */
function mayHaveMember(instance: InstanceType, name: string): boolean {
  const { class: definition } = instance;
  if (hasAnyBase(definition) || hasMember(definition, name) || instance.extraAttributes?.types.has(name)) return true;
  return (
    hasMember(definition, "__getattr__") ||
    mroOf(definition).some((each) => basesOf(each).length > 0 && each.members.has("__getattribute__"))
  );
}

/** For each class. They are searched in turn, and `list` alone may come with thousands of arguments. */
const MAX_VERDICTS_KEPT = 48;

export function implementsProtocol(
  context: RelationContext,
  left: InstanceType,
  protocol: InstanceType,
  relation = ASSIGNABLE,
  subject: ProtocolSubject = {},
): boolean {
  const { side = "instance", members = "all", self = left } = subject;
  const [isOnClass, skipsCall] = [side === "class object", members !== "all"];
  const names = membersOfProtocol(context, protocol.class).filter((name) => !(skipsCall && name === "__call__"));
  if (!isOnClass && !names.every((name) => mayHaveMember(left, name))) return false;
  if (isProtocolClass(left.class) && !isOnClass) {
    // What a protocol merely inherits from object is no promise of its own.
    const promised = membersOfProtocol(context, left.class);
    if (!names.every((name) => promised.includes(name))) return false;
  }

  const { memory } = context;
  // Members are compared in one of two senses, whatever the relation's finer points.
  const sense = relation.typing === "static" ? SUBTYPE : ASSIGNABLE;
  const question = questionOf(context, sense) * 4 + +isOnClass * 2 + +skipsCall;
  const verdicts = memory.protocolVerdicts.get(left.class) ?? [];
  const known = verdicts.find(
    (each) => each.question === question && typesEqual(each.right, protocol) && typesEqual(each.left, self),
  );
  if (known) return known.holds;

  const activity = subtypingUnder(sense);
  const [isOutermost, guesses] = [memory[activity].length === 0, memory.guesses];
  const membersFit = (instance: InstanceType, wanted: InstanceType): boolean =>
    names.every((name) => memberFits(context, instance, wanted, name, sense, subject));
  const isRecurring =
    !subject.self &&
    memory[activity].some(
      ([a, b]) =>
        a.kind === "instance" && a.class === left.class && b.kind === "instance" && b.class === protocol.class,
    );
  if (isOutermost) memory.conjectures.length = 0;
  const holds = assuming(
    context,
    activity,
    isOnClass ? classObjectOf(self) : self,
    protocol,
    true,
    () =>
      (isRecurring && holdsForAllArguments(context, left, protocol, question, membersFit)) ||
      membersFit(left, protocol),
  );
  // A success that leant on an outer assumption may yet prove wrong.
  if (isOutermost || memory.guesses === guesses)
    memory.protocolVerdicts.set(left.class, [
      ...verdicts.slice(1 - MAX_VERDICTS_KEPT),
      { left: self, right: protocol, question, holds },
    ]);
  return holds;
}

function memberFits(
  context: RelationContext,
  left: InstanceType,
  protocol: InstanceType,
  name: string,
  sense: Relation,
  { side = "instance", self = left }: ProtocolSubject,
): boolean {
  const actual = protocolMemberType(context, left, name, { self, side });
  const expected = protocolMemberType(context, protocol, name, { self });
  if (!actual || !expected) return false;
  if (!isSubtype(context, actual, expected, sense === ASSIGNABLE && name !== "__call__" ? OVERRIDES : sense))
    return false;
  // `__hash__ = None` opts out, even where None fits everything.
  if (unalias(actual).kind === "none" && unalias(expected).kind === "callable") return false;

  const [offered, wanted] = [memberTraits(left, name), memberTraits(protocol, name)];
  if (traitConflicts(offered, wanted, side).length > 0) return false;
  // On a class object, only a class variable stands for a property.
  if (side === "class object" && wanted.kind === "variable" && !offered.inClass) return false;
  if (!isSettable(wanted)) return true;
  const accepted = setterType(context, left, name, { self, side }) ?? actual;
  return isSubtype(context, setterType(context, protocol, name, { self }) ?? expected, accepted, sense);
}

/** What a property's setter takes. Any other member is held to take what it gives. */
export function setterType(
  context: RelationContext,
  instance: InstanceType,
  name: string,
  query: MemberQuery,
): Type | undefined {
  const hasSetter = memberTraits(instance, name).writing === "by setter";
  return hasSetter ? protocolMemberType(context, instance, name, { ...query, isWrite: true }) : undefined;
}
