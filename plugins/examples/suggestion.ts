/** Finds the name that a mistyped one was meant to be. */
import { distance } from "fastest-levenshtein";

export function nearest(typed: string, names: readonly string[]): string | undefined {
  const away = (name: string): number => distance(typed.toLowerCase(), name.toLowerCase());
  const near = names.filter(
    (name) => away(name) <= Math.max(2, name.length / 3) || (typed.length > 3 && name.startsWith(typed)),
  );
  return near.sort((a, b) => away(a) - away(b)).at(0);
}

/** Ends a message with `; did you mean "x"?`, or with nothing if no name is near. */
export function didYouMean(typed: string, names: readonly string[]): string {
  const meant = nearest(typed, names);
  return meant === undefined ? "" : `; did you mean "${meant}"?`;
}
