/**
 * Solves for variables that depend on each other, as when one generic function is passed to another. Variables are the
 * nodes of a network and types flow along its links; then each is given a value when another first asks for it.
 */
import { spendOnTypes, STEP } from "../../diagnostics/limits.ts";
import { unalias } from "../../types/aliases.ts";
import { AMBIGUOUS_NEVER, unpackOf } from "../../types/construct.ts";
import { typesEqual } from "../../types/equality.ts";
import { changed, makeType } from "../../types/factory.ts";
import { Flag } from "../../types/flags.ts";
import type { Type, TypeVariable, TypeVariableId } from "../../types/model.ts";
import { substitute } from "../../types/substitute.ts";
import { isTypeVariable, someType, typeVariablesIn } from "../../types/traverse.ts";
import { borrowedVariables, inferConstraints, opposite, type Constraint, type Direction } from "./constraints.ts";
import type { RelationContext } from "../context.ts";
import { domainOf, intersection, type Domain } from "./domains.ts";
import { isUnbounded, pickWithinBound, type Range } from "./ranges.ts";
import type { Solutions } from "./solve.ts";

interface Node extends Range {
  readonly variable: TypeVariable;
  /** The nodes that flow straight into this one, and those that it flows into. */
  readonly sources: Set<Node>;
  readonly sinks: Set<Node>;
}

interface Network {
  readonly context: RelationContext;
  /** The callee's own variables come first. */
  readonly nodes: ReadonlyMap<TypeVariableId, Node>;
  /** A variable turned up inside its own bound, as in `T :> list[T]`, so no finite type will do. */
  isCircular: boolean;
}

export interface JointSolution {
  readonly solutions: Solutions;
  /** Those of which nothing is asked, so that the result can be generic in them. */
  readonly freeVariables: readonly TypeVariable[];
}

export function solveTogether(
  context: RelationContext,
  variables: readonly TypeVariable[],
  constraints: readonly Constraint[],
): JointSolution {
  const nodes = new Map<TypeVariableId, Node>();
  for (const variable of [...variables, ...borrowedVariables(constraints).values()])
    nodes.set(variable.id, { variable, lower: [], upper: [], sources: new Set(), sinks: new Set() });
  const network = { context, nodes, isCircular: false };
  for (const constraint of constraints) if (!restatesUnion(constraint, constraints)) impose(network, constraint);
  const { values, freeVariables } = evaluate(network);
  if (network.isCircular || constraints.length === 0)
    return { solutions: variables.map(() => AMBIGUOUS_NEVER), freeVariables: [] };
  return { solutions: variables.map(({ id }) => values.get(id)), freeVariables };
}

/** The variable that a type consists of, if it is nothing more. */
function bareVariable(type: Type): TypeVariable | undefined {
  const proper = unalias(type);
  if (proper.kind === "tuple" && proper.items.length === 1 && proper.items[0].kind === "unpack")
    return bareVariable(proper.items[0].type);
  return isTypeVariable(proper) && !(proper.kind === "paramspec" && proper.prefix.length > 0) ? proper : undefined;
}

/**
 * Signatures are matched from both sides, so a union with a variable in it is described twice: as `R :> T | str`, and as
 * `T <: R`. Together they would look like a circle, and the second says less.
 */
function restatesUnion({ variable, direction, target }: Constraint, all: readonly Constraint[]): boolean {
  if (target.kind !== "typevar") return false;
  const isBoundedThrough = (one: TypeVariable, side: Direction, other: TypeVariable): boolean =>
    all.some((each) => each.variable.id === one.id && each.direction === side && lists(each.target, other));
  return isBoundedThrough(variable, direction, target) || isBoundedThrough(target, opposite(direction), variable);
}

function lists(union: Type, { id }: TypeVariable): boolean {
  return union.kind === "union" && union.items.some((item) => item.kind === "typevar" && item.id === id);
}

function impose(network: Network, { variable, direction, target }: Constraint): void {
  const node = network.nodes.get(variable.id);
  // `T <: T | None` holds whatever `T` is.
  if (!node || (direction === "subtype" && lists(target, variable))) return;
  const bare = bareVariable(target);
  const other = bare?.kind === variable.kind ? network.nodes.get(bare.id) : undefined;
  if (!other) return flow(network, node, direction === "subtype" ? "upper" : "lower", target);
  const [source, sink] = direction === "subtype" ? [node, other] : [other, node];
  if (source === sink || source.sinks.has(sink)) return;
  source.sinks.add(sink);
  sink.sources.add(source);
  for (const type of [...source.lower]) flow(network, sink, "lower", type);
  for (const type of [...sink.upper]) flow(network, source, "upper", type);
}

