/** Classes made with the attrs library, which mypy knows by name: their `__init__`, ordering and frozen fields. */
import type { ArgumentNode, AssignStatement, Expression, Statement } from "../../syntax/nodes.ts";
import { unalias } from "../../types/aliases.ts";
import { inheritedType } from "../../types/classes.ts";
import { ANY_SPECIAL, ANY_UNANNOTATED, NONE, parameterOf, tupleOf } from "../../types/construct.ts";
import type { Type } from "../../types/model.ts";
import { attrsOf, definedTypeOf, mroOf } from "../../types/queries.ts";
import type { ClassDefinition, DataclassField } from "../../types/symbols.ts";
import { hasTypeVariables } from "../../types/traverse.ts";
import { readVariableAnnotation } from "../annotations/variable.ts";
import { addClassVariable, addMethod } from "../classes/generated-members.ts";
import { type SemanticContext, silenced } from "../context.ts";
import { fullNameOf, lookupDotted } from "../lookup.ts";
import { resolveDeclaration } from "../resolution.ts";
import { addMatchArguments, addOrderMethods, fieldType, freeze } from "./dataclass/dataclass.ts";

interface Maker {
  /** Whether every annotated name is a field. Absent: yes, unless some `field()` lacks an annotation. */
  readonly takesAnnotated?: boolean;
  readonly order?: boolean;
  readonly frozen?: boolean;
}

const MAKERS = new Map<string | undefined, Maker>([
  ...["s", "attrs", "attributes"].map((name) => [`attr.${name}`, { takesAnnotated: false, order: true }] as const),
  ["attr.dataclass", { takesAnnotated: true, order: true }],
  ...["attr.define", "attr.mutable", "attrs.define", "attrs.mutable"].map((name) => [name, {}] as const),
  ...["attr.frozen", "attrs.frozen"].map((name) => [name, { frozen: true }] as const),
]);

const FIELD_MAKERS = new Set<string | undefined>(["attr.ib", "attr.attrib", "attr.attr", "attr.field", "attrs.field"]);

function argumentNamed(args: readonly ArgumentNode[], name: string): Expression | undefined {
  return args.find((argument) => argument.name === name)?.value;
}

function flagNamed(args: readonly ArgumentNode[], name: string): boolean | undefined {
  const value = argumentNamed(args, name);
  return value?.kind === "bool" ? value.value : undefined;
}

/** Gives whether it is such a class. The context is that of the class body. */
export function applyAttrs(context: SemanticContext, owner: ClassDefinition): boolean {
  const outer = { ...context, scope: context.scope.parent ?? context.scope };
  for (const decorator of owner.node?.decorators ?? []) {
    const isCall = decorator.kind === "call";
    const maker = MAKERS.get(fullNameOf(outer, isCall ? decorator.callee : decorator));
    if (!maker) continue;
    addMembers(context, owner, maker, isCall ? decorator.args : []);
    return true;
  }
  return false;
}

function addMembers(
  context: SemanticContext,
  owner: ClassDefinition,
  maker: Maker,
  args: readonly ArgumentNode[],
): void {
  const { library } = context;
  const fields = collectFields(context, owner, maker, args);
  const isFrozen = (flagNamed(args, "frozen") ?? maker.frozen) || mroOf(owner).some((each) => attrsOf(each)?.isFrozen);
  owner.known.attrs = { fields, isFrozen };

  const parameters = fields
    .filter(({ isInInit }) => isInInit)
    .sort((left, right) => Number(left.isKeywordOnly) - Number(right.isKeywordOnly))
    .map((field) =>
      parameterOf(
        field.isKeywordOnly ? "keyword-only" : "positional",
        field.alias,
        fieldType(owner, field),
        field.hasDefault,
      ),
    );
  const initializer = flagNamed(args, "init") === false ? "__attrs_init__" : "__init__";
  addMethod(library, owner, initializer, parameters, NONE);
  const hasEquality = flagNamed(args, "eq") ?? flagNamed(args, "cmp") ?? true;
  if (flagNamed(args, "order") ?? (hasEquality && maker.order)) addOrderMethods(library, owner);
  if (isFrozen)
    freeze(
      owner,
      fields.filter((field) => field.owner === owner),
    );
  if (!owner.members.has("__match_args__")) addMatchArguments(context, owner, fields);
  addClassVariable(
    owner,
    "__attrs_attrs__",
    tupleOf(
      library,
      fields.map(() => ANY_SPECIAL),
    ),
  ).isClassVar = true;
}

