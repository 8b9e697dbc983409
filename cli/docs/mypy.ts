/** `typeproof docs --engine mypy`: the same verifier, with an installed mypy in place of our checker. */
import { createMypyChecker, requestsOf } from "../../plugins/examples/mypy/engine.ts";
import type { Options } from "../../plugins/examples/settings/options.ts";
import { createVerifier, orUnreadable, type Verifier } from "../../plugins/examples/verdict/verifier.ts";

export function createMypyVerifier(options: Options, pages: readonly string[]): Verifier {
  const project = pages.length > 0 ? createVerifier(options, process.cwd()).projectOf(pages[0]) : undefined;
  const checker = createMypyChecker(project?.configuration);
  console.error(`The checker is mypy ${checker.mypy.version}, in ${checker.mypy.python}.`);
  checker.prepare(
    requestsOf((recorder) => {
      const verifier = createVerifier(options, process.cwd(), recorder);
      for (const page of pages) orUnreadable(page, () => verifier.verify(page));
    }),
  );
  return createVerifier(options, process.cwd(), checker);
}
