/**
 * Definitions that wait for each other in a ring, as in `class A(B)` and `class B(A)`, and those that wait for such a ring.
 * Each takes effect only where it stands, so a use before that place cannot be resolved. It is worked out from the text
 * alone, and only for a name that is used ahead of its definition.
 */

import type { AssignStatement, CallExpression, ClassStatement, Expression, Statement } from "../../syntax/nodes.ts";
import { forEachChild, type SyntaxNode } from "../../syntax/walk.ts";
import type { Definition } from "../../types/symbols.ts";
import { specialName } from "../annotations/special-names.ts";
import {
  annotationSyntax,
  type NameSyntax,
  partsOf,
  type TypeSyntax,
  unquoted,
  valueSyntax,
} from "../annotations/type-syntax.ts";
import { isIdentityAssignment } from "../assignments/shapes.ts";
import type { SemanticContext } from "../context.ts";
import { findBuiltin, isInForce, lookupDotted } from "../lookup.ts";
import type { Declaration } from "../resolution.ts";
import { startsAfterEnd } from "./positions.ts";
import type { Scope } from "./scope.ts";

/** A declaration, with the scope that it stands in. */
interface Place {
  readonly scope: Scope;
  readonly declaration: Declaration;
}

/** The context is that of any code in the same module. */
export function isStuck(context: SemanticContext, scope: Scope, declaration: Declaration): boolean {
  const path = new Set<Declaration>();

  function visit({ scope: home, declaration: current }: Place): boolean {
    if (current.isStuck !== undefined) return current.isStuck;
    if (path.has(current)) return true;
    path.add(current);
    const inner = { ...context, scope: home };
    const stuck = awaitedNames(inner, current).some((name) => {
      const place = placeOf(inner, name);
      return place !== undefined && visit(place);
    });
    path.delete(current);
    context.resolution.hasRing ||= stuck;
    return (current.isStuck = stuck);
  }

  return visit({ scope, declaration });
}

/** Whether any name in the type is that of such a definition. */
export function mentionsStuck(context: SemanticContext, syntax: TypeSyntax): boolean {
  return namesWithin(context, syntax).some((name) => {
    const place = placeOf(context, name);
    return place !== undefined && isStuck(context, place.scope, place.declaration);
  });
}

/** Nothing for what is known by then: a parameter, a builtin, or a name of the module seen from a function. */
function placeOf(context: SemanticContext, { name, referenceAt }: NameSyntax): Place | undefined {
  const [root] = name.split(".");
  let ahead: Place | undefined;
  for (let scope: Scope | undefined = context.scope; scope; scope = scope.parent) {
    if (scope.kind === "class" && scope !== context.scope) continue;
    const isKnown = scope.kind === "module" ? isBelowFunction(context.scope) : scope.names.isPreset(root);
    if (isKnown && scope.names.binds(root)) return undefined;
    const declaration = scope.names.ownDeclarations(root).at(0);
    if (declaration && isInForce(scope, declaration, referenceAt)) return { scope, declaration };
    if (scope.kind !== "class" || declaration?.kind === "class") ahead ??= declaration && { scope, declaration };
  }
  return ahead && !findBuiltin(context, root) ? ahead : undefined;
}

function isBelowFunction(scope: Scope | undefined): boolean {
  return scope !== undefined && (scope.kind === "function" || isBelowFunction(scope.parent));
}

function statementOf({ span }: Declaration): Statement | undefined {
  return "kind" in span ? (span as Statement) : undefined;
}

function awaitedNames(context: SemanticContext, declaration: Declaration): NameSyntax[] {
  const statement = statementOf(declaration);
  if (statement?.kind === "assign") return statement.value ? awaitedByValue(context, statement, statement.value) : [];
  if (statement?.kind !== "class" && statement?.kind !== "type-alias") return [];
  const names =
    statement.kind === "class" ? awaitedByClass(context, statement) : awaitedByAlias(context, statement.value);
  return names.filter(({ name }) => !statement.typeParameters.some((parameter) => parameter.name === name));
}

