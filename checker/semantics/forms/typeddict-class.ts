/** `class Name(TypedDict):`, and classes that extend other TypedDicts. */
import { TYPE_EXPECTED_IN_BRACKETS } from "../../diagnostics/messages/annotations.ts";
import { invalidBase } from "../../diagnostics/messages/declarations.ts";
import { finalBase } from "../../diagnostics/messages/inheritance.ts";
import * as messages from "../../diagnostics/messages/class-forms.ts";
import type { ClassStatement, Expression } from "../../syntax/nodes.ts";
import { ANY_UNANNOTATED } from "../../types/construct.ts";
import { changed } from "../../types/factory.ts";
import type { ProperType } from "../../types/model.ts";
import { traitsOf, typedDictTypeOf, typeParametersOf } from "../../types/queries.ts";
import type { ClassDefinition } from "../../types/symbols.ts";
import { ownAliasOf, shapeOf } from "../aliases/class-references.ts";
import { readBaseClass } from "../annotations/annotation.ts";
import { specialNameOf } from "../annotations/special-names.ts";
import { annotationSyntax } from "../annotations/type-syntax.ts";
import { checkForAny } from "../annotations/validation.ts";
import type { SemanticContext } from "../context.ts";
import { groupFunctions } from "../functions/runs.ts";
import { lookupDotted, writtenName } from "../lookup.ts";
import { defineBaseCall } from "./base-call.ts";
import { fieldReading, isReadableListing } from "./generated-class.ts";
import { fieldDeclaredBy, isFiller } from "./statements.ts";
import { type Base, checkInheritance, mergeItems, type OwnItem } from "./typeddict-inheritance.ts";
import { buildTypedDict, readFlag, readItem } from "./typeddict-items.ts";

export function defineTypedDictClass(
  context: SemanticContext,
  definition: ClassDefinition,
  node: ClassStatement,
): void {
  const bases = readBases(context, definition, node);
  for (const { name } of node.keywords) {
    if (name !== undefined && name !== "total" && name !== "closed")
      context.reporter.error(messages.unexpectedClassKeyword(name, "TypedDict"), node);
  }
  const closed = readFlag(context, node.keywords, "closed");
  const closedBases = bases.filter(({ type }) => type.isClosed);
  for (const { name } of closed === false ? closedBases : [])
    context.reporter.error(messages.reopensClosedBase(name), node);
  let own: OwnItem[] = [];
  buildTypedDict(context, definition, { isClosed: closed ?? closedBases.length > 0 }, () => {
    own = readOwnItems(context, node);
    return mergeItems(bases, own);
  });
  if (bases.length === 0) return;
  context.later((relations) => {
    // The classes that inherited items mention are known by now, so generic bases are applied afresh.
    const settled = bases.map((base) => ({ ...base, type: shapeOf(base.type.fallback) as Base["type"] }));
    const shape = typedDictTypeOf(definition);
    if (shape) {
      ownAliasOf(definition).known.target = definition.known.typedDictType = changed(shape, {
        items: mergeItems(settled, own),
      });
    }
    context.later(() => checkInheritance(context, relations, node, settled, own));
  });
}

function readBases(context: SemanticContext, definition: ClassDefinition, node: ClassStatement): Base[] {
  const { reporter } = context;
  const bases: Base[] = [];
  const seen = new Set<string>();
  for (const expression of node.bases) {
    const special = specialNameOf(context, expression.kind === "subscript" ? expression.object : expression);
    if (special === "Generic") {
      if (!isReadableListing(context, expression)) reporter.error(messages.BASE_NOT_TYPED_DICT, node);
      continue;
    }
    const type =
      special === "TypedDict" && expression.kind !== "subscript"
        ? undefined
        : readBase(context, definition, expression, node);
    const origin = type?.kind === "typeddict" ? type.fallback.class : undefined;
    if (type && !origin) reporter.error(messages.BASE_NOT_TYPED_DICT, node);
    if (origin && traitsOf(origin).isFinal) reporter.error(finalBase(origin), node);
    if (!origin && special !== "TypedDict") continue;
    if (seen.has(origin?.fullName ?? "")) reporter.error(messages.duplicateBase(origin?.name ?? "TypedDict"), node);
    else if (type?.kind === "typeddict") bases.push({ name: type.fallback.class.name, type });
    seen.add(origin?.fullName ?? "");
  }
  return bases;
}

function readBase(
  context: SemanticContext,
  definition: ClassDefinition,
  expression: Expression,
  node: ClassStatement,
): ProperType | undefined {
  if (expression.kind === "call") return defineBaseCall(context, expression, definition);
  const type = readBaseClass(context, expression);
  if (expression.kind !== "subscript") return type;
  const generic = lookupDotted(context, expression.object, { silent: true });
  const count = expression.index.kind === "tuple" ? expression.index.items.length : 1;
  if (!type) {
    context.reporter.error(messages.INVALID_BASE_ARGUMENT, node);
    context.reporter.error(TYPE_EXPECTED_IN_BRACKETS, expression);
    context.reporter.error(invalidBase(writtenName(expression.object)), expression);
  } else if (generic?.kind === "class" && typedDictTypeOf(generic) && !takes(generic, count)) {
    context.reporter.error(messages.wrongBaseArgumentCount(generic.name), node);
  }
  return type;
}

function takes(definition: ClassDefinition, count: number): boolean {
  const typeParameters = typeParametersOf(definition);
  if (typeParameters.some(({ kind }) => kind !== "typevar")) return true;
  return count <= typeParameters.length && count >= typeParameters.filter((parameter) => !parameter.default).length;
}

function readOwnItems(context: SemanticContext, node: ClassStatement): OwnItem[] {
  const { reporter } = context;
  const reading = fieldReading(context, "TypedDict");
  const isTotal = readFlag(context, node.keywords, "total") ?? true;
  const items = new Map<string, OwnItem>();
  for (const part of groupFunctions(context, node.body.statements)) {
    const statement = part.kind === "run" ? part.statements[0] : part;
    if (isFiller(statement)) continue;
    const field = fieldDeclaredBy(statement);
    if (field && items.has(field.name)) {
      reporter.error(messages.duplicateKey(field.name), statement);
      continue;
    }
    if (!field?.isAnnotated)
      reporter.error(
        messages.INVALID_TYPED_DICT_STATEMENT,
        (statement.kind === "function" ? statement.decorators.at(0) : undefined) ?? statement,
      );
    else if (field.statement.value) reporter.error(messages.ITEM_WITH_VALUE, statement);
    if (!field) continue;
    const { annotation } = field.statement;
    const item = annotation
      ? readItem(reading, annotationSyntax(annotation), { isTotal }, statement)
      : { type: ANY_UNANNOTATED, required: isTotal, readOnly: false };
    checkForAny(context, item.type, "Type of variable", statement);
    items.set(field.name, { key: field.name, item, at: statement });
  }
  return [...items.values()];
}
