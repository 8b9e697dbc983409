/** The decorators that say what kind of class it is. */
import { misplacedDisjointBase, RUNTIME_CHECKABLE_NOT_PROTOCOL } from "../../diagnostics/messages/declarations.ts";
import type { ClassStatement } from "../../syntax/nodes.ts";
import { isProtocolClass, typedDictTypeOf } from "../../types/queries.ts";
import type { ClassDefinition } from "../../types/symbols.ts";
import type { SemanticContext } from "../context.ts";
import { readDataclassTransform } from "../forms/dataclass/transform.ts";
import { deprecationReason } from "../functions/decorators.ts";
import { canonicalName, fullNameOf } from "../lookup.ts";

export function readClassDecorators(context: SemanticContext, definition: ClassDefinition, node: ClassStatement): void {
  const { reporter } = context;
  for (const decorator of node.decorators) {
    const name = canonicalName(fullNameOf(context, decorator));
    if (name === "typing.final") {
      definition.known.isFinal = true;
    } else if (name === "typing.type_check_only") {
      definition.known.isTypeCheckOnly = true;
    } else if (name === "typing.runtime_checkable" || name === "typing.runtime") {
      if (isProtocolClass(definition)) definition.known.isRuntimeCheckable = true;
      else if (!context.resolution.classForms.has(definition)) reporter.error(RUNTIME_CHECKABLE_NOT_PROTOCOL, node);
    } else if (name === "typing.disjoint_base") {
      const isChecked = !context.module.isStandardLibrary;
      if (isChecked && isProtocolClass(definition)) reporter.error(misplacedDisjointBase("protocol class"), decorator);
      else if (isChecked && typedDictTypeOf(definition)) reporter.error(misplacedDisjointBase("TypedDict"), decorator);
      else definition.known.isDisjointBase = true;
    } else if (decorator.kind === "call") {
      const reason = deprecationReason(context, decorator);
      if (reason !== undefined) definition.known.deprecation = `class ${definition.fullName} is deprecated: ${reason}`;
      definition.known.dataclassTransform ??= readDataclassTransform(context, decorator);
    }
  }
}
