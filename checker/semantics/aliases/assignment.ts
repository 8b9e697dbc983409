/** `Name = SomeType` and `Name: TypeAlias = SomeType`: which assignments are aliases. */
import { variableAsAliasTarget } from "../../diagnostics/messages/generics.ts";
import type { AssignStatement, Expression } from "../../syntax/nodes.ts";
import type { Naming } from "../../types/define.ts";
import { isEnumClass, isProtocolClass } from "../../types/queries.ts";
import type { AliasDefinition, ClassDefinition } from "../../types/symbols.ts";
import { typeShapedSyntax } from "../annotations/annotation.ts";
import { findBinding } from "../annotations/scope.ts";
import { specialName, specialNameOf } from "../annotations/special-names.ts";
import { annotationSyntax, type TypeSyntax, unquoted } from "../annotations/type-syntax.ts";
import { isAtModuleLevel, isInClassBody, type SemanticContext } from "../context.ts";
import { awaitedDeclaration, isBoundLater, lookupDotted } from "../lookup.ts";
import { defineAlias, reportInvalidTarget } from "./target.ts";
import { aliasInProtocol, typeVariableAsValue } from "../../diagnostics/messages/names.ts";

/** The special forms that are types as they stand, and those that are with arguments. */
const COMPLETE_FORMS: ReadonlySet<string | undefined> = new Set(["Any", "Tuple", "Callable", "NoReturn", "Never"]);
const SUBSCRIPTED_FORMS: ReadonlySet<string | undefined> = new Set([
  "Annotated",
  "Callable",
  "Literal",
  "Optional",
  "Tuple",
  "Type",
  "Union",
]);

export function defineAliasAssignment(
  context: SemanticContext,
  statement: AssignStatement,
  naming: Naming,
): AliasDefinition | undefined {
  const { annotation, value } = statement;
  const isExplicit = annotation !== undefined && isAliasAnnotation(context, annotation);
  if (!isExplicit && (annotation || !value || !spellsAlias(context, value))) return undefined;
  const syntax = value && (noneTypeSyntax(context, value) ?? typeShapedSyntax({ context }, value));
  if (!value || !syntax) {
    return reportInvalidTarget(context, value ?? statement);
  }
  if (isInClassBody(context) && isProtocolClass(context.enclosingClass))
    context.reporter.error(aliasInProtocol(naming.name), statement);
  const named = value.kind === "name" ? lookupDotted(context, value, { silent: true }) : undefined;
  if (named?.kind === "type-variable" && findBinding(context.typeVariables, named))
    context.reporter.error(typeVariableAsValue(named.name), value);
  const definition = defineAlias(context, naming, { statement, value, syntax });
  definition.isWrittenWithBar = value.kind === "binary";
  if (value.kind !== "name" && value.kind !== "attribute")
    context.facts.specialForms.set(value, { kind: "alias", definition });
  return definition;
}

export function isAliasAnnotation(context: SemanticContext, annotation: Expression): boolean {
  const syntax = unquoted(annotationSyntax(annotation));
  return (
    syntax.kind === "name" &&
    !syntax.isSubscripted &&
    specialNameOf(context, syntax.reference) === "TypeAlias" &&
    !isBoundLater(context, annotation)
  );
}

/** In a class or function, `kind = int` is a variable that holds a class. */
function spellsAlias(context: SemanticContext, value: Expression): boolean {
  const isReference = value.kind === "name" || value.kind === "attribute";
  return (!isReference || isAtModuleLevel(context)) && startsLikeType(context, value);
}

function startsLikeType(context: SemanticContext, value: Expression): boolean {
  switch (value.kind) {
    case "name":
    case "attribute":
      return namesType(context, value, "bare");
    case "subscript":
      return namesType(context, value.object, "subscripted");
    case "call":
      return noneTypeSyntax(context, value) !== undefined;
    case "binary":
      return (
        value.operator === "|" &&
        (context.module.isStub ||
          unionOperands(value).every((each) => each.kind === "none" || startsLikeType(context, each)))
      );
    default:
      return false;
  }
}

function unionOperands(union: Expression): Expression[] {
  const operands: Expression[] = [];
  let current = union;
  for (; current.kind === "binary" && current.operator === "|"; current = current.left) operands.push(current.right);
  return [...operands, current].reverse();
}

function namesType(context: SemanticContext, reference: Expression, use: "bare" | "subscripted"): boolean {
  const isSubscripted = use === "subscripted";
  const definition = lookupDotted(context, reference, { silent: true });
  if (!definition) return context.resolution.hasRing && awaitedDeclaration(context, reference)?.kind === "class";
  if (definition.kind === "alias") return true;
  if (definition.kind === "type-variable" && !findBinding(context.typeVariables, definition)) {
    context.reporter.error(variableAsAliasTarget(definition.fullName), reference);
  }
  const name = specialName(definition);
  if ((isSubscripted ? SUBSCRIPTED_FORMS : COMPLETE_FORMS).has(name)) return true;
  return (
    definition.kind === "class" && name !== "Generic" && name !== "Protocol" && !(isSubscripted && isEnum(definition))
  );
}

/** `Color["RED"]` is a value. A class that looks generic is not asked, since its bases may mention the alias. */
function isEnum(definition: ClassDefinition): boolean {
  const { node } = definition;
  const looksGeneric = node && (node.typeParameters.length > 0 || node.bases.some(({ kind }) => kind === "subscript"));
  return !looksGeneric && isEnumClass(definition);
}

/** `type(None)` */
function noneTypeSyntax(context: SemanticContext, value: Expression): TypeSyntax | undefined {
  const takesNone = value.kind === "call" && value.args.length === 1 && value.args[0].value.kind === "none";
  const isNoneType = takesNone && lookupDotted(context, value.callee, { silent: true })?.fullName === "builtins.type";
  return isNoneType ? { kind: "none", at: value } : undefined;
}

/** Whether the value starts as a generic alias does, though it may turn out to be none. */
export function resemblesAlias(context: SemanticContext, value: Expression): boolean {
  if (value.kind === "binary") return value.operator === "|" && resemblesAlias(context, value.right);
  if (value.kind !== "subscript") return false;
  const { object } = value;
  if (object.kind === "subscript") return resemblesAlias(context, object);
  const head = lookupDotted(context, object, { silent: true });
  return head?.kind === "class" || head?.kind === "alias" || SUBSCRIPTED_FORMS.has(specialName(head));
}
