/** The order in which modules are checked: what is imported comes first, and an import cycle goes together. */
import type { SourceModule } from "../modules/source-module.ts";

/** Tarjan's algorithm, which gives each cycle after the cycles that it imports. */
function cyclesOf(
  modules: readonly SourceModule[],
  positions: ReadonlyMap<SourceModule, number>,
  belowUrgency: number,
): SourceModule[][] {
  const cycles: SourceModule[][] = [];
  const stack: SourceModule[] = [];
  const lowest = new Map<SourceModule, number>();

  /** The modules being visited. A chain of imports can be longer than the call stack is deep. */
  const path: { module: SourceModule; depth: number; rest: Iterator<[SourceModule, number], undefined> }[] = [];

  function enter(module: SourceModule): void {
    const depth = stack.push(module) - 1;
    lowest.set(module, depth);
    path.push({ module, depth, rest: module.dependencies.entries() });
  }

  function reach(from: SourceModule, to: SourceModule): void {
    lowest.set(from, Math.min(lowest.get(from)!, lowest.get(to)!));
  }

  for (const start of modules) {
    if (!lowest.has(start)) enter(start);
    while (path.length > 0) {
      const { module, depth, rest } = path[path.length - 1];
      const [other, urgency = 0] = rest.next().value ?? [];
      if (other) {
        if (urgency >= belowUrgency || !positions.has(other)) continue;
        if (lowest.has(other)) reach(module, other);
        else enter(other);
        continue;
      }
      path.pop();
      if (lowest.get(module)! < depth) {
        reach(path[path.length - 1].module, module);
        continue;
      }
      const cycle = stack.splice(depth);
      for (const member of cycle) lowest.set(member, Infinity);
      cycles.push(cycle.sort((a, b) => positions.get(a)! - positions.get(b)!));
    }
  }
  return cycles;
}

/** A library's own imports are not followed, so its depth is not known. This is that of a small one. */
const LIBRARY_WAVES = 8;

/** First the cycles that import no others, then those that import only these, and so on; within a wave, as in `modules`. */
function inWaves(modules: readonly SourceModule[], belowUrgency: number): SourceModule[][] {
  const positions = new Map(modules.map((module, index) => [module, index]));
  const waves = new Map<SourceModule, number>();
  const placed = cyclesOf(modules, positions, belowUrgency).map((cycle) => {
    let wave = belowUrgency === Infinity && cycle.some(({ importsLibrary }) => importsLibrary) ? LIBRARY_WAVES : 0;
    for (const { dependencies } of cycle)
      for (const [other, urgency] of dependencies)
        if (urgency < belowUrgency) wave = Math.max(wave, (waves.get(other) ?? -1) + 1);
    for (const module of cycle) waves.set(module, wave);
    return { cycle, wave, position: positions.get(cycle[cycle.length - 1])! };
  });
  return placed.sort((a, b) => a.wave - b.wave || a.position - b.position).map(({ cycle }) => cycle);
}

/** Breaks the cycle at its least urgent imports; where all are alike, the module found last goes first. */
function orderWithin(cycle: readonly SourceModule[], belowUrgency: number): SourceModule[] {
  const members = new Set(cycle);
  const urgencies = cycle.flatMap(({ dependencies }) =>
    [...dependencies].flatMap(([other, urgency]) => (members.has(other) && urgency < belowUrgency ? urgency : [])),
  );
  if (new Set(urgencies).size <= 1) return [...cycle];
  const least = Math.max(...new Set(urgencies));
  return inWaves(cycle, least).flatMap((inner) => orderWithin(inner, least));
}

/** `modules` are in the order of discovery. */
export function checkingOrder(modules: readonly SourceModule[]): SourceModule[][] {
  return inWaves(modules.toReversed(), Infinity).map((cycle) => orderWithin(cycle, Infinity));
}
