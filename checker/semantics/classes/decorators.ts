/** The decorators that say what kind of class it is. */
import { misplacedDisjointBase, RUNTIME_CHECKABLE_NOT_PROTOCOL } from "../../diagnostics/messages/declarations.ts";
import type { ClassStatement } from "../../syntax/nodes.ts";
import type { ClassDefinition } from "../../types/symbols.ts";
import type { SemanticContext } from "../context.ts";
import { readDataclassTransform } from "../forms/dataclass/transform.ts";
import { deprecationReason } from "../functions/decorators.ts";
import { canonicalName, fullNameOf } from "../lookup.ts";

export const DECORATOR_TRAITS = [
  "isFinal",
  "isRuntimeCheckable",
  "isDisjointBase",
  "isTypeCheckOnly",
  "deprecation",
  "dataclassTransform",
] as const;

export function readClassDecorators(context: SemanticContext, definition: ClassDefinition, node: ClassStatement): void {
  const { reporter } = context;
  for (const decorator of node.decorators) {
    const name = canonicalName(fullNameOf(context, decorator));
    if (name === "typing.final") {
      definition.isFinal = true;
    } else if (name === "typing.type_check_only") {
      definition.isTypeCheckOnly = true;
    } else if (name === "typing.runtime_checkable" || name === "typing.runtime") {
      if (definition.isProtocol) definition.isRuntimeCheckable = true;
      else reporter.error(RUNTIME_CHECKABLE_NOT_PROTOCOL, node);
    } else if (name === "typing.disjoint_base") {
      const isChecked = !context.module.isStandardLibrary;
      if (isChecked && definition.isProtocol) reporter.error(misplacedDisjointBase("protocol class"), decorator);
      else if (isChecked && definition.typedDictType) reporter.error(misplacedDisjointBase("TypedDict"), decorator);
      else definition.isDisjointBase = true;
    } else if (decorator.kind === "call") {
      const reason = deprecationReason(context, decorator);
      if (reason !== undefined) definition.deprecation = `class ${definition.fullName} is deprecated: ${reason}`;
      definition.dataclassTransform ??= readDataclassTransform(context, decorator);
    }
  }
}
