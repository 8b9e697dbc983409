/** Tells whether the setting `exclude` leaves a page out. */
import { relative, sep } from "node:path";
import picomatch from "picomatch";
import type { Configuration } from "./configuration.ts";

/** As in `.gitignore`, a glob with no slash inside holds at any depth, and a folder stands for all that is in it. */
function spelledOut(glob: string): string[] {
  const bare = glob.replace(/\/+$/, "");
  const anchored = bare.includes("/") ? bare.replace(/^\.?\//, "") : `**/${bare}`;
  return [anchored, `${anchored}/**`];
}

/** It takes an absolute path. */
export function createExclusionTest({ exclusions = [] }: Configuration): (path: string) => boolean {
  const tests = exclusions.map(({ root, globs }) => {
    const isMatch = picomatch(globs.filter(Boolean).flatMap(spelledOut), { dot: true, nonegate: true });
    // A glob that starts at any depth also reaches a page outside its folder.
    return (path: string) =>
      [relative(root, path), relative(root, path).replace(/^(?:\.\.[\\/])+/, "_/")].some((each) =>
        isMatch(each.replaceAll(sep, "/")),
      );
  });
  return (path) => tests.some((test) => test(path));
}
