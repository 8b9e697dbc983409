/** What inference remembers while it works through one module. */
import type { Report } from "../diagnostics/reporter.ts";
import { NodeTable } from "../syntax/node-table.ts";
import type { Expression } from "../syntax/nodes.ts";
import type { Type } from "../types/model.ts";
import type { InferenceContext } from "./context.ts";
import type { Usage } from "./expressions/expression.ts";
import { sight } from "./sightings.ts";
import type { Operand } from "./typed-node.ts";

/** What inferring an expression under one expectation gave. */
export interface Outcome {
  readonly expected: Type | undefined;
  readonly value: Usage["value"];
  readonly type: Type;
  readonly reports: readonly Report[];
}

export interface InferenceState {
  /** The type last inferred for each expression. */
  readonly types: NodeTable<Expression, Type>;
  /** During a trial: the types that it has replaced. */
  replaced: Map<Expression, Type> | undefined;
  overrides: ReadonlyMap<Operand, Type> | undefined;
  /** Lasts for one outermost expression. Without it, nested calls to overloads take exponential time. */
  readonly outcomes: Map<Expression, Outcome[]>;
  /** How many expressions, and how many lambdas, enclose the one in hand. */
  depth: number;
  lambdaDepth: number;
  /** Whether one of those lambdas has the signature of an expected callable. */
  isInTypedLambda: boolean;
  /** The conditions of `if`, and the subjects of `match`, that by their types leave no case over. */
  readonly exhaustive: Set<Expression>;
}

export function createInferenceState(): InferenceState {
  return {
    types: new NodeTable(),
    replaced: undefined,
    overrides: undefined,
    outcomes: new Map(),
    depth: 0,
    lambdaDepth: 0,
    isInTypedLambda: false,
    exhaustive: new Set(),
  };
}

export function recordedType(context: InferenceContext, expression: Expression): Type | undefined {
  return context.inference.types.get(expression);
}

export function recordType(context: InferenceContext, expression: Expression, type: Type): void {
  const { types, replaced } = context.inference;
  const earlier = replaced && !replaced.has(expression) ? types.get(expression) : undefined;
  if (earlier) replaced?.set(expression, earlier);
  types.set(expression, type);
  if (context.facts.mentions) sight(context, expression, type);
}

/** Runs a trial, after which every expression that already had a type has that type again. */
export function withScratchTypes<T>(context: InferenceContext, run: () => T): T {
  const state = context.inference;
  const outer = state.replaced;
  const replaced = new Map<Expression, Type>();
  state.replaced = replaced;
  try {
    return run();
  } finally {
    for (const [expression, type] of replaced) state.types.set(expression, type);
    state.replaced = outer;
  }
}

/** Runs with some expressions held at a given type, as when a call is tried for each item of a union. */
export function withTypeOverrides<T>(context: InferenceContext, types: ReadonlyMap<Operand, Type>, run: () => T): T {
  const state = context.inference;
  const outer = state.overrides;
  state.overrides = outer ? new Map([...outer, ...types]) : types;
  try {
    return run();
  } finally {
    state.overrides = outer;
  }
}