/** A lower bound travels downstream and an upper one upstream. Where two meet, their own variables must agree. */
function flow(network: Network, node: Node, end: "lower" | "upper", type: Type): void {
  if (network.isCircular || node[end].some((known) => typesEqual(known, type))) return;
  const { context } = network;
  spendOnTypes(context.budget, STEP);
  if (mentions(context, type, node.variable)) return void (network.isCircular = true);
  node[end].push(type);
  for (const facing of [...node[end === "lower" ? "upper" : "lower"]]) {
    const [lower, upper] = end === "lower" ? [type, facing] : [facing, type];
    for (const each of inferConstraints(context, lower, upper, "subtype")) impose(network, each);
    for (const each of inferConstraints(context, upper, lower, "supertype")) impose(network, each);
  }
  for (const next of [...(end === "lower" ? node.sinks : node.sources)]) flow(network, next, end, type);
}

/** A generic function as a whole mentions the variables that it lends, so `apply(same, same)` has no solution. */
function mentions({ memory }: RelationContext, type: Type, { id }: TypeVariable): boolean {
  const lends = (part: Type): boolean =>
    part.kind === "callable" && part.typeVariables.some((own) => memory.lent.get(own.id) === id);
  return (
    typeVariablesIn(type).some((each) => each.id === id) ||
    ((type.flags & Flag.GenericSignature) !== 0 && someType(type, lends))
  );
}

/** The nodes that links lead to from this one, either way, in the network's order. */
function clusterOf({ nodes }: Network, start: Node): Node[] {
  const reached = new Set([start]);
  for (const { sources, sinks } of reached) for (const next of [...sources, ...sinks]) reached.add(next);
  return [...nodes.values()].filter((node) => reached.has(node));
}

function evaluate(network: Network): { values: Map<TypeVariableId, Type | undefined>; freeVariables: TypeVariable[] } {
  const { context, nodes } = network;
  const values = new Map<TypeVariableId, Type | undefined>();
  const freeVariables: TypeVariable[] = [];
  const started = new Set<Node>();

  function resolved(type: Type): Type {
    const known = new Map<TypeVariableId, Type>();
    for (const { id } of typeVariablesIn(type)) {
      const node = nodes.get(id);
      if (node) settle(node);
      const value = values.get(id);
      if (value) known.set(id, value);
    }
    return substitute(type, known);
  }

  function settle(first: Node): void {
    if (started.has(first)) return void (network.isCircular ||= !values.has(first.variable.id));
    const cluster = clusterOf(network, first);
    for (const node of cluster) started.add(node);
    const bounded = cluster.filter((node) => !isUnbounded(node));
    const ranges = bounded.map(({ lower, upper }) => ({ lower: lower.map(resolved), upper: upper.map(resolved) }));
    bounded.forEach(({ variable }, index) =>
      values.set(variable.id, pickWithinBound(context, variable, ranges[index])),
    );
    const free =
      bounded.length === 0
        ? standIn(
            context,
            cluster.map(({ variable }) => variable),
          )
        : undefined;
    if (free) freeVariables.push(free);
    // A node that no type reached takes the value of one that it is linked to.
    const shared = free ? asValue(free) : bounded.length > 0 ? values.get(bounded[0].variable.id) : undefined;
    for (const { variable } of cluster)
      if (!values.has(variable.id)) values.set(variable.id, shared ?? AMBIGUOUS_NEVER);
  }

  for (const node of nodes.values()) if (!network.isCircular) settle(node);
  return { values, freeVariables };
}

/** One variable for several that are linked, which admits only what each of them does. It has the name of the first. */
function standIn(context: RelationContext, [first, ...others]: readonly TypeVariable[]): TypeVariable | undefined {
  if (first.kind !== "typevar" || others.length === 0) return first;
  let shared: Domain | undefined = first;
  for (const other of others)
    shared &&= intersection(context, shared, other.kind === "typevar" ? other : domainOf(other));
  return shared && changed(first, { bound: shared.bound, values: shared.values });
}

function asValue(variable: TypeVariable): Type {
  return variable.kind === "typevartuple"
    ? makeType({ kind: "tuple", items: [unpackOf(variable)], fallback: variable.tupleFallback })
    : variable;
}
