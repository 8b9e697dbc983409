/** Explains why a value does not implement a protocol: what is missing, and what conflicts. */
import { formatDistinct, formatType } from "../../diagnostics/format.ts";
import * as messages from "../../diagnostics/messages/mismatch.ts";
import { signatureLines, type SignatureStyle } from "../../diagnostics/signature.ts";
import type { RelationContext, Side } from "../../relations/context.ts";
import { instanceFallback } from "../../relations/fallback.ts";
import { isSettable, memberTraits, traitConflicts } from "../../relations/member-traits.ts";
import { membersOfProtocol, protocolMemberType, setterType } from "../../relations/protocols.ts";
import { OVERRIDES } from "../../relations/relation.ts";
import { isSameType, isSubtype } from "../../relations/subtype.ts";
import { unalias } from "../../types/aliases.ts";
import { hasMember, isInstanceOf } from "../../types/classes.ts";
import { eraseType } from "../../types/erase.ts";
import type { InstanceType, ProperType, Type } from "../../types/model.ts";
import { typeParametersOf } from "../../types/queries.ts";
import { constructedType, isClassConstructor, isFunctionType } from "../../types/signatures.ts";

/** mypy shows this many conflicts, and counts the rest. */
const CONFLICTS_SHOWN = 2;
const SIGNATURE_INDENT = 8;

/** The value on trial, as the instance in which members are looked up. */
interface Candidate {
  readonly instance: InstanceType;
  readonly self: Type;
  readonly side: Side;
  /** The members of the protocol that are to be explained. */
  readonly names: readonly string[];
}

interface Conflict {
  readonly name: string;
  readonly actual: Type;
  readonly expected: Type;
  readonly isSetter: boolean;
}

export function protocolNotes(context: RelationContext, actual: ProperType, protocol: InstanceType): string[] {
  const candidate =
    isTooObvious(actual, protocol) || isUnsolved(protocol) ? undefined : candidateFor(context, actual, protocol);
  if (!candidate) return [];
  const { instance, self, side, names } = candidate;
  const isOfMetaclass = (name: string): boolean =>
    side === "class object" && name !== "__call__" && !hasMember(instance.class, name);
  // An instance of `type` can be called, though not as any particular signature.
  const sought = isInstanceOf(actual, "builtins.type") ? names.filter((name) => name !== "__call__") : names;
  const missing = sought.filter(
    (name) => isOfMetaclass(name) || !protocolMemberType(context, instance, name, { self, side }),
  );
  const isUnrelated =
    missing.length === membersOfProtocol(context, protocol.class).length && missing.join() !== "__call__";
  if (isUnrelated || missing.length > CONFLICTS_SHOWN) return [];
  return [
    ...(missing.length > 0 ? messages.missingMembers(instance.class.name, protocol.class.name, missing) : []),
    ...typeConflictNotes(context, candidate, protocol),
    ...traitNotes(candidate, protocol, missing),
  ];
}

/** A class that lacks both `__call__` and another member of a callback protocol is not compared with it any further. */
export function lacksCallbackMembers(context: RelationContext, actual: ProperType, protocol: InstanceType): boolean {
  const candidate = candidateFor(context, actual, protocol);
  if (candidate?.side !== "class object" || !candidate.names.includes("__call__")) return false;
  const lacks = (name: string): boolean => !hasMember(candidate.instance.class, name);
  return lacks("__call__") && candidate.names.some((name) => name !== "__call__" && lacks(name));
}

/** Where inference has failed, there is no telling what the members should have been. */
export function isUnsolved(protocol: InstanceType): boolean {
  return protocol.args.some((argument) => argument.kind === "never" && argument.isAmbiguous);
}

/** That a tuple or a TypedDict is the wrong kind of iterable or mapping needs no note. */
function isTooObvious(actual: ProperType, protocol: InstanceType): boolean {
  return actual.kind === "tuple"
    ? isInstanceOf(protocol, "typing.Iterable")
    : actual.kind === "typeddict" && isInstanceOf(protocol, "typing.Mapping");
}

