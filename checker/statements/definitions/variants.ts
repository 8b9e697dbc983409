/** A function over a value-restricted type variable is checked once for each value. */
import { LimitError } from "../../diagnostics/limits.ts";
import { tooManyVariants } from "../../diagnostics/messages/limits.ts";
import type { InferenceContext } from "../../inference/context.ts";
import { definitionOf } from "../../semantics/facts.ts";
import type { Expression } from "../../syntax/nodes.ts";
import { forEachChild, type SyntaxNode } from "../../syntax/walk.ts";
import type { Type, TypeVariableId } from "../../types/model.ts";
import { definedTypeOf, typeParametersOf } from "../../types/queries.ts";
import { substitute, substituteCallable, type Substitution } from "../../types/substitute.ts";
import type { FunctionDefinition } from "../../types/symbols.ts";

const MAX_VARIANTS = 4096;

/** Every combination of values for the restricted variables of the function and of its class. */
export function variantsOf(definition: FunctionDefinition): Substitution[] {
  const { owner, node } = definition;
  const type = definedTypeOf(definition);
  let variants = [new Map<TypeVariableId, Type>()];
  for (const variable of [...((owner && typeParametersOf(owner)) ?? []), ...type.typeVariables]) {
    if (variable.kind !== "typevar" || variable.values.length === 0) continue;
    variants = variants.flatMap((variant) =>
      variable.values.map((value) => new Map([...variant, [variable.id, value]])),
    );
    if (node && variants.length > MAX_VARIANTS) throw new LimitError(tooManyVariants(MAX_VARIANTS), node);
  }
  return variants;
}

/** Runs with the values in place in every annotation inside the function. */
export function withVariant(context: InferenceContext, node: SyntaxNode, variant: Substitution, run: () => void): void {
  if (variant.size === 0) return run();
  const { facts } = context;
  const undo: (() => void)[] = [];
  const replace = <Holder, Key extends keyof Holder>(holder: Holder, key: Key, value: Holder[Key]): void => {
    const before = holder[key];
    undo.push(() => (holder[key] = before));
    holder[key] = value;
  };

  const visit = (inner: SyntaxNode): void => {
    const variable =
      inner.kind === "name" && facts.references.get(inner)?.scope === "local" ? definitionOf(facts, inner) : undefined;
    if (
      variable?.kind === "variable" &&
      variable.isInferred &&
      inner.kind === "name" &&
      facts.references.get(inner)?.isDefining
    )
      Object.assign(variable, { knownType: undefined, isReady: false });
    if (variable?.kind === "variable" && variable.knownType && !variable.isInferred)
      replace(variable, "knownType", substitute(variable.knownType, variant));
    const nested = inner.kind === "function" ? facts.functions.get(inner) : undefined;
    if (nested) replace(nested, "knownType", substituteCallable(definedTypeOf(nested), variant));
    const form = facts.specialForms.get(inner as Expression);
    if (form && (form.kind === "cast" || form.kind === "assert-type" || form.kind === "type-application")) {
      const changed =
        form.kind === "type-application"
          ? { ...form, args: form.args.map((each) => substitute(each, variant)) }
          : { ...form, type: substitute(form.type, variant) };
      facts.specialForms.set(inner as Expression, changed);
      undo.push(() => facts.specialForms.set(inner as Expression, form));
    }
    forEachChild(inner, visit);
  };

  forEachChild(node, visit);
  run();
  for (const restore of undo.reverse()) restore();
}
