/** Checks a method or property against the members of the same name in its bases. */
import * as messages from "../../diagnostics/messages/inheritance.ts";
import { checkSubtype } from "../../inference/compatibility.ts";
import type { InferenceContext, ReportingContext } from "../../inference/context.ts";
import {
  CONSTRUCTOR_METHODS,
  hasKnownType,
  isFinalMember,
  isGetterOnly,
  isPrivateName,
  isWritableMember,
  memberTypeIn,
} from "../../inference/inheritance.ts";
import type { RelationContext } from "../../relations/context.ts";
import { OVERRIDES } from "../../relations/relation.ts";
import { isEquivalent, isSubtype } from "../../relations/subtype.ts";
import { definitionOf } from "../../semantics/facts.ts";
import type { Span } from "../../syntax/nodes.ts";
import { ownType } from "../../types/classes.ts";
import { ANY_UNANNOTATED, callableOf, NONE, positional } from "../../types/construct.ts";
import { typesEqual } from "../../types/equality.ts";
import type { ProperType, Type } from "../../types/model.ts";
import { dataclassOf, definedTypeOf, hasAnyBase, mroOf } from "../../types/queries.ts";
import { isFunctionType } from "../../types/signatures.ts";
import type { ClassDefinition, Definition, FunctionDefinition } from "../../types/symbols.ts";
import type { StatementContext } from "../context.ts";
import { deferCheck } from "../deferral.ts";
import { checkFinalPair } from "./final-overrides.ts";
import { PLAIN_OF_IN_PLACE } from "./operator-methods.ts";
import { functionsOf, isVoided, placeOf, signaturePlaceOf, type FunctionLike } from "./places.ts";
import { checkSetterOverride, hasDistinctSetter } from "./properties.ts";
import { checkSignatureOverride } from "./signature-overrides.ts";

export function checkMethodOverride(context: StatementContext, method: FunctionLike): void {
  const [{ owner, name }] = functionsOf(method);
  if (!owner || isVoided(functionsOf(method)[0])) return;
  const mustBeCompatible = needsCompatibility(context, method, owner);
  const plainName = PLAIN_OF_IN_PLACE.get(name);
  const overridden: ClassDefinition[] = [];
  for (const base of mroOf(owner).slice(1)) {
    const inherited = base.members.get(name)?.definition;
    if (inherited) {
      overridden.push(base);
      checkFinalPair(context, method, inherited, base, placeOf(method));
    }
    if (!mustBeCompatible) continue;
    if (
      inherited &&
      !hasKnownType(inherited) &&
      deferCheck(context, method, () => checkMethodOverride(context, method))
    )
      return;
    checkAgainst(context, method, owner, base, name);
    if (plainName) checkAgainst(context, method, owner, base, plainName);
  }
  if (name === "__post_init__") checkPostInit(context, method, owner);
  checkMarker(context, method, owner, overridden.at(0));
}

function needsCompatibility(context: RelationContext, method: FunctionLike, owner: ClassDefinition): boolean {
  const { name } = method;
  if (isPrivateName(name) || (name === "__replace__" && dataclassOf(owner))) return false;
  if (!context.options.checkUntypedDefs && !functionsOf(method).some((each) => each.isAnnotated)) return false;
  return !CONSTRUCTOR_METHODS.has(name) && name !== "__post_init__";
}

/** Checks that `@override` is there if, and only if, something is overridden. */
function checkMarker(
  context: InferenceContext,
  method: FunctionLike,
  owner: ClassDefinition,
  base: ClassDefinition | undefined,
): void {
  const { name } = method;
  const { isExplicitOverride: isMarked } = method.kind === "decorated" ? method.function : method;
  // mypy does not look for the marker on a property of several parts.
  const hasAccessors = method.kind === "overloaded" && method.isProperty;
  if (isMarked && !base && !hasAnyBase(owner) && !hasAccessors) {
    context.reporter.error(messages.overridesNothing(name), signaturePlaceOf(method));
  } else if (!isMarked && base && name !== "__init__" && name !== "__new__" && !isPrivateName(name)) {
    const isReported = context.options.enabledErrorCodes.has("explicit-override") && !context.module.isStub;
    const place =
      method.kind === "overloaded" && method.implementation ? placeOf(method.implementation) : signaturePlaceOf(method);
    if (isReported) context.reporter.error(messages.unmarkedOverride(name, base), place);
  }
}

