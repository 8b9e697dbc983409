/** Messages about names that are read where they may have no value. */
import type { Message } from "../reporter.ts";

export const usedBeforeDefinition = (name: string): Message => ({
  text: `Name "${name}" is used before definition`,
  code: "used-before-def",
});
export const possiblyUndefined = (name: string): Message => ({
  text: `Name "${name}" may be undefined`,
  code: "possibly-undefined",
});
