/** A display is checked as a call to a made-up generic function: `[a, b]` as `def <list>[T](*items: T) -> list[T]`. */
import { objectType } from "../../relations/fallback.ts";
import type { Span } from "../../syntax/nodes.ts";
import { callableOf } from "../../types/construct.ts";
import { makeType } from "../../types/factory.ts";
import type { Parameter, Type, TypeVarType } from "../../types/model.ts";
import type { Argument } from "../calls/arguments.ts";
import type { InferenceContext } from "../context.ts";

export interface Builder {
  /** Tells the wording of an argument's error. */
  readonly name: string;
  readonly variables: readonly string[];
  readonly parameters: (variables: readonly Type[]) => readonly Parameter[];
  readonly result: (variables: readonly Type[]) => Type;
}

export function callBuilder(
  context: InferenceContext,
  builder: Builder,
  args: readonly Argument[],
  at: Span,
  expected: Type | undefined,
): Type {
  const typeVariables = builder.variables.map((name): TypeVarType =>
    makeType({
      kind: "typevar",
      id: { scope: builder.name, owner: "function", isInference: false },
      name,
      fullName: name,
      bound: objectType(context),
      default: undefined,
      values: [],
      variance: "invariant",
    }),
  );
  const callee = callableOf(context.library, builder.parameters(typeVariables), builder.result(typeVariables), {
    name: builder.name,
    typeVariables,
  });
  return context.call(callee, args, at, { expected }).result;
}