function checkAgainst(
  context: InferenceContext,
  method: FunctionLike,
  owner: ClassDefinition,
  base: ClassDefinition,
  nameInBase: string,
): void {
  const inherited = base.members.get(nameInBase)?.definition;
  if (!inherited) return;
  const { name } = method;
  const at = signaturePlaceOf(method);
  // A second definition of the name is judged by the type of the first.
  const override = memberTypeIn(context, owner, owner, name);
  const original = inheritedMemberType(context, owner, base, nameInBase);
  if (method.kind === "overloaded" && isWritableMember(method) && isWritableMember(inherited)) {
    const isDistinct = hasDistinctSetter(context, method) || hasDistinctSetter(context, inherited);
    const written = isDistinct ? memberTypeIn(context, owner, owner, name, "write") : undefined;
    if (written) checkSetterOverride(context, owner, base, name, written, placeOf(method.items[1]));
  }
  if (
    isGetterOnly(method) &&
    inherited.kind === "variable" &&
    isWritableMember(inherited) &&
    !isFinalMember(inherited)
  ) {
    if (original.kind !== "any") context.reporter.error(messages.READ_ONLY_OVERRIDES_ATTRIBUTE, at);
  }
  if (!override || original.kind === "any" || override.kind === "any") return;

  if (isFunctionType(original) && isFunctionType(override)) {
    const names = { name, nameInBase, base: base.moduleName === owner.moduleName ? base.name : base.fullName };
    const losesClassAccess = isCallableOnClass(inherited) && !isCallableOnClass(method);
    checkSignatureOverride(context, {
      names,
      owner,
      original,
      override,
      losesClassAccess,
      source: plainFunctionOf(context, method),
      at,
    });
    const mode = OVERRIDES;
    if (isSubtype(context, override, original, mode) && !hasDistinctSetter(context, method))
      checkMutableOverride(context, inherited, base, original, override, at);
  } else if (
    !(mustKeepType(context, method, inherited, original) ? isEquivalent : isSubtype)(context, override, original)
  ) {
    context.reporter.error(
      messages.incompatibleOverride({ name, nameInBase, base: base.name }, original, override),
      at,
    );
  } else if (!isEquivalent(context, override, original) && !hasDistinctSetter(context, method)) {
    checkMutableOverride(context, inherited, base, original, override, at);
  }
}

/** What can be both read and written through one type cannot be narrowed, though mypy lets a union be. */
function mustKeepType(
  context: RelationContext,
  method: FunctionLike,
  inherited: Definition,
  original: ProperType,
): boolean {
  if (original.kind === "union") return false;
  if (hasDistinctSetter(context, inherited)) return method.kind !== "overloaded";
  return isWritableMember(inherited) && !hasDistinctSetter(context, method);
}

function inheritedMemberType(
  context: RelationContext,
  owner: ClassDefinition,
  base: ClassDefinition,
  name: string,
): ProperType {
  const type = memberTypeIn(context, owner, base, name);
  if (type?.kind === "partial") return type.class ? context.library.instanceNamed(type.class.fullName) : NONE;
  return type ?? ANY_UNANNOTATED;
}

function isCallableOnClass(member: Definition): boolean {
  if (member.kind !== "function" && member.kind !== "decorated" && member.kind !== "overloaded") return false;
  const first = functionsOf(member).at(0);
  return Boolean(first?.isClassMethod) || Boolean(first?.isStaticMethod);
}

function plainFunctionOf({ facts }: InferenceContext, method: FunctionLike): FunctionDefinition | undefined {
  if (method.kind === "function") return method;
  if (method.kind === "overloaded" || method.function.isProperty) return undefined;
  const written = method.function.node?.kind === "function" ? method.function.node.decorators : [];
  if (written.some((each) => definitionOf(facts, each)?.name === "overload")) return undefined;
  const type = definedTypeOf(method.variable);
  return type && typesEqual(type, definedTypeOf(method.function)) ? method.function : undefined;
}

function checkMutableOverride(
  context: ReportingContext,
  inherited: Definition,
  base: ClassDefinition,
  original: Type,
  override: Type,
  at: Span,
): void {
  if (!context.options.enabledErrorCodes.has("mutable-override") || !isWritableMember(inherited)) return;
  if (hasDistinctSetter(context, inherited) || isSubtype(context, original, override, OVERRIDES)) return;
  const labels = { actualLabel: messages.baseDefinedLabel(base), expectedLabel: "override has type" };
  checkSubtype(context, original, override, at, { ...messages.COVARIANT_MUTABLE_OVERRIDE, ...labels });
}

/** The generated `__init__` of a dataclass calls `__post_init__` with its init-only variables. */
function checkPostInit(context: ReportingContext, method: FunctionLike, owner: ClassDefinition): void {
  if (!dataclassOf(owner) || method.kind === "overloaded") return;
  const [source] = functionsOf(method);
  if (!source.isAnnotated) return;
  const { name } = method;
  const fields = (dataclassOf(owner)?.fields ?? []).filter((field) => field.isInitVar);
  const parameters = [
    positional(ownType(owner), "self"),
    ...fields.map((field) => positional(field.type ?? ANY_UNANNOTATED, field.name)),
  ];
  checkSignatureOverride(context, {
    names: { name, nameInBase: name, base: "dataclass" },
    owner,
    original: callableOf(context.library, parameters, NONE, { name }),
    override: definedTypeOf(source),
    losesClassAccess: false,
    source,
    at: placeOf(source),
  });
}