/** In a function, where no type may be recursive, an alias or a field needs everything that it mentions. */
function isLocal({ scope }: SemanticContext): boolean {
  return scope.kind === "function";
}

function awaitedByAlias(context: SemanticContext, value: Expression): NameSyntax[] {
  const syntax = unquoted(valueSyntax(value));
  return isLocal(context) ? namesWithin(context, syntax) : syntax.kind === "name" ? [syntax] : [];
}

/** Until it is known what is named, called or subscripted, it cannot be told whether the value is a type. */
function awaitedByValue(context: SemanticContext, statement: AssignStatement, value: Expression): NameSyntax[] {
  if (isIdentityAssignment(context, statement)) return [];
  const annotation = statement.annotation && unquoted(annotationSyntax(statement.annotation));
  if (annotation?.kind === "name" && formOf(context, annotation) === "TypeAlias") return awaitedByAlias(context, value);
  if (!annotation && isWrittenAsType(context, valueSyntax(value)))
    return isLocal(context) ? awaitedByAlias(context, value) : headsOf(value);
  const awaited = value.kind === "call" ? awaitedByCall(context, value) : undefined;
  return [...headsOf(value), ...(awaited ?? ownNamesInApplications(context, statement, value))];
}

/** `list["T"]` in a value needs its arguments, and only a class or an alias may stand there unfinished. */
function ownNamesInApplications(
  context: SemanticContext,
  { targets: [target] }: AssignStatement,
  value: Expression,
): NameSyntax[] {
  if (target.kind !== "name") return [];
  const found: NameSyntax[] = [];
  const pending: SyntaxNode[] = [value];
  for (let node = pending.pop(); node; node = pending.pop()) {
    const syntax = node.kind === "subscript" ? valueSyntax(node) : undefined;
    if (
      syntax?.kind === "name" &&
      foreignDefinitionOf(context, syntax)?.kind !== "variable" &&
      startsWithType(context, syntax)
    )
      found.push(...namesWithin(context, syntax).filter(({ name }) => name === target.name));
    else if (node.kind !== "lambda") forEachChild(node, (child) => void pending.push(child));
  }
  return found;
}

/** Nothing for a call that neither makes a type nor casts to one. */
function awaitedByCall(context: SemanticContext, call: CallExpression): NameSyntax[] | undefined {
  const [callee] = headsOf(call);
  const [first, second] = [0, 1].map((index) => call.args.at(index)?.value);
  switch (callee && formOf(context, callee)) {
    case "cast":
      return namesInValues(context, [first]);
    case "NewType":
      return namesInValues(context, [second]);
    case "TypeAliasType":
      return second ? awaitedByAlias(context, second) : [];
    case "NamedTuple":
    case "TypedDict":
      return isLocal(context) && second ? namesInValues(context, fieldTypesOf(second)) : [];
    default:
      return undefined;
  }
}

function fieldTypesOf(fields: Expression): (Expression | undefined)[] {
  if (fields.kind === "dict") return fields.entries.map(({ value }) => value);
  return "items" in fields ? fields.items.map((field) => (field.kind === "tuple" ? field.items.at(1) : undefined)) : [];
}

function awaitedByClass(context: SemanticContext, node: ClassStatement): NameSyntax[] {
  const awaited = node.bases.flatMap((base) => {
    if (base.kind === "call") return awaitedByCall(context, base) ?? [];
    const heads = headsOf(base);
    const listsVariables = heads.some((head) => ["Generic", "Protocol"].includes(formOf(context, head) ?? ""));
    return listsVariables ? namesInValues(context, [base]) : heads;
  });
  if (!isLocal(context) || !hasFields(context, node)) return awaited;
  const annotations = node.body.statements.flatMap((each) => (each.kind === "assign" && each.annotation) || []);
  return [...awaited, ...annotations.flatMap((annotation) => namesWithin(context, annotationSyntax(annotation)))];
}

