/** Mutates the project's own examples, and expects an answer for each. */
import fc from "fast-check";
import { expect, test } from "vitest";
import { createChecker } from "../../checker/index.ts";
import { parseModule } from "../../checker/syntax/parser.ts";
import { fuzz, FUZZ_TIMEOUT, mutated } from "../support/fuzzing.ts";
import { mutateProgram } from "../support/mutation.ts";
import { requestsInPages } from "../support/requests.ts";

const requests = requestsInPages().filter(({ entry }) => entry.length > 0);
const programs = requests.map(({ files, entry }) => files[entry[0]]);
const SCRAPS = [
  "",
  "(",
  "]",
  "{",
  "}",
  '"',
  "'''",
  'f"{',
  "\\",
  "\n",
  "\n  ",
  ":",
  ",",
  "*",
  "lambda",
  "# type: (",
  "0x",
  "\0",
  "😀",
];

test("the parser never throws", { timeout: FUZZ_TIMEOUT }, () => {
  fuzz(mutated(programs, SCRAPS), 5000, (program) => {
    expect(parseModule(program).module.kind).toBe("module");
  });
});

test("the checker never fails within", { timeout: FUZZ_TIMEOUT }, () => {
  const checker = createChecker();
  const number = fc.noBias(fc.nat());
  const changes = fc.array(fc.tuple(number, number, number, number), { minLength: 2, maxLength: 10 });
  const inputs = fc.tuple(number, number, changes, fc.boolean()).map(([which, donor, steps, isStrict]) => {
    const { files, entry, flags = [] } = requests[which % requests.length];
    const text = mutateProgram(files[entry[0]], programs[donor % programs.length], steps);
    return { files: { ...files, [entry[0]]: text }, entry, flags: isStrict ? [...flags, "--strict"] : flags };
  });
  fuzz(inputs, 1500, (request) => {
    const { diagnostics } = checker.check({ ...request, hovers: true });
    const faults = diagnostics.filter(
      ({ code, message }) => code === "internal" || message.includes("limit of this checker"),
    );
    expect(faults).toEqual([]);
  });
});
