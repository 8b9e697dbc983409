/** Pairs each `exercise` with its `solution`, and proves that the one fails and the other passes. */
import type { CheckRequest, Diagnostic } from "../../../checker/index.ts";
import { createAssistant, type Assistant, type Program } from "../../../checker/program/editing/assistant.ts";
import { cutOf } from "../claims/drawing.ts";
import { malformed, type Failure } from "../failure.ts";
import { isPython } from "../finding/languages.ts";
import { describeDiagnostic } from "../verdict/compare.ts";
import { endOf, type Block, type Example } from "../verdict/examples.ts";
import type { CheckedBlock } from "../verdict/judge.ts";
import { grade, usesOf } from "./grade.ts";

export interface Judged {
  readonly blocks: readonly CheckedBlock[];
  readonly failures: readonly Failure[];
}

/** Puts a variant of an example together as the example itself was. */
export type Assemble = (variant: Example) => { readonly request: CheckRequest; hear(): Judged };

/** It has no host, as in a browser. */
let assistant: Assistant | undefined;

/** By exercise. A solution belongs to the nearest exercise above it. */
export function pairSolutions(members: readonly Block[], problems: Failure[]): Map<Block, Block> {
  const solutions = new Map<Block, Block>();
  const isSolution = (block: Block | undefined): boolean => block?.attributes.switches.has("solution") === true;
  members.forEach((block, index) => {
    const complain = (message: string): void => void problems.push(malformed(block.metaLine, message));
    if (!isPython(block)) complain("An exercise and its solution must be Python");
    else if (!isSolution(block)) {
      if (!isSolution(members[index + 1])) complain('This exercise needs a block with "solution" below it');
    } else if (index === 0 || isSolution(members[index - 1]))
      complain('This solution needs a block with "exercise" above it');
    else if (cutOf(block.code) >= 0)
      complain("A solution stands in for what is below the exercise's cut, and can have no cut of its own");
    else solutions.set(members[index - 1], block);
  });
  return solutions;
}

function holding(block: Block, code: string): Block {
  return { ...block, code, python: { ...block.python, code } };
}

/** The exercise's folded lines, its file and its settings stay. */
function withInPlace(example: Example, exercise: Block, block: Block): Example {
  const cut = cutOf(exercise.code);
  const folded = cut < 0 ? [] : [holding(exercise, exercise.code.split("\n", cut + 1).join("\n"))];
  const settings = [...exercise.attributes.values].filter(([name]) => name !== "highlight");
  const attributes = { ...block.attributes, values: new Map([...settings, ...block.attributes.values]) };
  const replaced = (each: Block): Block[] => (each === exercise ? [...folded, { ...block, attributes }] : [each]);
  return new Map([...example].map(([path, blocks]) => [path, blocks.flatMap(replaced)]));
}

function programOf({ files, entry, flags = [] }: CheckRequest): Program {
  return { files, entry, flags };
}

/** Why a reader's browser would grade it wrongly, although the start has an error and the solution has none. */
function flawOf(start: Program, solution: Program, emptied: Program): string | undefined {
  assistant ??= createAssistant();
  const [before, after] = [start, solution].map(assistant.census);
  if (before.isBlocked) return "An exercise must be checked to its end, and an error stops this one early";
  if (after.errors > 0 || before.errors === 0)
    return "An exercise is graded in the reader's browser, so it cannot depend on a library or config file on this disk";
  const silencer = (["# type: ignore", "# mypy:"] as const).find((each) => usesOf(each, after) > usesOf(each, before));
  if (silencer) return `Adding "${silencer}" is no solution`;
  const isVoid = grade(assistant, { start, solution }, emptied).isSolved;
  return isVoid ? "Deleting the code would solve this exercise, since its solution keeps none of it" : undefined;
}

/** With lines counted in the page. */
function errorsIn({ blocks }: Judged): Diagnostic[] {
  return blocks.flatMap(({ diagnostics, line }) =>
    diagnostics.filter(({ severity }) => severity === "error").map((each) => ({ ...each, line: line + each.line })),
  );
}

function prove(example: Example, exercise: Block, solution: Block, start: Judged, assemble: Assemble): Judged {
  const solved = withInPlace(example, exercise, solution);
  const heard = assemble(solved).hear();
  // The other blocks' claims are about the start.
  const ownFailures = heard.failures.filter(({ line }) => line > solution.line && line <= endOf(solution));
  const errors = errorsIn(heard).map((error): Failure => ({
    line: error.line,
    kind: "unexpected",
    message: `With the solution at line ${solution.metaLine} in place, no error may be left`,
    actual: describeDiagnostic(error),
  }));
  const checked = heard.blocks.find(({ line }) => line === solution.line)!;
  if (errors.length > 0) return { blocks: [{ ...checked, isConclusive: false }], failures: errors };

  const [first, last, emptied] = [example, solved, withInPlace(example, exercise, holding(solution, ""))].map((each) =>
    programOf(assemble(each).request),
  );
  const isEditable = start.blocks.every(({ origin }) => origin?.isVerbatim);
  const flaw =
    errorsIn(start).length === 0
      ? "This exercise has no error to mend"
      : isEditable
        ? flawOf(first, last, emptied)
        : "An exercise must be a whole program, and not a transcript or a fragment";
  return { blocks: [checked], failures: [...ownFailures, ...(flaw ? [malformed(exercise.metaLine, flaw)] : [])] };
}

/** Adds to the verdict on an example the solution of its exercise, if it has one. */
export function withSolution(
  example: Example,
  start: Judged,
  solutions: ReadonlyMap<Block, Block>,
  assemble: Assemble,
): Judged {
  const [exercise, second] = [...example.values()].flat().filter((block) => solutions.has(block));
  if (!exercise) return start;
  if (second)
    return {
      ...start,
      failures: [...start.failures, malformed(second.metaLine, "An example can have only one exercise")],
    };
  const { blocks, failures } = prove(example, exercise, solutions.get(exercise)!, start, assemble);
  return {
    blocks: [
      ...start.blocks.map((block) => (block.line === exercise.line ? { ...block, solution: blocks[0] } : block)),
      ...blocks,
    ],
    failures: [...start.failures, ...failures],
  };
}
