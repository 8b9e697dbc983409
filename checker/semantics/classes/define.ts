/**
 * The definition of a class, which fills itself in by steps as it is asked: type parameters, then bases, then the MRO,
 * then the metaclass. So `class str(Sequence[str])` can name itself, and classes can be asked for in any order.
 */
import type { ClassStatement, Expression, Statement } from "../../syntax/nodes.ts";
import { defineClass } from "../../types/define.ts";
import { basesOf, isProtocolClass, mroOf, typeParametersOf } from "../../types/queries.ts";
import type { ClassDefinition } from "../../types/symbols.ts";
import { nestedScope } from "../annotations/scope.ts";
import { OUTERMOST_BLOCK, type SemanticContext } from "../context.ts";
import { declareStatements } from "../dispatch.ts";
import { classFormOf, defineClassForm, isFormField } from "../forms/class-forms.ts";
import { defer, fillOnUse } from "../steps.ts";
import { fullNameOf } from "../lookup.ts";
import { classNamingOf } from "../naming.ts";
import { readInFull } from "../outlines.ts";
import { createDeclaration, type Declaration } from "../resolution.ts";
import { createScope } from "../scopes/scope.ts";
import { withTypeParameters } from "../scopes/type-parameters.ts";
import { bindClassTypeParameters, type ClassParameters } from "../type-variables/class-parameters.ts";
import { findAbstractMembers } from "./abstract.ts";
import { readBases, readMro } from "./bases.ts";
import { readClassDecorators } from "./decorators.ts";
import { inheritMetaclass, readMetaclass } from "./metaclass.ts";
import { readSlots } from "./slots.ts";

const PROMOTIONS = new Map([
  ["builtins.int", "builtins.float"],
  ["builtins.float", "builtins.complex"],
  ["builtins.bytearray", "builtins.bytes"],
  ["builtins.memoryview", "builtins.bytes"],
  ...["i64", "i32", "i16", "u8"].map((name): [string, string] => [`mypy_extensions.${name}`, "builtins.int"]),
]);

interface ClassParts {
  readonly definition: ClassDefinition;
  readonly node: ClassStatement;
  /** Where the bases are read: outside the body, but with the type parameters in sight. */
  readonly header: SemanticContext;
  readonly body: SemanticContext;
}

export function declareClass(context: SemanticContext, node: ClassStatement): Declaration {
  return createDeclaration({
    name: node.name,
    kind: "class",
    span: node,
    define: () => defineClassStatement(context, node),
  });
}

function defineClassStatement(outer: SemanticContext, node: ClassStatement): ClassDefinition {
  readInFull(outer, node);
  const { resolution, library } = outer;
  const naming = classNamingOf(outer, node.name, node);
  const typeVariables = nestedScope(outer.typeVariables, "class", naming.fullName);
  const header = { ...withTypeParameters(outer, node, naming.fullName), typeVariables, headerOf: node };
  const scope = createScope("class", header.scope, resolution);
  const definition = defineClass(naming, scope.names);
  const block = {
    ...OUTERMOST_BLOCK,
    isTypeCheckingOnly: outer.block.isTypeCheckingOnly,
    exceptStar: outer.block.exceptStar,
  };
  const body = { ...header, scope, enclosingClass: definition, headerOf: undefined, block };
  const parts = { definition, node, header, body };
  definition.node = node;
  resolution.innerContexts.set(definition, body);

  deferBases(outer, parts);
  deferAncestry(parts);
  deferMembers(parts);
  if (node.decorators.length > 0)
    defer(outer, definition.pending, ["traits"], () => readClassDecorators(outer, definition, node));
  const promotion = PROMOTIONS.get(definition.fullName);
  if (promotion)
    defer(
      outer,
      definition.pending,
      ["promotions"],
      () => (definition.known.promotions = [library.instanceNamed(promotion)]),
    );
  return definition;
}

function deferBases(outer: SemanticContext, { definition, node, header, body }: ClassParts): void {
  let parameters: ClassParameters | undefined;
  defer(header, definition.pending, ["parameters"], () => {
    const bound = bindClassTypeParameters({ ...header, typeVariables: outer.typeVariables }, definition, node);
    Object.assign(header.typeVariables, bound.typeVariables);
    definition.known.isProtocol = bound.isProtocol;
    parameters = bound;
  });

  function hasParameters(): boolean {
    typeParametersOf(definition);
    return parameters !== undefined;
  }

  function fill(): void {
    const form = classFormOf(header, node);
    if (!form) return readBases(header, definition, node, parameters?.bases ?? []);
    header.resolution.classForms.set(definition, form);
    const scope = createScope("class-header", header.scope, header.resolution);
    defineClassForm({ ...body, scope, headerOf: node }, definition, node, form);
  }

  defer(header, definition.pending, ["bases"], fill, hasParameters);
}

function isRoot({ fullName }: ClassDefinition): boolean {
  return fullName === "builtins.object";
}

function hasMro(definition: ClassDefinition): boolean {
  return mroOf(definition).length > 1 || isRoot(definition);
}

function deferAncestry({ definition, node, header }: ClassParts): void {
  const basesHaveMros = (): boolean =>
    isRoot(definition) || (basesOf(definition).length > 0 && basesOf(definition).every((base) => hasMro(base.class)));
  const isOrdered = (): boolean => hasMro(definition);
  defer(header, definition.pending, ["mro"], () => readMro(header, definition, node), basesHaveMros);

  function fillMetaclass(): void {
    const keyword = node.keywords.find(({ name }) => name === "metaclass");
    if (keyword) readMetaclass(header, definition, keyword.value);
    // A NamedTuple class is not taken for an ABC, though `tuple` has protocols among its bases.
    inheritMetaclass(
      definition,
      header.resolution.classForms.get(definition) === "NamedTuple" ? undefined : header.library,
    );
  }

  defer(header, definition.pending, ["metaclass"], fillMetaclass, isOrdered);
  defer(
    header,
    definition.pending,
    ["slots"],
    () => (definition.known.slots = readSlots(header, definition, node)),
    isOrdered,
  );
}

function deferMembers({ definition, node, body }: ClassParts): void {
  fillOnUse(body.scope.names, definition);
  defer(body, definition.pending, ["members"], () => {
    basesOf(definition);
    declareStatements(body, ordinaryStatements(body, definition, node));
    body.resolution.onDemand?.completeClass(body, definition);
  });
  defer(body, definition.pending, ["abstractMembers"], () => {
    definition.known.abstractMembers = findAbstractMembers(definition, possiblyAbstractNames(body, definition));
  });
}

/** The statements of the body other than those that a named tuple or a TypedDict takes for its fields. */
export function ordinaryStatements(
  context: SemanticContext,
  definition: ClassDefinition,
  node: ClassStatement,
): readonly Statement[] {
  const form = context.resolution.classForms.get(definition);
  return form ? node.body.statements.filter((statement) => !isFormField(form, statement)) : node.body.statements;
}

/** Outside a protocol it takes a decorator, which can be seen without reading the method. */
function possiblyAbstractNames(context: SemanticContext, definition: ClassDefinition): string[] {
  if (isProtocolClass(definition)) return [...definition.members.keys()];
  const { names } = context.scope;
  const isAbstract = (decorator: Expression): boolean =>
    decorator.kind !== "call" && Boolean(fullNameOf(context, decorator)?.startsWith("abc.abstract"));
  return names.ownNames().filter((name) => {
    const site = names.declarationsOf(name).at(0)?.site as Statement | undefined;
    return !site || site.kind === "if" || (site.kind === "function" && site.decorators.some(isAbstract));
  });
}