/** Whether it is a named tuple or a TypedDict. */
function hasFields(context: SemanticContext, node: ClassStatement): boolean {
  return node.bases.flatMap(headsOf).some((head) => {
    const base = earlierStatementOf(context, head);
    if (base?.kind === "class") return base !== node && hasFields(context, base);
    return ["NamedTuple", "TypedDict"].includes(formOf(context, head) ?? "");
  });
}

function isWrittenAsType(context: SemanticContext, syntax: TypeSyntax): boolean {
  if (syntax.kind === "union")
    return syntax.items.every((item) => item.kind === "none" || startsWithType(context, item));
  return syntax.kind === "name" && syntax.isSubscripted && startsWithType(context, syntax);
}

function startsWithType(context: SemanticContext, syntax: TypeSyntax): boolean {
  if (syntax.kind !== "name") return false;
  const place = placeOf(context, syntax);
  if (!place || place.declaration.kind === "import") {
    const named = foreignDefinitionOf(context, syntax);
    return named?.kind === "class" || named?.kind === "alias" || specialName(named) !== undefined;
  }
  if (place.declaration.kind === "class") return true;
  const statement = earlierStatementOf(context, syntax);
  const value = statement?.kind === "assign" ? statement.value : undefined;
  return value !== undefined && isWrittenAsType({ ...context, scope: place.scope }, valueSyntax(value));
}

/** Looking only backwards, a walk from one statement to the next must end. */
function earlierStatementOf(context: SemanticContext, name: NameSyntax): Statement | undefined {
  const declaration = placeOf(context, name)?.declaration;
  return declaration && startsAfterEnd(name.referenceAt, declaration.span) ? statementOf(declaration) : undefined;
}

/** What an imported name or a builtin stands for. Nothing of the module's own is resolved. */
function foreignDefinitionOf(context: SemanticContext, name: NameSyntax): Definition | undefined {
  const isOwn = (placeOf(context, name)?.declaration.kind ?? "import") !== "import";
  return isOwn ? undefined : lookupDotted(context, name.reference, { silent: true, at: name.referenceAt });
}

function formOf(context: SemanticContext, name: NameSyntax): string | undefined {
  const definition = foreignDefinitionOf(context, name);
  return definition?.kind === "alias" ? undefined : specialName(definition);
}

/** The dotted name that a value is, calls or subscripts, if there is one. */
function headsOf(value: Expression): NameSyntax[] {
  const head = value.kind === "call" ? value.callee : value.kind === "subscript" ? value.object : value;
  const syntax = head.kind === "name" || head.kind === "attribute" ? valueSyntax(head) : undefined;
  return syntax?.kind === "name" ? [syntax] : [];
}

function namesInValues(context: SemanticContext, values: readonly (Expression | undefined)[]): NameSyntax[] {
  return values.flatMap((value) => (value ? namesWithin(context, valueSyntax(value)) : []));
}

/** How many arguments count. The strings of a `Literal` and the metadata of `Annotated` are no types, and a guard is just `bool`. */
const TYPE_ARGUMENT_COUNTS = new Map<string | undefined, number>([
  ["Literal", 0],
  ["TypeGuard", 0],
  ["TypeIs", 0],
  ["Annotated", 1],
]);

function namesWithin(context: SemanticContext, syntax: TypeSyntax): NameSyntax[] {
  const within = (part: TypeSyntax): NameSyntax[] => namesWithin(context, part);
  if (syntax.kind !== "name") return partsOf(syntax).flatMap(within);
  const count = syntax.args.length > 0 ? TYPE_ARGUMENT_COUNTS.get(formOf(context, syntax)) : 0;
  return [syntax, ...syntax.args.slice(0, count).flatMap(within)];
}
