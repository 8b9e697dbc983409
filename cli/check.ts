/** `typeproof check`: checks Python files on disk, with mypy's output and exit codes. */
import { createChecker, type Diagnostic } from "../checker/index.ts";
import { splitArguments } from "../checker/program/flags.ts";
import type { Layer } from "../checker/program/settings.ts";
import { createDiskHost } from "../host/disk.ts";
import { findFiles, InputError } from "../plugins/examples/disk.ts";
import { counted } from "../plugins/examples/report.ts";

function lineFor(
  { file, line, column, endLine, endColumn, severity, message, code }: Diagnostic,
  layer: Layer,
): string {
  const detail = layer.get("show_error_end")
    ? [column, endLine, endColumn]
    : layer.get("show_column_numbers")
      ? [column]
      : [];
  const place = [file, line, ...detail].filter((part) => part !== undefined).join(":");
  return `${place}: ${severity}: ${message}${code && !layer.get("hide_error_codes") ? `  [${code}]` : ""}`;
}

export function runCheck(words: readonly string[]): number {
  const { flags, paths, layer } = splitArguments(words);
  const found = findFiles(paths.length > 0 ? paths : ["."], [".py", ".pyi"]);
  const entry = found.filter((path) => !found.includes(`${path}i`));
  if (entry.length === 0) throw new InputError(`No .py or .pyi file found in ${paths.join(", ") || "."}`);
  const { diagnostics, isBlocked } = createChecker().check({
    files: {},
    entry,
    flags,
    host: createDiskHost(process.cwd()),
  });
  for (const diagnostic of diagnostics) console.log(lineFor(diagnostic, layer));

  const errors = diagnostics.filter(({ severity }) => severity === "error");
  const sources = counted(entry.length, "source file");
  const where = `${counted(errors.length, "error")} in ${counted(new Set(errors.map(({ file }) => file)).size, "file")}`;
  const summary =
    errors.length === 0
      ? `Success: no issues found in ${sources}`
      : `Found ${where} (${isBlocked ? "errors prevented further checking" : `checked ${sources}`})`;
  if (layer.get("error_summary") !== false) console.log(summary);
  return isBlocked ? 2 : Number(errors.length > 0);
}
