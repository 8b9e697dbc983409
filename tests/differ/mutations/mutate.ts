/** Makes a round's programs from a seed. Each parses, and differs from the one that it was made from. */
import { applyEdits, outline } from "../outline.ts";
import type { Program } from "../programs.ts";
import { createPick, type Mutation, type Pick } from "./dice.ts";
import * as expressions from "./expressions.ts";
import * as statements from "./statements.ts";

export const MUTATIONS: Readonly<Record<string, Mutation>> = { ...expressions, ...statements };

/** A mutation may find no place, or break the syntax; then another is tried. */
const MAX_TRIES = 100;

function mutateOnce(program: Program, donor: Program, pick: Pick): Program {
  const [own, other] = [outline(program.source), outline(donor.source)];
  for (let tries = 0; own && other && tries < MAX_TRIES; tries++) {
    const kind = pick(Object.keys(MUTATIONS)) ?? "";
    const source = applyEdits(program.source, MUTATIONS[kind](own, pick, other) ?? []);
    if (source !== program.source && outline(source)) return { ...program, name: `${program.name} +${kind}`, source };
  }
  throw new Error(`No mutation applies to ${program.name}`);
}

/** The first programs of a round are the same whatever its size. */
export function mutants(programs: readonly Program[], seed: string, count: number): Program[] {
  return Array.from({ length: count }, (_, index) => {
    const pick = createPick(`${seed}/${index}`);
    const any = () => pick(programs) ?? programs[0];
    let program = any();
    for (let left = pick([1, 2, 3]) ?? 1; left > 0; left--) program = mutateOnce(program, any(), pick);
    return program;
  });
}
