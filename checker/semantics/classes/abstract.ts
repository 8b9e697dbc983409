/** Which members keep a class from being instantiated, and the classes that may not have any. */
import {
  ABSTRACT_STUB_ADVICE,
  finalClassIsAbstract,
  stubClassIsAbstract,
} from "../../diagnostics/messages/declarations.ts";
import type { Span } from "../../syntax/nodes.ts";
import { hasBase } from "../../types/classes.ts";
import {
  abstractMembersOf,
  basesOf,
  declaredMetaclassOf,
  isProtocolClass,
  mroOf,
  traitsOf,
  typedDictTypeOf,
} from "../../types/queries.ts";
import type { AbstractMember, Abstractness, ClassDefinition, Definition } from "../../types/symbols.ts";
import type { SemanticContext } from "../context.ts";

function abstractnessOf(member: Definition | undefined): Abstractness {
  switch (member?.kind) {
    case "function":
      return member.abstractness;
    case "decorated":
      return member.function.abstractness;
    case "overloaded":
      return abstractnessOf(member.items[0]);
    case "variable":
      return member.isAbstract ? "abstract" : "concrete";
    default:
      return "concrete";
  }
}

/** A member can only be abstract if it is so in the class's own body or in one of its bases. */
export function findAbstractMembers(definition: ClassDefinition, ownCandidates: Iterable<string>): AbstractMember[] {
  if (typedDictTypeOf(definition)) return [];
  const inherited = basesOf(definition).flatMap((base) => abstractMembersOf(base.class).map(({ name }) => name));
  return [...new Set([...ownCandidates, ...inherited])].sort().flatMap((name) => {
    const owner = mroOf(definition).find((ancestor) => ancestor.members.has(name));
    const abstractness = abstractnessOf(owner?.members.get(name)?.definition);
    return abstractness === "concrete" ? [] : [{ name, abstractness }];
  });
}

export function checkAbstractMembers(context: SemanticContext, definition: ClassDefinition, at: Span): void {
  if (!traitsOf(definition).isFinal && !context.module.isStub) return;
  const names = abstractMembersOf(definition).map(({ name }) => name);
  if (names.length === 0) return;
  if (context.module.isStub) {
    const metaclass = declaredMetaclassOf(definition)?.class;
    if (isProtocolClass(definition) || (metaclass && hasBase(metaclass, "abc.ABCMeta"))) return;
    if (!names.some((name) => definition.members.has(name))) {
      context.moduleReporter.error(stubClassIsAbstract(definition.fullName, names), at);
      context.moduleReporter.note(ABSTRACT_STUB_ADVICE, at);
    }
  }
  if (traitsOf(definition).isFinal) context.moduleReporter.error(finalClassIsAbstract(definition.fullName, names), at);
}
