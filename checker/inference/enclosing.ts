/** Questions about the classes and functions around the code in hand. */
import type { ClassDefinition, FunctionDefinition } from "../types/symbols.ts";
import type { InferenceContext } from "./context.ts";

/** The innermost function or lambda. */
export function currentFunction(context: InferenceContext): FunctionDefinition | undefined {
  return context.enclosing.findLast((scope) => scope.kind === "function");
}

/** The outermost function, which is the unit that is deferred. */
export function outermostFunction(context: InferenceContext): FunctionDefinition | undefined {
  return context.enclosing.find((scope) => scope.kind === "function");
}

/** The class whose body this is, if the code stands directly in one. */
export function currentClassBody(context: InferenceContext): ClassDefinition | undefined {
  const innermost = context.enclosing.at(-1);
  return innermost?.kind === "class" ? innermost : undefined;
}

/** The innermost class, however many functions lie between. */
export function enclosingClass(context: InferenceContext): ClassDefinition | undefined {
  return context.enclosing.findLast((scope) => scope.kind === "class");
}

/** Whether the innermost `def` has no annotations. */
export function isInUnannotatedFunction(context: InferenceContext): boolean {
  const { enclosing } = context;
  for (let depth = enclosing.length - 1; depth >= 0; depth--) {
    const scope = enclosing[depth];
    if (scope.kind === "function" && scope.node?.kind !== "lambda") return !scope.isAnnotated;
  }
  return false;
}

/** False inside an unannotated function, where every expression is `Any`, unless a flag or the signature of a lambda asks for more. */
export function isInCheckedCode(context: InferenceContext): boolean {
  return context.options.checkUntypedDefs || context.inference.isInTypedLambda || !isInUnannotatedFunction(context);
}
