/** Turns one configuration into the function that verifies its pages. Whatever a setting switches on is set up here. */
import { join } from "node:path";
import type { Checker } from "../../../checker/index.ts";
import type { Configuration } from "../settings/configuration.ts";
import { libraryOf, type Library } from "./library.ts";
import { createResolver, withLinks } from "../references/resolve.ts";
import { withOutcomes } from "../runtime/claims.ts";
import { readRecord, RECORD_NAME, type RunRecord } from "../runtime/record.ts";
import { verifyPage, type PageVerdict } from "./verify.ts";

export interface Project {
  readonly configuration: Configuration;
  /** The files besides pages and config files that its verdicts depend on. Some may not exist. */
  readonly inputs: readonly string[];
  readonly library: Library;
  /** `path` is the one to show in reports. */
  verify(path: string, text: string): PageVerdict;
}

export function openProject(configuration: Configuration, checker: Checker): Project {
  const recordPath = join(configuration.root, RECORD_NAME);
  const resolver = createResolver(configuration.inventories);
  const library = libraryOf(configuration);
  const withLibrary: Checker = { check: (request) => checker.check(library.complete(request)) };
  let record: RunRecord | undefined;

  function verify(path: string, text: string): PageVerdict {
    library.current();
    const verdict = withLinks(verifyPage(withLibrary, path, text, configuration), resolver);
    return verdict.programs?.length ? withOutcomes(verdict, (record ??= readRecord(recordPath))) : verdict;
  }

  return { configuration, inputs: [recordPath, ...Object.values(configuration.inventories ?? {})], library, verify };
}
