/** Reads one file into a module that is ready for name resolution. */
import * as messages from "../../diagnostics/messages/program.ts";
import type { Options } from "../../diagnostics/options.ts";
import { createReporter } from "../../diagnostics/reporter.ts";
import { createUserModule, type UserModule } from "../../semantics/analyze.ts";
import { createFacts } from "../../semantics/facts.ts";
import { markSkippedBlocks } from "../../semantics/reachability.ts";
import type { ModuleNode } from "../../syntax/nodes.ts";
import { parseModule } from "../../syntax/parser.ts";
import { withInlineSettings } from "../options/configuration.ts";
import type { ModuleFile } from "./finder.ts";
import { skipIdleBodies } from "../running/idle-bodies.ts";
import { startOfLine } from "../running/places.ts";

export interface SourceModule extends UserModule {
  readonly source: string;
  /** It is checked for its types, but its errors are not shown. */
  readonly isSilent: boolean;
  /** The user's modules that it imports, each with its most urgent import. */
  readonly dependencies: Map<SourceModule, number>;
  importsLibrary: boolean;
}

/** An `outline` is silent too, and leaves its definitions unread. */
export type Role = "own" | "silent" | "outline";

export function readModule(
  name: string,
  file: ModuleFile,
  source: string,
  configured: Options,
  role: Role,
): SourceModule {
  const [isSilent, isOutline] = [role !== "own", role === "outline"];
  const reporter = createReporter();
  const facts = createFacts();
  const isStub = file.kind === "stub";
  const options = withInlineSettings(configured, source, reporter);
  const { module, problems } = parseModule(source, {
    minorVersion: isStub ? Infinity : options.pythonVersion[1],
    isOutline,
  });
  for (const { text, at, isBlocker } of problems) reporter.error(messages.syntaxError(text), at, { isBlocker });
  if (options.allowRedefinition && !options.localPartialTypes)
    reporter.error(messages.REDEFINITION_NEEDS_LOCAL_PARTIALS, startOfLine(1));

  const whole = wholeFileIgnore(module);
  if (whole?.codes.length) reporter.error(messages.codedFileIgnore(whole.codes), startOfLine(whole.line));
  const node = whole ? { ...module, body: { ...module.body, statements: [] }, ignoreComments: [] } : module;
  markSkippedBlocks(node.body.statements, options, facts, "module");
  if (!isOutline && (isSilent || options.ignoreErrors)) skipIdleBodies(node.body.statements, facts);
  const definition = createUserModule({
    name,
    path: file.path,
    node: file.kind === "namespace" ? undefined : node,
    isStub,
    isPackage: file.isPackage,
  });
  return {
    definition,
    options,
    reporter,
    facts,
    source,
    isSilent,
    dependencies: new Map(),
    importsLibrary: false,
  };
}

/** A `# type: ignore` before the first statement leaves the whole file unread. */
function wholeFileIgnore({ body, ignoreComments }: ModuleNode): ModuleNode["ignoreComments"][number] | undefined {
  const [first] = body.statements;
  const start = (first?.kind === "function" || first?.kind === "class" ? first.decorators[0] : undefined) ?? first;
  return start && ignoreComments[0]?.line < start.line ? ignoreComments[0] : undefined;
}

export function hasBlocker({ reporter }: SourceModule): boolean {
  return reporter.reports.some((report) => report.isBlocker);
}
