/** Cuts disagreements down to a few lines with the same cause. All go in step, so that they share runs of mypy. */
import { blocksOf } from "../../checker/syntax/walk.ts";
import { titleOf } from "./causes.ts";
import type { Disagreement, Judge } from "./judge.ts";
import { applyEdits, linesOf, outline, removal, type Edit, type Outline, type Placed } from "./outline.ts";

/** Each round costs mypy one program for every statement that is left. */
const MAX_ROUNDS = 4;

const wordsIn = (text: string) => text.match(/\w+/g) ?? [];

function namesBoundBy(program: Outline, { node }: Placed) {
  if (node.kind === "function" || node.kind === "class") return [node.name];
  if (node.kind === "assign") return node.targets.flatMap((target) => wordsIn(program.textOf(target)));
  if (node.kind === "import-from") return node.isStar ? ["*"] : node.names.map(({ name, alias }) => alias ?? name);
  return node.kind === "expression" ? [] : wordsIn(program.textOf(node));
}

/** A first guess that saves most trials: the top-level statement with the difference, and those that it names. */
function unrelatedTo(program: Outline, line = 0): Edit[] {
  const top = program.statements.filter(({ indent }) => !indent);
  const needed = new Set(top.filter(({ node }) => node.endLine >= line).slice(0, 1));
  for (const { start, end } of needed) {
    const words = new Set(["*", ...wordsIn(program.source.slice(start, end))]);
    for (const each of top) if (namesBoundBy(program, each).some((name) => words.has(name))) needed.add(each);
  }
  return top.filter((each) => !needed.has(each)).map(removal);
}

function withoutRemarks(source: string) {
  const program = outline(source);
  const remarks = program?.comments.filter((each) => !/^# *(?:type|mypy):/.test(program.textOf(each))) ?? [];
  const edits = remarks.flatMap((each) => (program ? { ...program.rangeOf(each), text: "" } : []));
  return applyEdits(source, edits).replaceAll(/\s+\n/g, "\n").trimStart();
}

/** Each removes a statement, a decorator or a flag, or puts a block in the place of the statement around it. */
function cutsOf(program: Outline): Edit[] {
  const unwrapped = program.statements.flatMap((outer) => {
    const first = blocksOf(outer.node).at(0)?.statements[0];
    const inner = program.statements.find(({ node }) => node === first)?.siblings;
    return inner ? { ...outer, text: inner.map((each) => linesOf(program, each, outer.indent)).join("") } : [];
  });
  const lines = [...program.source.matchAll(/^(?:# mypy:| *@).*\n/gm)];
  return [
    ...program.statements.filter(({ node }) => node.kind !== "pass").map(removal),
    ...lines.map(({ 0: text, index }) => ({ start: index, end: index + text.length, text: "" })),
    ...unwrapped,
  ].filter(({ start, end, text }) => text.length < end - start);
}

/** Cuts that hold alone may not hold together, so ever fewer of them are tried at once. */
function combinations(cuts: readonly Edit[]) {
  const apart: Edit[] = [];
  for (const cut of cuts) if (apart.every(({ start, end }) => end <= cut.start || cut.end <= start)) apart.push(cut);
  return apart.flatMap((_, index) => [apart.slice(0, index + 1), apart.slice(index)]);
}

/** Proposes sources, and is told the disagreement of each that keeps the cause. */
type Search = Generator<readonly string[], Disagreement, readonly (Disagreement | undefined)[]>;

function* search(start: Disagreement): Search {
  let best = start;
  const take = (results: readonly (Disagreement | undefined)[]) => {
    for (const each of results) if (each && each.program.source.length < best.program.source.length) best = each;
  };
  const whole = outline(start.program.source);
  const guesses = [whole ? unrelatedTo(whole, start.difference.line) : [], []];
  take(yield guesses.map((edits) => withoutRemarks(applyEdits(start.program.source, edits))));
  for (let round = 0; round < MAX_ROUNDS; round++) {
    const { source } = best.program;
    const program = outline(source);
    const cuts = program ? cutsOf(program) : [];
    const results = yield cuts.map((cut) => applyEdits(source, [cut]));
    const good = cuts.filter((_, index) => results[index]);
    if (good.length === 0) break;
    take(results);
    take(yield combinations(good).map((edits) => applyEdits(source, edits)));
  }
  return best;
}

export function shrink(judge: Judge, disagreements: readonly Disagreement[]): Disagreement[] {
  const searches = disagreements.map(search);
  let steps = searches.map((each) => each.next([]));
  while (steps.some(({ done }) => !done)) {
    const trials = steps.map((step, index) =>
      (step.done ? [] : step.value).map((source) => ({ ...disagreements[index].program, source })),
    );
    const valid = trials.flat().filter(({ source }) => outline(source));
    const verdicts = new Map(judge(valid).map((verdict, index) => [valid[index], verdict]));
    steps = steps.map((step, index) => {
      const title = titleOf(disagreements[index].difference);
      const results = trials[index].map((trial) => verdicts.get(trial));
      const kept = results.map((each) =>
        typeof each === "object" && titleOf(each.difference) === title ? each : undefined,
      );
      return step.done ? step : searches[index].next(kept);
    });
  }
  return steps.flatMap((step) => (step.done ? step.value : []));
}
