/** Where branches meet. Each brings what it has learned since the fork, and a narrowed expression gets the union of that. */
import { currentFunction } from "../inference/enclosing.ts";
import type { RelationContext } from "../relations/context.ts";
import { isSameType } from "../relations/subtype.ts";
import { simplifiedUnion } from "../relations/unions.ts";
import { unalias, unionItems } from "../types/aliases.ts";
import { unionOf } from "../types/construct.ts";
import { typesEqual } from "../types/equality.ts";
import { changed } from "../types/factory.ts";
import type { Type } from "../types/model.ts";
import type { FlowContext } from "./context.ts";
import type { Key } from "./keys.ts";
import { learn, markUnreachable, setCheckpoint, windBack, type Checkpoint, type Fact } from "./knowledge.ts";

/** What one path knows beyond what was known at the fork. */
type Arrival = ReadonlyMap<Key, Fact>;

export interface Junction {
  readonly fork: Checkpoint;
  readonly arrivals: Arrival[];
  /** Some path ended before it got here, so what the others have tested holds afterwards. */
  hasLostPath: boolean;
}

/** Opens a junction for the paths that start here. */
export function openJunction({ knowledge }: FlowContext): Junction {
  return { fork: setCheckpoint(knowledge), arrivals: [], hasLostPath: false };
}

/** A junction for the branches of an `if`, a loop or a `try`. See `isInRivalBranch`. */
export function openFork(context: FlowContext): Junction {
  const junction = openJunction(context);
  junction.fork.isFork = true;
  return junction;
}

const NOTHING_LEARNED: Arrival = new Map();

/** Records that control may go from here to the junction. */
export function arriveAt({ knowledge }: FlowContext, junction: Junction): void {
  const { facts, trail, isUnreachable } = knowledge;
  // Dead code that is checked all the same still has its branches brought together.
  if (isUnreachable && !junction.fork.wasUnreachable) return void (junction.hasLostPath = true);
  let learned: Map<Key, Fact> | undefined;
  for (let position = junction.fork.position; position < trail.length; position++) {
    const fact = facts.get(trail[position]);
    if (fact?.position === position) (learned ??= new Map()).set(trail[position], fact);
  }
  junction.arrivals.push(learned ?? NOTHING_LEARNED);
}

/** Runs a branch whose end leads to the junction. */
export function branchTo(context: FlowContext, junction: Junction, run: () => void): void {
  const start = setCheckpoint(context.knowledge);
  run();
  arriveAt(context, junction);
  windBack(context.knowledge, start);
}

/** Goes on from the junction, with what its paths agree on. Gives whether that differs from what was known at the fork. */
export function leaveJunction(context: FlowContext, junction: Junction): boolean {
  const { knowledge } = context;
  const { fork, arrivals } = junction;
  windBack(knowledge, fork);
  knowledge.isUnreachable ||= arrivals.length === 0;
  const keys = new Set<Key>();
  for (const arrival of arrivals) for (const key of arrival.keys()) keys.add(key);
  let hasChanged = false;
  for (const key of keys) {
    const before = knowledge.facts.get(key);
    const type = typeAtJunction(context, junction, key, before);
    if (!type || (before && addsNothing(type, before.type))) continue;
    hasChanged ||= !before || !isSameType(context, type, before.type);
    learn(knowledge, key, type, "assignment");
  }
  return hasChanged;
}

/** Neither what a truth test shows of a type, nor what it makes it lose, counts as news. */
function addsNothing(type: Type, before: Type): boolean {
  if (type.truthiness && type.kind === "instance" && before.kind === "instance" && before.extraAttributes)
    return typesEqual(changed(type, { extraAttributes: before.extraAttributes }), before);
  return typesEqual(type, before);
}

function typeAtJunction(
  context: FlowContext,
  junction: Junction,
  key: Key,
  before: Fact | undefined,
): Type | undefined {
  const found = junction.arrivals.map((arrival) => arrival.get(key) ?? before).filter((fact) => fact !== undefined);
  const isAssigned = found.some(({ source }) => source === "assignment");
  // Tests that merely split the cases leave nothing behind.
  if (!isAssigned && !junction.hasLostPath) return undefined;
  // Under redefinition every assignment is recorded, so a branch that knows nothing has not bound the variable.
  const mayBeUnbound = isAssigned && context.options.allowRedefinition && isOwnVariable(context, key);
  if (found.length < junction.arrivals.length && !mayBeUnbound) return undefined;
  return unite(
    context,
    found.map(({ type }) => type),
    key,
  );
}

/** A global is bound before the function that assigns to it starts. */
function isOwnVariable(context: FlowContext, { variable }: Key): boolean {
  if (!variable) return false;
  return !currentFunction(context) || context.module.members.get(variable.name)?.definition !== variable;
}

function unite(context: RelationContext, types: readonly Type[], { declared, variable }: Key): Type {
  if (types.every((type) => type === types[0])) return types[0];
  if (declared && unalias(declared).kind === "any") {
    return types.every((type) => isSameType(context, type, types[0])) ? types[0] : declared;
  }
  const union = simplifiedUnion(context, types);
  const known = unionItems(union).filter(({ kind }) => kind !== "any");
  const isFlat = declared?.kind !== "union" || !declared.written;
  const addsAny =
    variable && declared && isFlat && known.length < unionItems(union).length && !context.options.allowRedefinition;
  if (!addsAny || types.every((type) => isSameType(context, type, types[0]))) return union;
  return isSameType(context, unionOf(known), declared) ? declared : union;
}

/** Runs code from which an exception may come, and goes on from wherever that could be. */
export function untilException(context: FlowContext, run: (caught: Junction) => void): void {
  const { catchers } = context.knowledge;
  const caught = openJunction(context);
  arriveAt(context, caught);
  catchers.push(caught);
  run(caught);
  catchers.pop();
  leaveJunction(context, caught);
}

/** An exception may be raised right after any assignment. */
export function mayRaise(context: FlowContext): void {
  for (const catcher of context.knowledge.catchers) arriveAt(context, catcher);
}

/** Runs a loop's body once, or not at all, and goes on from its start. Gives whether anything is different there. */
export function passOverLoop(context: FlowContext, after: Junction, body: () => void): boolean {
  const { knowledge } = context;
  const outer = knowledge.loop;
  const again = openJunction(context);
  arriveAt(context, again);
  knowledge.loop = { again, after };
  body();
  knowledge.loop = outer;
  arriveAt(context, again);
  return leaveJunction(context, again);
}

export function jumpInLoop(context: FlowContext, to: "again" | "after"): void {
  const { loop } = context.knowledge;
  if (loop) arriveAt(context, loop[to]);
  markUnreachable(context);
}
