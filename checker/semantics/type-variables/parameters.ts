/** The type parameters listed in brackets after the name of a function, class or alias. */
import { SINGLE_CONSTRAINT } from "../../diagnostics/messages/generics.ts";
import type { TypeParameterNode } from "../../syntax/nodes.ts";
import type { TypeVariableDefinition } from "../../types/symbols.ts";
import type { Reading } from "../annotations/reading.ts";
import { annotationSyntax } from "../annotations/type-syntax.ts";
import type { SemanticContext } from "../context.ts";
import { readType } from "../dispatch.ts";
import { lookupName } from "../lookup.ts";
import { startOf } from "../scopes/positions.ts";
import { createScope } from "../scopes/scope.ts";
import { readConstraint, readDefault } from "./defaults.ts";
import { defineTypeVariable, type Details } from "./definition.ts";

/** The context is that of the scope which will hold them. A default sees those before it, and a bound sees none. */
export function declareTypeParameters(
  context: SemanticContext,
  nodes: readonly TypeParameterNode[],
  ownerFullName: string,
  ownerKind: "function" | "class" | "type-alias",
): TypeVariableDefinition[] {
  const names = nodes.map(({ name }) => name);
  return nodes.map((node, index) => {
    const fullName = `${ownerFullName}.${node.name}`;
    const naming = { name: node.name, fullName, moduleName: context.module.fullName, span: node };
    const outline = {
      kind: node.kind,
      variance: "inferred",
      hasDefault: Boolean(node.default),
      isTypeParameter: true,
    } as const;
    return defineTypeVariable(context, naming, outline, () => {
      // mypy holds the type arguments in a bound against their own bounds only for a function.
      const reading = { context, skipsBounds: ownerKind !== "function" };
      const boundContext = ownerKind === "class" ? insideClassHeader(context) : context;
      return {
        ...readRestriction({ ...reading, context: boundContext, hiddenParameters: new Set(names) }, node),
        default:
          node.default &&
          readDefault(
            { ...reading, hiddenParameters: new Set(names.slice(index)), defaultOf: fullName },
            node.kind,
            annotationSyntax(node.default),
            node.default,
          ),
      };
    });
  });
}

/** The type parameters of a class around this one are out of sight there. */
function insideClassHeader(context: SemanticContext): SemanticContext {
  const { scope, resolution } = context;
  return { ...context, scope: { ...scope, parent: createScope("class-header", scope.parent, resolution) } };
}

function readRestriction(reading: Reading, node: TypeParameterNode): Details {
  const { bound } = node;
  if (bound?.kind !== "tuple") return { bound: bound && readType(reading, annotationSyntax(bound)) };
  if (bound.items.length !== 1)
    return { values: bound.items.map((item) => readConstraint(reading, annotationSyntax(item), item)) };
  reading.context.reporter.error(SINGLE_CONSTRAINT, startOf(node));
  return {};
}

/** What `declareTypeParameters` made of the nodes, found again in the scope that holds them. */
export function declaredParameters(
  context: SemanticContext,
  nodes: readonly TypeParameterNode[],
): TypeVariableDefinition[] {
  const definitions = nodes.map((node) => lookupName(context, node.name, node, { silent: true }));
  return [...new Set(definitions)].filter((definition) => definition?.kind === "type-variable");
}