/** The arguments of `field(...)`, or nothing if the value is no such call. */
function fieldArguments(context: SemanticContext, value: Expression | undefined): readonly ArgumentNode[] | undefined {
  return value?.kind === "call" && FIELD_MAKERS.has(fullNameOf(context, value.callee)) ? value.args : undefined;
}

function liveStatements(context: SemanticContext, statements: readonly Statement[]): Statement[] {
  return statements.flatMap((statement) =>
    statement.kind === "if"
      ? [statement.body, statement.orElse].flatMap((block) =>
          block && !context.facts.skippedBlocks.has(block) ? liveStatements(context, block.statements) : [],
        )
      : statement,
  );
}

function collectFields(
  context: SemanticContext,
  owner: ClassDefinition,
  maker: Maker,
  args: readonly ArgumentNode[],
): DataclassField[] {
  const body = liveStatements(context, owner.node?.body.statements ?? []);
  const assignments = body.filter((statement) => statement.kind === "assign");
  const takesAnnotated =
    flagNamed(args, "auto_attribs") ??
    maker.takesAnnotated ??
    assignments.every(({ annotation, value }) => annotation || !fieldArguments(context, value));
  const defaulted = takeFieldDecorators(context, body);

  const inherited = mroOf(owner)
    .slice(1)
    .reverse()
    .flatMap((ancestor) =>
      (attrsOf(ancestor)?.fields ?? []).map((field) => ({
        ...field,
        type: field.type && inheritedType(field.type, owner, ancestor),
      })),
    );
  const own = assignments
    .filter(({ annotation, value }) => (takesAnnotated && annotation) || fieldArguments(context, value))
    .flatMap((statement) => readField(context, owner, statement, flagNamed(args, "kw_only") ?? false) ?? [])
    .map((field) => (defaulted.includes(field.name) ? { ...field, hasDefault: true } : field));
  // A field that is declared again moves to the end.
  return [...inherited, ...own].filter(
    (field, index, all) => all.findLastIndex(({ name }) => name === field.name) === index,
  );
}

/** Removes `@size.default` and `@size.validator`, which leave a method as it is, and gives the fields with the first. */
function takeFieldDecorators({ scope, resolution }: SemanticContext, body: readonly Statement[]): string[] {
  const defaulted: string[] = [];
  for (const statement of body) {
    const declaration = statement.kind === "function" ? scope.sites.get(statement) : undefined;
    const method = declaration && resolveDeclaration(resolution, declaration);
    if (method?.kind !== "decorated") continue;
    method.decorators = method.decorators.filter((each) => {
      if (each.kind !== "attribute" || each.object.kind !== "name") return true;
      if (each.name === "default") defaulted.push(each.object.name);
      return each.name !== "default" && each.name !== "validator";
    });
  }
  return defaulted;
}

function readField(
  context: SemanticContext,
  owner: ClassDefinition,
  statement: AssignStatement,
  isKeywordOnly: boolean,
): DataclassField | undefined {
  const [target] = statement.targets;
  const variable = target.kind === "name" ? owner.members.get(target.name)?.definition : undefined;
  if (variable?.kind !== "variable" || variable.isClassVar) return undefined;
  const call = fieldArguments(context, statement.value);
  const args = call ?? [];
  const [alias, converter, written] = ["alias", "converter", "type"].map((name) => argumentNamed(args, name));
  const declared = variable.isInferred
    ? written && readVariableAnnotation(silenced(context), written).type
    : definedTypeOf(variable);
  return {
    name: variable.name,
    alias: alias?.kind === "string" ? alias.value : variable.name.replace(/^_+/, ""),
    type: (converter ? convertedType(context, converter) : declared) ?? ANY_UNANNOTATED,
    owner,
    span: statement,
    isInInit: flagNamed(args, "init") ?? true,
    isInitVar: false,
    hasDefault: call
      ? call.some(({ name }) => name === undefined || name === "default" || name === "factory")
      : statement.value !== undefined,
    isKeywordOnly: flagNamed(args, "kw_only") ?? isKeywordOnly,
  };
}

/** What a converter takes, if it is a plain function. */
function convertedType(context: SemanticContext, converter: Expression): Type | undefined {
  const definition = lookupDotted(context, converter, { silent: true });
  const type = definition?.kind === "function" ? unalias(definedTypeOf(definition).parameters.at(0)?.type) : undefined;
  return type && !hasTypeVariables(type) ? type : undefined;
}
