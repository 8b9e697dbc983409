/** Runs a property with a fixed seed, or for as long as TYPEPROOF_FUZZ_SECONDS says with fresh ones. */
import fc from "fast-check";

const SECONDS = Number(process.env.TYPEPROOF_FUZZ_SECONDS ?? 0);

/** For the test that calls `fuzz`. */
export const FUZZ_TIMEOUT = (SECONDS + 300) * 1000;

export function fuzz<T>(inputs: fc.Arbitrary<T>, quickRuns: number, holds: (input: T) => void) {
  const property = fc.property(inputs, holds);
  const end = Date.now() + SECONDS * 1000;
  let runs = 0;
  do {
    fc.assert(property, { numRuns: quickRuns, ...(SECONDS === 0 && { seed: 1 }) });
    runs += quickRuns;
  } while (Date.now() < end);
  if (SECONDS > 0) console.log(`${runs} inputs in ${SECONDS} s`);
}

/** One of the samples, with some of its text replaced by the given scraps. */
export function mutated(samples: readonly string[], scraps: readonly string[]) {
  const change = fc.tuple(
    fc.noBias(fc.nat()),
    fc.nat(4),
    fc.oneof({ arbitrary: fc.constantFrom(...scraps), weight: 9 }, fc.string({ unit: "binary", maxLength: 2 })),
  );
  return fc.tuple(fc.noBias(fc.constantFrom(...samples)), fc.array(change, { maxLength: 6 })).map(([sample, changes]) =>
    changes.reduce((text, [place, length, scrap]) => {
      const at = place % (text.length + 1);
      return text.slice(0, at) + scrap + text.slice(at + length);
    }, sample),
  );
}
