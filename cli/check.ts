/** `typeproof check`: checks Python files on disk, with mypy's output and exit codes. */
import { configure, type Configuration } from "../checker/program/options/configuration.ts";
import { createFiles, type Files } from "../checker/program/modules/files.ts";
import { splitArguments } from "../checker/program/options/flags.ts";
import { createSession } from "../checker/program/running/session.ts";
import { OptionsError } from "../checker/program/options/settings.ts";
import { SourcesError } from "../checker/program/modules/sources.ts";
import { createDiskHost } from "../host/disk.ts";
import { entriesOf, type Entry } from "./check/entries.ts";
import { jsonLines } from "./check/json.ts";
import { currentTerminal, type Terminal } from "./check/terminal.ts";
import { styleFor, summaryLine, textLines } from "./check/text.ts";

interface Outcome {
  readonly entries: readonly Entry[];
  /** Absent if an error stopped the check. */
  readonly sourceCount: number | undefined;
  /** A source could not be found or read, which mypy says on the error stream. */
  readonly isUnreadable?: boolean;
}

export async function runCheck(words: readonly string[], terminal: Terminal = currentTerminal()): Promise<number> {
  const started = performance.now();
  const files = createFiles({}, createDiskHost(terminal.folder, terminal.variables));
  const { flags, paths, layer } = splitArguments(words.flatMap((word) => withArgumentFile(word, files)));
  if (layer.has("help") || layer.has("version")) {
    const { HELP, version } = await import("./check/help.ts");
    terminal.print(layer.has("help") ? HELP : version());
    return 0;
  }
  const configuration = configure(flags, files);
  const { settings } = configuration;
  const isJson = settings.get("output") === "json";
  const isPerFile = settings.get("junit_format") === "per_file";
  for (const warning of configuration.warnings) terminal.warn(warning);

  const { entries, sourceCount, isUnreadable } = check(files, paths, configuration);
  const style = styleFor(settings, terminal);
  const lines = isJson ? jsonLines(entries) : entries.flatMap((entry) => textLines(entry, style));
  if (isUnreadable && !isJson) terminal.warn(lines.splice(0).join("\n"));
  if (!isJson && settings.get("error_summary") !== false) lines.push(summaryLine(entries, sourceCount, style));
  if (lines.length > 0) terminal.print(lines.join("\n"));

  const junitFile = settings.get("junit_xml") as string | undefined;
  if (junitFile) {
    const { writeJunit } = await import("./check/junit.ts");
    const seconds = (performance.now() - started) / 1000;
    writeJunit(files.absolute(junitFile), entries, { style, seconds, isPerFile, target: configuration.global });
  }
  return sourceCount === undefined ? 2 : Number(entries.some(({ severity }) => severity === "error"));
}

/** `@name` stands for the lines of that file, which may name further files. */
function withArgumentFile(word: string, files: Files, open: readonly string[] = []): string[] {
  if (!/^@\S+$/.test(word)) return [word];
  const name = word.slice(1);
  const path = files.absolute(name);
  if (open.includes(path)) throw new OptionsError(`The arguments in '${name}' lead back to that file`);
  const text = files.read(name);
  if (text === undefined) throw new OptionsError(`Cannot read the arguments in '${name}'`);
  return text.split(/\r?\n/).flatMap((line) => (line ? withArgumentFile(line, files, [...open, path]) : []));
}

function check(files: Files, paths: readonly string[], configuration: Configuration): Outcome {
  try {
    const run = createSession().run(files, paths, configuration);
    if (run.sourceCount === 0) throw new OptionsError("Missing target module, package, files, or command.");
    return { entries: entriesOf(run, configuration, files), sourceCount: run.isBlocked ? undefined : run.sourceCount };
  } catch (error) {
    if (!(error instanceof SourcesError)) throw error;
    const { file, lines } = error;
    const entries = lines.map((message, index): Entry => ({
      file,
      line: 0,
      severity: index === 0 ? "error" : "note",
      message,
    }));
    return { entries, sourceCount: undefined, isUnreadable: lines.length === 1 };
  }
}
