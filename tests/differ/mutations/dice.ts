/** Choices that follow from a seed. */
import { createHash } from "node:crypto";
import type { Edit, Outline } from "../outline.ts";

/** Gives nothing from an empty list. */
export type Pick = <T>(items: readonly T[]) => T | undefined;

export function createPick(seed: string): Pick {
  let throws = 0;
  return (items) => items[createHash("sha1").update(`${seed}/${throws++}`).digest().readUInt32BE() % items.length];
}

/** Gives nothing if the program has no place for it. `donor` is another program. */
export type Mutation = (program: Outline, pick: Pick, donor: Outline) => readonly Edit[] | undefined;
