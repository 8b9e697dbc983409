/** Checks a variable of a class against the members of the same name in its bases. */
import * as messages from "../../diagnostics/messages/inheritance.ts";
import { classVariableAssigned } from "../../diagnostics/messages/members.ts";
import { checkSubtype } from "../../inference/compatibility.ts";
import type { InferenceContext, ReportingContext } from "../../inference/context.ts";
import { inferExpression } from "../../inference/expressions/expression.ts";
import { isPrivateName, isWritableMember, memberTypeIn, PER_CLASS_ATTRIBUTES } from "../../inference/inheritance.ts";
import type { TypedNode } from "../../inference/typed-node.ts";
import type { RelationContext } from "../../relations/context.ts";
import { isProperSubtype } from "../../relations/subtype.ts";
import type { Expression, Span } from "../../syntax/nodes.ts";
import { mapToSupertype, ownInstance, ownType } from "../../types/classes.ts";
import type { Type } from "../../types/model.ts";
import { basesOf, dataclassOf, definedTypeOf, mroOf } from "../../types/queries.ts";
import type { ClassDefinition, VariableDefinition } from "../../types/symbols.ts";
import { checkSetterOverride, hasDistinctSetter } from "./properties.ts";

type Value = Expression | TypedNode;

export function checkAttributeOverride(
  context: InferenceContext,
  target: Span,
  variable: VariableDefinition,
  value: Value,
): void {
  const { owner, name } = variable;
  if (!owner) return;
  const bases = mroOf(owner)
    .slice(1)
    .filter((base) => base.members.has(name));
  if (bases.length === 0) return;
  checkStorage(context, variable, bases, target);
  if (isPrivateName(name) || PER_CLASS_ATTRIBUTES.has(name) || name === "__init__") return;
  // A frozen dataclass makes even what is no field of its own a property, of which mypy then knows no type.
  if (variable.isProperty && (variable.isInferred || variable.isClassVar) && dataclassOf(owner)) return;
  const lastDirectBase = basesOf(owner).at(-1)?.class;
  let declared: Type | undefined;
  for (const base of bases) {
    const inherited = base.members.get(name)?.definition;
    const expected = memberTypeIn(context, owner, base, name);
    if (!inherited || !expected || expected.kind === "partial") continue;
    const actual = (declared ??= attributeType(context, variable, owner, value));
    if (!actual) return;
    const labels = { actualLabel: "expression has type", expectedLabel: messages.baseDefinedLabel(base) };
    if (!checkSubtype(context, actual, expected, value, { ...messages.INCOMPATIBLE_ATTRIBUTE, ...labels })) return;
    if (hasDistinctSetter(context, inherited)) {
      if (!checkSetterOverride(context, owner, base, name, actual, target)) return;
    } else if (context.options.enabledErrorCodes.has("mutable-override") && isWritableMember(inherited)) {
      const reversed = { actualLabel: labels.expectedLabel, expectedLabel: labels.actualLabel };
      if (!checkSubtype(context, expected, actual, value, { ...messages.COVARIANT_MUTABLE_OVERRIDE, ...reversed }))
        return;
    }
    // What lies beyond has been compared with that base already.
    if (base === lastDirectBase) return;
  }
}

/** A class variable and an instance variable cannot override each other. */
function checkStorage(
  context: ReportingContext,
  variable: VariableDefinition,
  bases: readonly ClassDefinition[],
  at: Span,
): void {
  if (variable.isInferred) {
    // `port = 443` under a base's `port: ClassVar[int]` is a class variable too.
    const nearest = bases[0].members.get(variable.name)?.definition;
    if (!variable.isInClassBody || nearest?.kind !== "variable" || !nearest.isClassVar) return;
    variable.isClassVar = true;
  }
  for (const base of bases) {
    const inherited = base.members.get(variable.name)?.definition;
    if (
      inherited?.kind !== "variable" ||
      (inherited.isInferred &&
        mroOf(base)
          .slice(1)
          .some(({ members }) => members.has(variable.name)))
    )
      continue;
    if (Boolean(inherited.isClassVar) === variable.isClassVar) continue;
    if (variable.isExplicitSelfAttribute) return context.reporter.error(classVariableAssigned(variable.name), at);
    const describe = variable.isClassVar ? messages.instanceVariableOverridden : messages.classVariableOverridden;
    return context.reporter.error(describe(base), at);
  }
}

/** As seen on an instance. Where there is no annotation, each assignment is judged by its own value. */
function attributeType(
  context: InferenceContext,
  variable: VariableDefinition,
  owner: ClassDefinition,
  value: Value,
): Type | undefined {
  if (!variable.isInferred) return memberTypeIn(context, owner, owner, variable.name);
  const { isReady } = variable;
  const type = definedTypeOf(variable);
  const expected = inheritedTypeFor(context, variable, value);
  const assigned = context.reporter.capture(() => inferExpression(context, value, expected)).result;
  Object.assign(variable, { knownType: assigned, isReady: true });
  const seen = memberTypeIn(context, owner, owner, variable.name);
  Object.assign(variable, { knownType: type, isReady });
  return seen;
}

/** What the bases lead one to expect of an attribute that has no annotation: the most precise of their types. */
export function inheritedTypeFor(
  context: RelationContext,
  variable: VariableDefinition,
  value?: Value,
): Type | undefined {
  const { owner, name } = variable;
  if (!owner) return undefined;
  let best: Type | undefined;
  for (const base of mroOf(owner).slice(1)) {
    const inherited = base.members.get(name)?.definition;
    if (!inherited || (inherited.kind === "variable" && inherited.hasInvalidPartialType)) continue;
    let type: Type | undefined = memberTypeIn(context, owner, base, name);
    if (!type || type.kind === "partial") continue;
    if (value && variable.isInClassBody && type.kind === "callable" && type.isBound) {
      // The function will be a method, and so takes `self`.
      const instance = mapToSupertype(ownInstance(owner), base);
      type = context.members.memberType(instance, name, { self: ownType(owner), side: "class object" }) ?? type;
    }
    if (!best || isProperSubtype(context, type, best)) best = type;
    else if (!isProperSubtype(context, best, type)) return undefined;
  }
  return best;
}
