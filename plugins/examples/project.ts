/** Turns one configuration into the function that verifies its pages. Whatever a setting switches on is set up here. */
import type { Checker } from "../../checker/index.ts";
import type { Configuration } from "./configuration.ts";
import { verifyPage, type PageVerdict } from "./verify.ts";

export interface Project {
  readonly configuration: Configuration;
  /** `path` is the one to show in reports. */
  verify(path: string, text: string): PageVerdict;
}

export function openProject(configuration: Configuration, checker: Checker): Project {
  return { configuration, verify: (path, text) => verifyPage(checker, path, text, configuration) };
}
