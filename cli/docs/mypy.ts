/** `typeproof docs --engine mypy`: the same verifier, with an installed mypy in place of our checker. */
import { askMypy, requestsOf } from "../../plugins/examples/mypy/engine.ts";
import { findMypy } from "../../plugins/examples/mypy/find.ts";
import type { Options } from "../../plugins/examples/settings/options.ts";
import { createVerifier, orUnreadable, type Verifier } from "../../plugins/examples/verdict/verifier.ts";

export async function createMypyVerifier(options: Options, pages: readonly string[]): Promise<Verifier> {
  const mypy = findMypy();
  console.error(`The checker is mypy ${mypy.version}, in ${mypy.python}.`);
  const requests = requestsOf((checker) => {
    const verifier = createVerifier(options, process.cwd(), checker);
    for (const page of pages) orUnreadable(page, () => verifier.verify(page));
  });
  return createVerifier(options, process.cwd(), await askMypy(mypy, requests));
}
