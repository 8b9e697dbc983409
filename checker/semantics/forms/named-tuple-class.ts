/** `class Name(NamedTuple):` and what its body may hold. */
import * as messages from "../../diagnostics/messages/class-forms.ts";
import { alreadyDefined } from "../../diagnostics/messages/names.ts";
import type { AssignStatement, ClassStatement, Expression, Statement } from "../../syntax/nodes.ts";
import { defineVariable, memberNaming } from "../../types/define.ts";
import type { Type } from "../../types/model.ts";
import { tupleTypeOf } from "../../types/queries.ts";
import type { ClassDefinition } from "../../types/symbols.ts";
import { specialNameOf } from "../annotations/special-names.ts";
import { annotationSyntax } from "../annotations/type-syntax.ts";
import { readVariableAnnotation } from "../annotations/variable.ts";
import type { SemanticContext } from "../context.ts";
import { resolveExpression } from "../dispatch.ts";
import { reportRedefinition } from "../scopes/redefinition.ts";
import { isReadableListing } from "./generated-class.ts";
import { buildNamedTuple, type Field } from "./named-tuple.ts";
import { fieldDeclaredBy, isFiller } from "./statements.ts";

const GENERATED_NAMES: ReadonlySet<string> = new Set(
  "__new__ __init__ __slots__ __getnewargs__ _fields _field_defaults _field_types _make _replace _asdict _source __annotations__".split(
    " ",
  ),
);

export function defineNamedTupleClass(
  context: SemanticContext,
  definition: ClassDefinition,
  node: ClassStatement,
): void {
  const isGeneric = (base: Expression): boolean =>
    ["Generic", "Protocol"].includes(specialNameOf(context, base.kind === "subscript" ? base.object : base) ?? "") &&
    isReadableListing(context, base);
  if (node.bases.filter((base) => !isGeneric(base)).length > 1)
    context.reporter.error(messages.NAMED_TUPLE_NOT_ALONE, node);
  for (const { name } of node.keywords) {
    if (name !== undefined && name !== "metaclass")
      context.reporter.error(messages.unexpectedClassKeyword(name, "NamedTuple"), node);
  }
  const fields: Field[] = [];
  for (const statement of node.body.statements) {
    const field = readField(context, statement);
    if (!field) continue;
    if (field.syntax && !field.hasDefault && fields.some(({ hasDefault }) => hasDefault)) {
      context.reporter.error(messages.REQUIRED_FIELD_AFTER_DEFAULT, statement);
    }
    const earlier = fields.find(({ name }) => name === field.name);
    if (earlier) {
      context.reporter.error(alreadyDefined("Name", field.name, `on line ${earlier.span.line}`), statement);
      if (!context.enclosingFunction) reportRedefinition(context, field.name, undefined, node);
    }
    fields.push(field);
  }
  buildNamedTuple(context, definition, fields);
}

/** `name = value` is reported, but is still a field, of any type. */
function readField({ reporter }: SemanticContext, statement: Statement): Field | undefined {
  if (statement.kind === "function" || isFiller(statement)) return undefined;
  const declared = fieldDeclaredBy(statement);
  if (declared?.name.startsWith("_")) reporter.error(messages.underscoreField(declared.name), statement);
  if (!declared?.isAnnotated) reporter.error(messages.INVALID_NAMED_TUPLE_STATEMENT, statement);
  if (!declared) return undefined;
  const { annotation, value } = declared.statement;
  const syntax = annotation && annotationSyntax(annotation);
  return { name: declared.name, span: statement, syntax, hasDefault: declared.isAnnotated && value !== undefined };
}

/** Leaves the fields to be checked as assignments, for the sake of their defaults. */
export function checkNamedTupleBody(context: SemanticContext, definition: ClassDefinition, node: ClassStatement): void {
  const items = [...(tupleTypeOf(definition)?.items ?? [])];
  for (const statement of node.body.statements) {
    const declared = fieldDeclaredBy(statement);
    const name = statement.kind === "function" ? statement.name : declared?.name;
    if (name !== undefined && GENERATED_NAMES.has(name)) {
      const decorator = statement.kind === "function" ? statement.decorators.at(0) : undefined;
      context.reporter.error(
        messages.overwritesGenerated(name),
        declared?.statement.targets[0] ?? decorator ?? statement,
      );
    }
    const item = declared && items.shift();
    if (declared) recordField(context, definition, declared.statement, declared.isAnnotated ? item : undefined);
    else if (statement.kind !== "function") context.facts.skippedStatements.add(statement);
  }
}

function recordField(
  context: SemanticContext,
  owner: ClassDefinition,
  statement: AssignStatement,
  type: Type | undefined,
): void {
  const { facts } = context;
  const [target] = statement.targets;
  if (target.kind !== "name") return;
  const variable = Object.assign(defineVariable(memberNaming(owner, target.name, statement), type, owner), {
    isInClassBody: true,
  });
  facts.references.set(target, { definition: variable, scope: "class", isDefining: true });
  facts.assignments.set(statement, { type, isFinal: false, isSpecialForm: false });
  // The field's type was read outside the body, but its annotation must make sense inside too.
  if (statement.annotation) readVariableAnnotation(context, statement.annotation);
  if (statement.value) resolveExpression(context, statement.value);
}
