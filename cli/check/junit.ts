/** `--junit-xml`: the result as a test report, for CI systems that show those. */
import { mkdirSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { OptionsError } from "../../checker/program/options/settings.ts";
import type { Target } from "../../checker/semantics/reachability.ts";
import type { Entry } from "./entries.ts";
import { textLines, type Style } from "./text.ts";

interface Report {
  readonly style: Style;
  readonly seconds: number;
  readonly isPerFile: boolean;
  readonly target: Target;
}

const ENTITIES: Readonly<Record<string, string>> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };

/** XML has no way to write most control characters. */
function escaped(text: string): string {
  return text.replace(/[&<>"]|(?![\t\n])\p{Cc}/gu, (character) => ENTITIES[character] ?? "\uFFFD");
}

export function writeJunit(
  path: string,
  entries: readonly Entry[],
  { style, seconds, isPerFile, target }: Report,
): void {
  const groups = new Map<string, string[]>();
  for (const entry of entries) {
    const file = isPerFile ? entry.file : "mypy";
    if (!groups.has(file)) groups.set(file, []);
    groups.get(file)?.push(...textLines(entry, { ...style, hasColour: false }));
  }
  const time = `time="${seconds.toFixed(3)}"`;
  const name = `mypy-py${target.pythonVersion.join("_")}-${target.platform}`;
  const testCase = (file: string, lines: readonly string[]): string[] => [
    `  <testcase classname="mypy" file="${escaped(file)}" line="1" name="${escaped(file === "mypy" ? name : `${name} ${file}`)}" ${time}>`,
    ...(lines.length > 0
      ? [`    <failure message="mypy produced messages">${escaped(lines.join("\n"))}</failure>`]
      : []),
    "  </testcase>",
  ];
  const document = [
    '<?xml version="1.0" encoding="utf-8"?>',
    `<testsuite errors="0" failures="${groups.size}" name="mypy" skips="0" tests="${groups.size || 1}" ${time}>`,
    ...(groups.size > 0 ? [...groups].flatMap(([file, lines]) => testCase(file, lines)) : testCase("mypy", [])),
    "</testsuite>\n",
  ];
  try {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, document.join("\n"));
  } catch (error) {
    throw new OptionsError(`Cannot write '${path}' (${(error as NodeJS.ErrnoException).code})`);
  }
}
