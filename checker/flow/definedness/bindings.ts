/** Which names of one scope have a value at the point in hand, on some paths or on all. */
import type { NameExpression } from "../../syntax/nodes.ts";

/** One way through a branching statement. It holds only what it adds to the path around it. */
export interface Path {
  /** True for a name that is bound however the path was taken. */
  readonly names: Map<string, boolean>;
  /** It has left by `return`, `raise` or the like, and says nothing of what follows. */
  hasLeft: boolean;
}

export interface Bindings {
  readonly kind: "module" | "class" | "function" | "comprehension";
  /** For each enclosing branching statement, its paths so far; the last is the one in hand. */
  readonly forks: Path[][];
  /** Reads of names that had no binding yet. They are errors if the scope binds the name later. */
  readonly earlyReads: Map<string, NameExpression[]>;
  /** The scope whose bindings a comprehension sees, since it runs at once. */
  readonly outer: Bindings | undefined;
}

export const newPath = (): Path => ({ names: new Map(), hasLeft: false });

export function createBindings(kind: Bindings["kind"], outer?: Bindings): Bindings {
  return { kind, forks: [[newPath()]], earlyReads: new Map(), outer };
}

export function currentPath({ forks }: Bindings): Path {
  const paths = forks[forks.length - 1];
  return paths[paths.length - 1];
}

export type Boundness = "always" | "sometimes" | "on-another-path" | "never";

export function boundness(bindings: Bindings, name: string): Boundness {
  let isOnPath = false;
  let isOnAnother = false;
  for (let depth = 0; depth < bindings.forks.length; depth++) {
    const paths = bindings.forks[depth];
    const isCertain = paths[paths.length - 1].names.get(name);
    if (isCertain) return "always";
    isOnPath ||= isCertain === false;
    for (let index = paths.length - 2; index >= 0 && !isOnAnother; index--) isOnAnother = paths[index].names.has(name);
  }
  const outer = bindings.outer ? boundness(bindings.outer, name) : "never";
  if (outer === "always") return outer;
  if (isOnPath || outer === "sometimes") return "sometimes";
  return isOnAnother ? "on-another-path" : "never";
}

/** Walks each alternative as a path of its own, and keeps what the paths that go on have in common. */
export function fork(bindings: Bindings, alternatives: readonly (() => void)[]): void {
  const paths: Path[] = [];
  bindings.forks.push(paths);
  for (const walk of alternatives) {
    paths.push(newPath());
    walk();
  }
  bindings.forks.pop();
  const merged = currentPath(bindings);
  const live = paths.filter(({ hasLeft }) => !hasLeft);
  // What follows is then no part of any of them, even if a `break` leads there.
  if (live.length === 0) return void (merged.hasLeft = true);
  const settle = (_: boolean, name: string): void => {
    if (!merged.names.get(name))
      merged.names.set(
        name,
        live.every(({ names }) => names.get(name)),
      );
  };
  for (const path of paths) path.names.forEach(settle);
}

/** The names that may be bound on the path in hand. */
export function namesInReach({ forks }: Bindings): Set<string> {
  return new Set(forks.flatMap((paths) => [...paths[paths.length - 1].names.keys()]));
}
