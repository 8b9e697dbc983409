/** Splits an INI or TOML file into its sections for mypy, with the line of each entry. */
import { parse as parseToml, TomlError } from "smol-toml";
import { OptionsError } from "./settings.ts";

export interface RawEntry {
  readonly key: string;
  readonly value: unknown;
  readonly line: number;
}

export interface RawSection {
  /** Absent for the global section. */
  readonly patterns: readonly string[] | undefined;
  readonly line: number;
  readonly entries: RawEntry[];
}

/** A fault in a part of a shared file that belongs to another tool. mypy goes on without the whole file. */
export class ForeignFault extends OptionsError {}

export function isToml(path: string): boolean {
  return /\.toml$/i.test(path);
}

export function readSections(text: string, path: string): RawSection[] {
  const lines = text.replace(/^\uFEFF/, "").split(/\r\n?|\n/);
  return isToml(path) ? tomlSections(lines, path) : iniSections(lines, path);
}

/** As Python's `configparser` reads it: a line that is indented more than its key continues the value. */
function iniSections(lines: readonly string[], path: string): RawSection[] {
  const sections = new Map<string, RawSection>();
  let current: RawSection | undefined;
  let isForeign = false;
  let open: { entry: { value: string }; indent: number } | undefined;
  for (const [index, written] of lines.entries()) {
    const [text, line, indent] = [written.trim(), index + 1, written.search(/\S/)];
    const fault = (cause: string): Error => new (isForeign ? ForeignFault : OptionsError)(`${path}:${line}: ${cause}`);
    if (/^([#;]|$)/.test(text)) continue;
    if (open && indent > open.indent) {
      open.entry.value = `${open.entry.value}\n${text}`.trimStart();
      continue;
    }
    open = undefined;
    const header = /^\[(.+)\]/.exec(text)?.[1];
    if (header !== undefined) {
      isForeign = !isForMypy(header);
      if (sections.has(header)) throw fault(`The section [${header}] is there twice`);
      const patterns = header === "mypy" ? undefined : patternsIn(header.slice("mypy-".length));
      current = { patterns, line, entries: [] };
      sections.set(header, current);
      continue;
    }
    const [, name, value] = /^([^=:]+?)\s*[=:]\s*(.*)$/.exec(text) ?? [];
    if (!current) throw fault("Expected a section header, such as [mypy]");
    if (name === undefined) throw fault('Expected "name = value"');
    const entry = { key: name.toLowerCase(), value, line };
    if (current.entries.some(({ key }) => key === entry.key))
      throw fault(`"${entry.key}" is set twice in this section`);
    current.entries.push(entry);
    open = { entry, indent };
  }
  const defaults = sections.get("DEFAULT")?.entries ?? [];
  return [...sections].flatMap(([header, section]) => {
    const inherited = defaults.filter(({ key }) => !section.entries.some((entry) => entry.key === key));
    return isForMypy(header) ? { ...section, entries: [...inherited, ...section.entries] } : [];
  });
}

/** A path may stand for a module. A space is part of the pattern, which then matches nothing. */
function patternsIn(list: string): string[] {
  return list.replaceAll("/", ".").split(",");
}

function isForMypy(header: string): boolean {
  return header === "mypy" || header.startsWith("mypy-");
}

type Table = Record<string, unknown>;

function isTable(value: unknown): value is Table {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

function tomlSections(lines: readonly string[], path: string): RawSection[] {
  let settings: unknown;
  try {
    settings = (parseToml(lines.join("\n")).tool as Table | undefined)?.mypy;
  } catch (error) {
    if (!(error instanceof TomlError)) throw error;
    const header = lines.slice(0, error.line).findLast((text) => text.trimStart().startsWith("["));
    const Fault = header && !header.includes("mypy") ? ForeignFault : OptionsError;
    throw new Fault(`${path}:${error.line}: ${error.message.split("\n")[0]}`);
  }
  if (settings === undefined) return [];

  // The parser keeps no positions, so each header and key is looked for again in the text.
  const linesMatching = (pattern: RegExp): number[] =>
    lines.flatMap((text, index) => (pattern.test(text) ? index + 1 : []));
  const start =
    linesMatching(/^\s*\[\s*tool\s*\.\s*"?mypy"?\s*\]/).at(0) ?? linesMatching(/\bmypy\s*[.=\]]/).at(0) ?? 1;
  function lineOf(key: string, from: number): number {
    const pattern = new RegExp(String.raw`^[^#]*(?<![\w-])${key.replace(/\W/g, "\\$&")}["']?\s*[=\]]`);
    return (
      from +
      Math.max(
        lines.slice(from - 1).findIndex((text) => pattern.test(text)),
        0,
      )
    );
  }
  const entriesOf = (table: Table, from: number): RawEntry[] =>
    Object.entries(table).map(([key, value]) => ({ key, value, line: lineOf(key, from) }));

  if (!isTable(settings)) throw new OptionsError(`${path}:${start}: tool.mypy must be a table`);
  const { overrides = [], ...global } = settings;
  const firstOverride = lineOf("overrides", start);
  if (!Array.isArray(overrides) || !overrides.every(isTable))
    throw new OptionsError(`${path}:${firstOverride}: Write [[tool.mypy.overrides]], with double brackets`);
  const headers = linesMatching(/^\s*\[\[\s*tool\s*\.\s*mypy\s*\.\s*overrides\s*\]\]/);
  const sections = (overrides as Table[]).map(({ module, ...rest }, index) => {
    const line = headers.at(index) ?? firstOverride;
    const patterns = [module].flat();
    if (!patterns.every((each) => typeof each === "string"))
      throw new OptionsError(`${path}:${line}: This override needs "module", a string or a list of strings`);
    return { patterns: patterns.flatMap(patternsIn), line, entries: entriesOf(rest, line) };
  });
  return [{ patterns: undefined, line: start, entries: entriesOf(global, start) }, ...sections];
}
