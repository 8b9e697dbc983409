/** The stubs as they are shipped: deflated in volumes of several modules, each inflated when one of them is first wanted. */

export interface CompressedStubs {
  /** In base 64. */
  readonly volumes: readonly string[];
  /** Where each module lies in the text of its volume. */
  readonly places: readonly (readonly [name: string, place: readonly [volume: number, start: number, end: number]])[];
}

export function openStubs(
  { volumes, places }: CompressedStubs,
  inflate: (volume: string) => string,
): Pick<ReadonlyMap<string, string>, "get" | "has" | "keys"> {
  const byName = new Map(places);
  const texts: string[] = [];

  function get(name: string): string | undefined {
    const place = byName.get(name);
    if (!place) return undefined;
    const [volume, start, end] = place;
    return (texts[volume] ??= inflate(volumes[volume])).slice(start, end);
  }

  return { get, has: (name) => byName.has(name), keys: () => byName.keys() };
}
