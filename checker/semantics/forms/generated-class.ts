/** What the class forms share: a class made by a call, and the members that a form gives a class. */
import { invalidBase } from "../../diagnostics/messages/declarations.ts";
import type { CallExpression, Expression } from "../../syntax/nodes.ts";
import { callableOf } from "../../types/construct.ts";
import { defineClass, defineFunction, defineVariable, entryOf, memberNaming, type Naming } from "../../types/define.ts";
import { changed, type Fields } from "../../types/factory.ts";
import type { CallableType, Parameter, Type } from "../../types/model.ts";
import { basesOf, mroOf } from "../../types/queries.ts";
import type { ClassDefinition, FunctionDefinition, Library } from "../../types/symbols.ts";
import { typeShapedSyntax } from "../annotations/annotation.ts";
import type { Reading } from "../annotations/reading.ts";
import { nestedScope } from "../annotations/scope.ts";
import type { TypeSyntax } from "../annotations/type-syntax.ts";
import { inheritMetaclass } from "../classes/metaclass.ts";
import { linearize } from "../classes/mro.ts";
import { silenced, type SemanticContext } from "../context.ts";
import { writtenName } from "../lookup.ts";
import { NameTable } from "../scopes/name-table.ts";
import { defer, fillOnUse } from "../steps.ts";
import { bindFreeVariables } from "../type-variables/binding.ts";
import { freeVariablesOfSignature } from "../type-variables/occurrences.ts";

/** `fill` sets the bases, shape and members when one of them is first needed; by then the name is bound. */
export function defineCallClass(
  context: SemanticContext,
  call: CallExpression,
  form: "NamedTuple" | "TypedDict" | "Enum" | "NewType",
  naming: Naming,
  fill: (definition: ClassDefinition) => void,
): ClassDefinition {
  const members = new NameTable(context.resolution);
  const definition = defineClass(naming, members);
  fillOnUse(members, definition);
  defer(context, definition.pending, ["parameters", "bases", "members"], () => fill(definition));

  function order(): void {
    linearize(definition);
    inheritMetaclass(definition);
  }

  defer(context, definition.pending, ["mro", "metaclass"], order, () => basesOf(definition).length > 0);
  context.facts.specialForms.set(call, { kind: "class-call", form, definition });
  context.later(() => mroOf(definition));
  return definition;
}

/** A class made by a call is generic in the variables that its fields mention. */
export function bindFieldVariables(
  outer: SemanticContext,
  definition: ClassDefinition,
  fields: readonly TypeSyntax[],
): SemanticContext {
  const scope = nestedScope(outer.typeVariables, "class", definition.fullName);
  const context = { ...outer, typeVariables: scope };
  definition.known.typeParameters = bindFreeVariables(scope, freeVariablesOfSignature({ context }, fields));
  return context;
}

/** In a function the fields are followed at once, since a cycle there is an error. */
export function fieldReading(context: SemanticContext, within: "NamedTuple" | "TypedDict"): Reading {
  return { context, within, defersShapes: !context.enclosingFunction };
}

/** Whether the arguments of `Generic[...]` are shaped like types. If not, it is reported as no base. */
export function isReadableListing(context: SemanticContext, base: Expression): boolean {
  if (base.kind !== "subscript" || typeShapedSyntax({ context: silenced(context) }, base)) return true;
  context.reporter.error(invalidBase(writtenName(base.object)), base);
  return false;
}

export function addAttribute(owner: ClassDefinition, name: string, type: Type): void {
  const variable = defineVariable(memberNaming(owner, name), type, owner);
  variable.isInClassBody = true;
  owner.members.set(name, entryOf(variable, { isGenerated: true }));
}

export function generateMethod(
  library: Library,
  owner: ClassDefinition,
  name: string,
  parameters: readonly Parameter[],
  returnType: Type,
  extra?: Partial<Fields<CallableType>>,
): FunctionDefinition {
  const signature = callableOf(library, parameters, returnType, { name: `${name} of ${owner.name}`, ...extra });
  const method = defineFunction(memberNaming(owner, name), signature, owner);
  method.knownType = changed(signature, { definition: method });
  owner.members.set(name, entryOf(method, { isGenerated: true }));
  return method;
}
