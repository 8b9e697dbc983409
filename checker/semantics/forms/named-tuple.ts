/** Makes a class into a named tuple, however its fields were written: its tuple type, fields and generated methods. */
import type { RelationContext } from "../../relations/context.ts";
import { simplifiedUnion } from "../../relations/unions.ts";
import type { Span } from "../../syntax/nodes.ts";
import { ownInstance } from "../../types/classes.ts";
import {
  ANY_ERROR,
  ANY_IMPLEMENTATION,
  ANY_SPECIAL,
  classObjectOf,
  instanceOf,
  literalOf,
  parameterOf,
  positional,
  tupleOf,
  unionOf,
} from "../../types/construct.ts";
import { defineVariable, entryOf, memberNaming } from "../../types/define.ts";
import { complete, distinctCopy, makeType } from "../../types/factory.ts";
import type { Parameter, Type, TypeVarType } from "../../types/model.ts";
import { definedTypeOf, isRecursiveAlias } from "../../types/queries.ts";
import type { ClassDefinition, FunctionDefinition, Library } from "../../types/symbols.ts";
import { someType } from "../../types/traverse.ts";
import { ownAliasOf } from "../aliases/class-references.ts";
import { finishAlias, startAlias } from "../aliases/progress.ts";
import { OUTERMOST_SLOT } from "../annotations/slots.ts";
import type { TypeSyntax } from "../annotations/type-syntax.ts";
import type { SemanticContext } from "../context.ts";
import { readType } from "../dispatch.ts";
import { addAttribute, fieldReading, generateMethod } from "./generated-class.ts";

export interface Field {
  readonly name: string;
  readonly span: Span;
  /** Absent for `collections.namedtuple`. */
  readonly syntax: TypeSyntax | undefined;
  readonly hasDefault: boolean;
}

/** The first version with `copy.replace`. */
const REPLACE_VERSION = 13;

export function buildNamedTuple(
  context: SemanticContext,
  definition: ClassDefinition,
  fields: readonly Field[],
  form: "class" | "call" = "class",
): void {
  const { library } = context;
  const fallback = ownInstance(definition);
  const base = distinctCopy(library.instanceNamed("builtins.tuple"));
  definition.known.isNamedTuple = true;
  definition.known.bases = [base];
  definition.known.tupleType = makeType({ kind: "tuple", items: fields.map(() => ANY_SPECIAL), fallback });
  const alias = ownAliasOf(definition);
  startAlias(alias);
  const reading = fieldReading(context, "NamedTuple");
  const items = fields
    .map(({ syntax }) => (syntax ? readType(reading, syntax, OUTERMOST_SLOT) : ANY_IMPLEMENTATION))
    .map((type) => (form === "call" && type.kind === "unresolved" ? ANY_ERROR : type));
  definition.known.tupleType = makeType({ kind: "tuple", items, fallback });
  finishAlias(context, alias, definition.known.tupleType);

  complete(base, instanceOf(base.class, [unionOf(items)]));
  // Which of the classes that they mention are recursive is known only after the first round.
  context.later(() =>
    context.later((relations) => complete(base, instanceOf(base.class, [commonItem(relations, items)]))),
  );
  fields.forEach((field, index) => addField(definition, field, items[index]));
  addAttributes(library, definition, fields);
  addMethods(
    context,
    definition,
    fields.map(({ name, hasDefault }, index) => parameterOf("positional", name, items[index], hasDefault)),
  );
}

/** What iterating over it gives. mypy does not look into a recursive field. */
function commonItem(relations: RelationContext, items: readonly Type[]): Type {
  const isRecursive = (part: Type): boolean => part.kind === "alias" && isRecursiveAlias(part.alias);
  return items.some((item) => someType(item, isRecursive)) ? ANY_SPECIAL : simplifiedUnion(relations, items);
}

function addField(owner: ClassDefinition, { name, span }: Field, type: Type): void {
  const variable = defineVariable(memberNaming(owner, name, span), type, owner);
  variable.isProperty = true;
  owner.members.set(name, entryOf(variable));
}

function addAttributes(library: Library, definition: ClassDefinition, fields: readonly Field[]): void {
  const str = library.instanceNamed("builtins.str");
  const table = library.instanceNamed("builtins.dict", [str, ANY_IMPLEMENTATION]);
  addAttribute(
    definition,
    "_fields",
    tupleOf(
      library,
      fields.map(() => str),
    ),
  );
  addAttribute(definition, "_source", str);
  for (const name of ["_field_types", "_field_defaults", "__annotations__"]) addAttribute(definition, name, table);
  addAttribute(definition, "__doc__", str);
  addAttribute(
    definition,
    "__match_args__",
    tupleOf(
      library,
      fields.map(({ name }) => literalOf(name, str)),
    ),
  );
}

function addMethods(
  { library, options }: SemanticContext,
  definition: ClassDefinition,
  fields: readonly Parameter[],
): void {
  const self: TypeVarType = makeType({
    kind: "typevar",
    id: { scope: definition.fullName, owner: "function", isInference: false },
    name: "_NT",
    fullName: `${definition.fullName}._NT`,
    bound: tupleOf(
      library,
      fields.map(({ type }) => type),
    ),
    default: undefined,
    values: [],
    variance: "invariant",
  });
  const onInstance = positional(self, "_self");
  const onClass = positional(classObjectOf(self), "_cls");
  const add = (name: string, parameters: readonly Parameter[], returnType: Type): FunctionDefinition =>
    generateMethod(library, definition, name, parameters, returnType, { typeVariables: [self] });

  const changes = fields.map(({ name, type }) => parameterOf("keyword-only", name, type, true));
  add("_replace", [onInstance, ...changes], self);
  if (options.pythonVersion[1] >= REPLACE_VERSION) add("__replace__", [onInstance, ...changes], self);
  add("__new__", [onClass, ...fields], self).isStaticMethod = true;
  add(
    "_asdict",
    [onInstance],
    library.instanceNamed("builtins.dict", [library.instanceNamed("builtins.str"), ANY_IMPLEMENTATION]),
  );
  const iterable = library.instanceNamed("typing.Iterable", [ANY_IMPLEMENTATION]);
  makeClassMethod(definition, add("_make", [onClass, positional(iterable, "iterable")], self));
}

function makeClassMethod(owner: ClassDefinition, method: FunctionDefinition): void {
  const naming = memberNaming(owner, method.name);
  const variable = Object.assign(defineVariable(naming, definedTypeOf(method), owner), {
    isClassMethod: true,
    isInClassBody: true,
  });
  Object.assign(method, { isClassMethod: true, isDecorated: true });
  const decorated = { kind: "decorated", ...naming, function: method, variable, decorators: [] as never[] } as const;
  owner.members.set(method.name, entryOf(decorated, { isGenerated: true }));
}
