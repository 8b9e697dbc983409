/** Which members keep a class from being instantiated, and the classes that may not have any. */
import {
  ABSTRACT_STUB_ADVICE,
  finalClassIsAbstract,
  stubClassIsAbstract,
} from "../../diagnostics/messages/declarations.ts";
import type { Span } from "../../syntax/nodes.ts";
import { hasBase } from "../../types/classes.ts";
import type { Abstractness, ClassDefinition, Definition } from "../../types/symbols.ts";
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
export function findAbstractMembers(
  definition: ClassDefinition,
  ownCandidates: Iterable<string>,
): ClassDefinition["abstractMembers"] {
  if (definition.typedDictType) return [];
  const inherited = definition.bases.flatMap((base) => base.class.abstractMembers.map(({ name }) => name));
  return [...new Set([...ownCandidates, ...inherited])].sort().flatMap((name) => {
    const owner = definition.mro.find((ancestor) => ancestor.members.has(name));
    const abstractness = abstractnessOf(owner?.members.get(name)?.definition);
    return abstractness === "concrete" ? [] : [{ name, abstractness }];
  });
}

export function checkAbstractMembers(context: SemanticContext, definition: ClassDefinition, at: Span): void {
  if (!definition.isFinal && !context.module.isStub) return;
  const names = definition.abstractMembers.map(({ name }) => name);
  if (names.length === 0) return;
  if (context.module.isStub) {
    const metaclass = definition.declaredMetaclass?.class;
    if (definition.isProtocol || (metaclass && hasBase(metaclass, "abc.ABCMeta"))) return;
    if (!names.some((name) => definition.members.has(name))) {
      context.moduleReporter.error(stubClassIsAbstract(definition.fullName, names), at);
      context.moduleReporter.note(ABSTRACT_STUB_ADVICE, at);
    }
  }
  if (definition.isFinal) context.moduleReporter.error(finalClassIsAbstract(definition.fullName, names), at);
}