function candidateFor(context: RelationContext, actual: ProperType, protocol: InstanceType): Candidate | undefined {
  const names = membersOfProtocol(context, protocol.class);
  const item =
    actual.kind === "type"
      ? unalias(actual.item)
      : actual.kind === "callable" && isClassConstructor(actual)
        ? constructedType(actual)
        : undefined;
  if (item) {
    const instance =
      item.kind === "instance" ? item : item.kind === "tuple" || item.kind === "typeddict" ? item.fallback : undefined;
    return instance && { instance, self: item, side: "class object", names };
  }
  if (actual.kind === "callable") {
    return {
      instance: actual.fallback,
      self: actual.fallback,
      side: "instance",
      names: names.filter((name) => name !== "__call__"),
    };
  }
  if (actual.kind !== "instance" && actual.kind !== "tuple" && actual.kind !== "typeddict") return undefined;
  const instance = instanceFallback(context, actual);
  return instance && { instance, self: instance, side: "instance", names };
}

function typeConflicts(context: RelationContext, candidate: Candidate, protocol: InstanceType): Conflict[] {
  const { instance, self, side, names } = candidate;
  return names.flatMap((name) => {
    const actual = protocolMemberType(context, instance, name, { self, side });
    const expected = protocolMemberType(context, protocol, name, { self });
    if (!actual || !expected) return [];
    const fits = isSubtype(context, actual, expected, OVERRIDES);
    const conflicts = fits ? [] : [{ name, actual, expected, isSetter: false }];
    const wanted = memberTraits(protocol, name);
    if (!isSettable(wanted)) return conflicts;
    const accepted = setterType(context, instance, name, { self, side }) ?? actual;
    const written = setterType(context, protocol, name, { self }) ?? expected;
    if (isSubtype(context, written, accepted)) return conflicts;
    // A setter is spoken of only where it takes another type than its getter gives.
    const isSetter = !isSameType(context, written, expected) || !isSameType(context, accepted, actual);
    return isSetter || fits ? [...conflicts, { name, actual: accepted, expected: written, isSetter }] : conflicts;
  });
}

function typeConflictNotes(context: RelationContext, candidate: Candidate, protocol: InstanceType): string[] {
  const { instance, side } = candidate;
  const conflicts = typeConflicts(context, candidate, protocol);
  // Where only the type arguments differ, the error itself shows them.
  const isExplainedByArguments =
    [protocol, instance].every(
      (each) =>
        typeParametersOf(each.class).length > 0 &&
        typeParametersOf(each.class).every(({ kind }) => kind !== "paramspec"),
    ) && isSubtype(context, instance, eraseType(protocol));
  if (conflicts.length === 0 || isExplainedByArguments) return [];
  const style = { skipSelf: side === "class object" || isInstanceOf(instance, "types.ModuleType") };
  return [
    messages.conflictsHeading(formatType(instance, { namesModules: true })),
    ...conflicts.slice(0, CONFLICTS_SHOWN).flatMap((conflict) => conflictLines(context, conflict, style)),
    ...(conflicts.length > CONFLICTS_SHOWN ? [messages.moreConflicts(conflicts.length - CONFLICTS_SHOWN)] : []),
  ];
}

function conflictLines(
  context: RelationContext,
  { name, isSetter, ...types }: Conflict,
  style: SignatureStyle,
): string[] {
  const [actual, expected] = [unalias(types.actual), unalias(types.expected)];
  if (isFunctionType(actual) && isFunctionType(expected) && !isSetter && !isClassConstructor(expected)) {
    const lines = (type: typeof actual): string[] => signatureLines(type, SIGNATURE_INDENT, style);
    return messages.signatureConflict(lines(expected), lines(actual));
  }
  const [wanted, given] = formatDistinct(expected, actual);
  if (!isSetter) return [messages.memberConflict(name, wanted, given)];
  const isNarrower = isSubtype(context, actual, expected);
  return [messages.setterConflict(name, wanted, given), ...(isNarrower ? [messages.SETTERS_ARE_CONTRAVARIANT] : [])];
}

function traitNotes(
  { instance, side, names }: Candidate,
  protocol: InstanceType,
  missing: readonly string[],
): string[] {
  const byMember = names
    .filter((name) => !missing.includes(name) && !(side === "class object" && name === "__call__"))
    .map((name) =>
      traitConflicts(memberTraits(instance, name), memberTraits(protocol, name), side).map((conflict) =>
        messages.TRAIT_CONFLICTS[conflict](protocol.class.name, name, instance.class.name),
      ),
    )
    .filter((notes) => notes.length > 0);
  const hidden = byMember.length - CONFLICTS_SHOWN;
  return [...byMember.slice(0, CONFLICTS_SHOWN).flat(), ...(hidden > 0 ? [messages.moreConflicts(hidden)] : [])];
}
