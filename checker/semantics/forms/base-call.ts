/** The calls that make a class elsewhere than in a plain assignment: as a base, or assigned to an attribute. */
import { formAsAttribute } from "../../diagnostics/messages/class-forms.ts";
import type { AssignStatement, CallExpression } from "../../syntax/nodes.ts";
import { instanceWithAnyArguments } from "../../types/classes.ts";
import type { ProperType } from "../../types/model.ts";
import type { ClassDefinition } from "../../types/symbols.ts";
import { shapeOf } from "../aliases/class-references.ts";
import { callFormOf } from "../annotations/special-assignment.ts";
import type { SemanticContext } from "../context.ts";
import { defineNamedTupleCall } from "./named-tuple-call.ts";
import { defineTypedDictCall } from "./typeddict-call.ts";

/** `class Point(namedtuple("Point", "x y"))`. Nothing if the call makes no class. */
export function defineBaseCall(
  context: SemanticContext,
  call: CallExpression,
  subclass: ClassDefinition,
): ProperType | undefined {
  const form = callFormOf(context, call);
  if (form !== "NamedTuple" && form !== "namedtuple" && form !== "TypedDict") return undefined;
  const name = `${subclass.name}@base${(subclass.node?.bases.indexOf(call) ?? 0) + 1}`;
  const naming = { name, fullName: `${subclass.moduleName}.${name}`, moduleName: subclass.moduleName, span: call };
  const base =
    form === "TypedDict"
      ? defineTypedDictCall(context, call, naming)
      : defineNamedTupleCall(context, call, form, naming);
  return shapeOf(instanceWithAnyArguments(base));
}

/** Reports `self.Kind = Enum(...)` and its kin, which define no class. */
export function checkFormAsAttribute(context: SemanticContext, { targets, value }: AssignStatement): void {
  const [target] = targets;
  if (targets.length !== 1 || target.kind !== "attribute" || value?.kind !== "call") return;
  const form = callFormOf(context, value);
  const kind = form === "namedtuple" ? "NamedTuple" : form;
  if (kind !== "Enum" && kind !== "TypedDict" && kind !== "NamedTuple") return;
  context.reporter.error(formAsAttribute(kind), target);
  if (kind !== "NamedTuple")
    context.facts.specialForms.set(value, { kind: "class-call", form: kind, definition: undefined });
}
