/** Draws what Run found as a drawn example shows its recorded runs: rows by version, and a note where it raised. */
import { element } from "../editor/elements.ts";
import type { Ending } from "./sandbox.ts";

export interface Raised {
  readonly file: string;
  readonly line: number;
  readonly text: string;
}

export interface Report {
  readonly rows: readonly Node[];
  readonly raised: readonly Raised[];
}

const UNIMPORTED_REVEAL = "NameError: name 'reveal_type' is not defined";

export function drawRow(who: string, ...what: (Node | string)[]): HTMLElement {
  return element("tr", {}, element("th", { scope: "row" }, who), element("td", {}, ...what));
}

function drawEnding({ raised, printed, cause }: Ending): (Node | string)[] {
  const part = (className: string, ...children: (Node | string)[]): Node => element("div", { className }, ...children);
  const output = printed ? element("samp", {}, printed) : undefined;
  if (cause !== undefined) return [part("typeproof-fails", cause)];
  if (raised === undefined)
    return [part("typeproof-passes typeproof-printed", ...(output ? ["Runs, and prints ", output] : ["Runs"]))];
  return [
    output ? part("typeproof-printed", "Prints ", output) : "",
    part("typeproof-raises", element("samp", {}, raised)),
    raised.startsWith(UNIMPORTED_REVEAL) ? "Only the checker knows this name without an import from typing." : "",
  ];
}

/** Versions on which the program did the same thing share a row. */
export function reportOn(endings: readonly (readonly [version: string, ending: Ending])[]): Report {
  const groups = new Map<string, { versions: string[]; ending: Ending }>();
  for (const [version, ending] of endings) {
    const key = JSON.stringify(ending);
    groups.set(key, { versions: [...(groups.get(key)?.versions ?? []), version], ending });
  }
  const named = [...groups.values()].map(({ versions, ending }) => ({ who: `Python ${versions.join(", ")}`, ending }));
  return {
    rows: named.map(({ who, ending }) => drawRow(who, ...drawEnding(ending))),
    raised: named.flatMap(({ who, ending: { raised, at } }) => {
      const place = /^(.*):([1-9]\d*)$/.exec(at?.at(-1) ?? "");
      if (!raised || !place) return [];
      return { file: place[1], line: Number(place[2]), text: `raises ${raised.split(":")[0]} on ${who}` };
    }),
  };
}
