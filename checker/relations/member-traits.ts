/** What a protocol asks of a member besides its type: that it can be set, or lives in the class. */
import { unalias } from "../types/aliases.ts";
import { findMember, hasMember } from "../types/classes.ts";
import type { InstanceType } from "../types/model.ts";
import { dataclassOf, definedTypeOf, setterTypeOf } from "../types/queries.ts";
import type { FunctionDefinition, OverloadedDefinition, VariableDefinition } from "../types/symbols.ts";
import type { Side } from "./context.ts";

export interface MemberTraits {
  /** A `variable` may be a property. */
  readonly kind: "method" | "class or static method" | "variable";
  /** For a variable: `declared` by `ClassVar`, or `assigned` by anything but an annotation in the class's body. */
  readonly inClass?: "declared" | "assigned";
  /** `by setter` may take another type than is read. */
  readonly writing: "never" | "plain" | "by setter";
}

const METHOD: MemberTraits = { kind: "method", writing: "never" };

export function memberTraits(instance: InstanceType, name: string): MemberTraits {
  const member = findMember(instance.class, name)?.entry.definition;
  switch (member?.kind) {
    case undefined:
      return { kind: "method", writing: "plain" };
    case "variable":
      return variableTraits(member);
    case "decorated":
      return member.variable.isProperty && !member.variable.isStaticMethod
        ? { kind: "variable", writing: "never" }
        : methodTraits(member.function);
    case "overloaded":
      if (!member.isProperty) return methodTraits(member);
      // Any second part, even a deleter, makes mypy take the property for settable here.
      return { kind: "variable", writing: setterTypeOf(member.items[0].variable) ? "by setter" : "plain" };
    default:
      return METHOD;
  }
}

function methodTraits({ isClassMethod, isStaticMethod }: FunctionDefinition | OverloadedDefinition): MemberTraits {
  return isClassMethod || isStaticMethod ? { kind: "class or static method", writing: "never" } : METHOD;
}

function variableTraits(variable: VariableDefinition): MemberTraits {
  const type = definedTypeOf(variable);
  // mypy takes a dataclass's field that holds a function for a property, so that it is not bound.
  const isCallableField =
    unalias(type)?.kind === "callable" &&
    dataclassOf(variable.owner)?.fields.some(({ name }) => name === variable.name);
  const isWritable = variable.isProperty ? variable.isSettableProperty : !variable.isFinal && !isCallableField;
  // A descriptor lives in the class, but stands for an attribute of its instances.
  const isDeclared = variable.isClassVar && !(type?.kind === "instance" && hasMember(type.class, "__get__"));
  return {
    kind: variable.isClassMethod || variable.isStaticMethod ? "class or static method" : "variable",
    inClass: isDeclared
      ? "declared"
      : (variable.isInferred || variable.isExplicitSelfAttribute) && !variable.isProperty
        ? "assigned"
        : undefined,
    writing: isWritable ? "plain" : "never",
  };
}

export function isSettable({ writing }: MemberTraits): boolean {
  return writing !== "never";
}

/** When a member fails a protocol though its type fits. */
const CONFLICTS = {
  "wants-instance-variable": (actual, wanted) =>
    actual.inClass === "declared" &&
    wanted.inClass !== "declared" &&
    (isSettable(wanted) || wanted.kind === "class or static method"),
  "wants-class-variable": (actual, wanted) => wanted.inClass === "declared" && actual.inClass !== "declared",
  "wants-settable": (actual, wanted) => isSettable(wanted) && !isSettable(actual),
  "wants-class-or-static": (actual, wanted) => wanted.kind === "class or static method" && actual.kind !== wanted.kind,
  "instance-variable-on-class": (actual, wanted) =>
    wanted.kind === "variable" && actual.kind === "variable" && !actual.inClass,
  "class-variable-on-class": (_actual, wanted) => wanted.inClass === "declared",
} satisfies Record<string, (actual: MemberTraits, wanted: MemberTraits) => boolean>;

export type TraitConflict = keyof typeof CONFLICTS;

/** In the order of their notes. */
const CONFLICTS_ON: Record<Side, readonly TraitConflict[]> = {
  instance: ["wants-instance-variable", "wants-class-variable", "wants-settable", "wants-class-or-static"],
  "class object": ["wants-settable", "wants-class-or-static", "instance-variable-on-class", "class-variable-on-class"],
};

export function traitConflicts(actual: MemberTraits, wanted: MemberTraits, side: Side): TraitConflict[] {
  return CONFLICTS_ON[side].filter((conflict) => CONFLICTS[conflict](actual, wanted));
}
