/** Draws what an example did when it was run: a note at the line that raised, and a table by version below the code. */
import type { Element } from "hast";
import { h } from "hastscript";
import { counted } from "../examples/report/report.ts";
import type { SharedOutcome } from "../examples/runtime/claims.ts";
import { byVersion } from "../examples/runtime/record.ts";
import type { CheckedBlock } from "../examples/verdict/verify.ts";

/** Three or more versions in a row become a range. */
function listed(versions: readonly string[]): string {
  const minors = versions.map((version) => Number(version.split(".")[1]));
  const starts = [...minors.keys()].filter((index) => minors[index] !== minors[index - 1] + 1);
  const rows = starts.map((start, index) => versions.slice(start, starts[index + 1]));
  return rows.map((row) => (row.length > 2 ? `${row[0]} to ${row.at(-1)}` : row.join(", "))).join(", ");
}

/** The versions of Python that can be targeted. */
const SUPPORTED = ["3.10", "3.11", "3.12", "3.13", "3.14"];

/** A bare list would read as "and not on the others". */
function where(versions: readonly string[], run: readonly string[]): string {
  if (versions.length < run.length || run.length === 1) return `Python ${listed(versions)}`;
  const every = SUPPORTED.every((version) => run.includes(version)) ? "every version" : "every version that was run";
  return `${every} (${listed(versions)})`;
}

/** `line` counts within the block as written. */
export function drawRaised({ runs }: CheckedBlock, line: number): Element[] {
  const here = (runs?.raisedHere ?? []).filter((each) => each.line === line);
  const nameOf = ({ raised = "" }: SharedOutcome): string => raised.split(":")[0];
  return [...new Set(here.map(nameOf))].map((name) => {
    const versions = here.filter((each) => nameOf(each) === name).flatMap((each) => each.versions);
    const text = `raises ${name} on ${where(versions.sort(byVersion), runs?.versions ?? [])}`;
    return h("div.typeproof-raised", text);
  });
}

function drawRow(who: string, what: readonly (Element | undefined)[]): Element {
  return h("tr", [h("th", { scope: "row" }, who), h("td", ...what)]);
}

function drawOutcome({ versions, raised, printed }: SharedOutcome): Element {
  const output = printed === undefined ? undefined : h("samp", printed);
  return drawRow(
    `Python ${listed(versions)}`,
    raised === undefined
      ? [h("div.typeproof-passes.typeproof-printed", output ? ["Runs, and prints ", output] : "Runs")]
      : [output && h("div.typeproof-printed", ["Prints ", output]), h("div.typeproof-raises", h("samp", raised))],
  );
}

export function drawOutcomes({ runs }: CheckedBlock): Element | undefined {
  if (!runs?.table?.length) return undefined;
  const { table, checkerErrors } = runs;
  const verdict =
    checkerErrors > 0
      ? h("div.typeproof-fails", counted(checkerErrors, "error"))
      : h("div.typeproof-passes", "No errors");
  return h("table.typeproof-outcomes", { ariaLabel: "What the checker says, and what happens when the example runs" }, [
    h("tbody", [drawRow("Type checker", [verdict]), ...table.map(drawOutcome)]),
  ]);
}
