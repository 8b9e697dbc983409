/** All that decides mypy's answer, but for the example's own code. */
import { dirname, isAbsolute } from "node:path";
import type { CheckRequest, Host } from "../../../checker/index.ts";
import type { DriverRequest } from "./driver.ts";
import { FORMAT_FLAGS } from "./output.ts";

export interface Setting {
  readonly words: readonly string[];
  /** The flags and the text of the config file. */
  readonly options: string;
  readonly host: Host | undefined;
  readonly folders: Omit<DriverRequest, "words">;
}

const CONFIG_FILES = ["mypy.ini", ".mypy.ini", "pyproject.toml", "setup.cfg"];

function configNamedIn(flags: readonly string[]): string[] {
  return flags.flatMap(
    (flag, index) => (flags[index - 1] === "--config-file" ? flag : /^--config-file=(.+)/.exec(flag)?.[1]) ?? [],
  );
}

export function settingOf({ files, flags = [], host }: CheckRequest): Setting {
  const named = configNamedIn(flags);
  const configs = [...CONFIG_FILES, ...named].flatMap((name) =>
    Object.hasOwn(files, name) ? files[name] : (host?.readFile(name) ?? []),
  );
  const valueOf = (key: string): string | undefined =>
    new RegExp(`^\\s*${key}\\s*[=:]\\s*["']?([^"'\\r\\n]*)`, "m").exec(configs.join("\n"))?.[1].trim();
  const unlessSet = (key: string, value: string): string[] =>
    valueOf(key) === undefined ? [`--${key.replace("_", "-")}`, value] : [];
  const words = [
    ...(configs.length === 0 ? ["--config-file="] : []),
    ...unlessSet("python_version", "3.14"),
    ...unlessSet("platform", "linux"),
    ...flags,
    ...FORMAT_FLAGS,
  ];
  const library = host?.libraryFolders ?? [];
  const installed = host?.installedFolders?.(valueOf("python_executable")) ?? [];
  // A module that appears in one of them may be what an import lacked.
  for (const folder of [...library, ...installed]) host?.listFolder(folder);
  const plugins = [...named.filter((path) => isAbsolute(path)).map((path) => dirname(path)), ...library];
  return { words, options: JSON.stringify([flags, configs]), host, folders: { library, installed, plugins } };
}
