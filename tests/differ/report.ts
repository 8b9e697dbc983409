/** Groups disagreements by cause, and writes them out. */
import { KINDS, titleOf } from "./causes.ts";
import type { Disagreement } from "./judge.ts";

/** The worst kind first, and in each kind the commonest cause. A group starts with its shortest program. */
export function groupByCause(disagreements: readonly Disagreement[]): Disagreement[][] {
  const groups = new Map<string, Disagreement[]>();
  for (const each of disagreements.toSorted((a, b) => a.program.source.length - b.program.source.length)) {
    const title = titleOf(each.difference);
    groups.set(title, [...(groups.get(title) ?? []), each]);
  }
  const rank = ([{ difference }]: readonly Disagreement[]) => KINDS.indexOf(difference.kind);
  return [...groups.values()].sort((a, b) => rank(a) - rank(b) || b.length - a.length);
}

function exampleText({ program, difference }: Disagreement) {
  const lines = program.source.trimEnd().split("\n");
  return [
    `-- ${[program.name, ...program.flags].join(" ")}`,
    ...lines.map((line, index) => `${String(index + 1).padStart(3)} ${line}`),
    ...difference.missing.map((line) => `only mypy: ${line}`),
    ...difference.extra.map((line) => `only ours: ${line}`),
  ].join("\n");
}

export function groupText(group: readonly Disagreement[], examples: number) {
  return [`== ${group.length} × ${titleOf(group[0].difference)}`, ...group.slice(0, examples).map(exampleText)].join(
    "\n",
  );
}
