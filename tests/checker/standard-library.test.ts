import { expect, test } from "vitest";
import { createChecker } from "../../checker/index.ts";
import { DEFAULT_OPTIONS } from "../../checker/program/options/settings.ts";
import { openStandardLibrary } from "../../checker/program/modules/standard-library.ts";
import { STUBS } from "../../typeshed/generated/stubs.ts";

/** To use every name and every class member is slow, so by default each version does that for a fifth of the modules. */
const IS_EXHAUSTIVE = Boolean(process.env.TYPEPROOF_EXHAUSTIVE);
const MINORS = [10, 11, 12, 13, 14];

test.each(MINORS)("every module of 3.%i can be imported, and its names have types", (minor) => {
  const library = openStandardLibrary({ ...DEFAULT_OPTIONS, pythonVersion: [3, minor] });
  const names = [...STUBS.keys()].filter((name) => library.findModule(name));
  expect(names.length).toBeGreaterThan(500);

  const files = Object.fromEntries(
    names.map((name, index) => {
      const { members } = library.findModule(name)!;
      const visible = [...members.keys()].filter((key) => members.get(key)?.isHidden === false);
      const uses = visible.flatMap((key) => {
        const { definition } = members.get(key)!;
        const inner =
          definition.kind === "class" && definition.moduleName === name ? [...definition.members.keys()] : [];
        return [key, ...inner.map((member) => `${key}.${member}`)].map((each) => `reveal_type(module.${each})`);
      });
      const isInTurn = IS_EXHAUSTIVE || index % MINORS.length === MINORS.indexOf(minor);
      return [`m${index}.py`, [`import ${name} as module`, ...(isInTurn ? uses : [])].join("\n")];
    }),
  );
  const { diagnostics, isBlocked } = createChecker().check({
    files,
    entry: Object.keys(files),
    flags: [`--python-version=3.${minor}`],
  });
  const faults = diagnostics.filter(({ code = "" }) => /^(internal|syntax|import|name-defined|has-type)/.test(code));
  expect({ faults, isBlocked }).toEqual({ faults: [], isBlocked: false });
  expect(diagnostics.length).toBeGreaterThan(3000);
});
