/** Uses every name of a library, once with the library read on demand and once with all of it checked. */
import { createFiles, type Host } from "../../checker/program/modules/files.ts";
import { createLibraries } from "../../checker/program/modules/libraries.ts";
import { loadProgram } from "../../checker/program/modules/loader.ts";
import { findSources } from "../../checker/program/modules/sources.ts";
import { openStandardLibrary } from "../../checker/program/modules/standard-library.ts";
import { configure } from "../../checker/program/options/configuration.ts";
import { findingsOf } from "../../checker/program/running/output.ts";
import { checkProgram } from "../../checker/program/running/run.ts";
import type { SymbolTable } from "../../checker/types/symbols.ts";

export interface Setting {
  readonly files?: Readonly<Record<string, string>>;
  readonly host?: Host;
  readonly flags?: readonly string[];
}

/** This goes round the session, which would answer a fault on demand by checking the whole. */
function check({ files: given, host, flags = [] }: Setting, lines: readonly string[], isOnDemand: boolean) {
  const files = createFiles({ ...given, "main.py": lines.join("\n") }, host);
  const configuration = configure(flags, files);
  const library = openStandardLibrary(configuration.global);
  const sources = findSources(files, ["main.py"], configuration, library);
  const program = loadProgram(sources, configuration, library, isOnDemand ? createLibraries : undefined);
  const findings = findingsOf([...program.modules.values()], checkProgram(program, library).checked);
  const said = findings.map(({ diagnostic: { line, message } }) => `${lines[line - 1]}: ${message}`);
  return { modules: program.modules, said };
}

function usesOf(path: string, members: SymbolTable, home: string): string[] {
  return [...members.keys()].flatMap((name) => {
    const { definition, isGenerated } = members.get(name) ?? {};
    if (!/^\w+$/.test(name) || !definition || (definition.span.line === 0 && !isGenerated && /^__.*__$/.test(name)))
      return [];
    const reveal = `reveal_type(${path}.${name})`;
    if (definition.kind !== "class" || definition.fullName !== `${home}.${name}`) return reveal;
    const instance = `cast("${path}.${name}", ...)`;
    const attributes = [...definition.members.keys()].filter((each) => /^\w+$/.test(each));
    return [reveal, `${path}.${name}()`, ...attributes.map((each) => `reveal_type(${instance}.${each})`)];
  });
}

/** `orders` rearrange the uses, since what is asked for first is resolved first. */
export function compareWithWhole(setting: Setting, names: readonly string[], orders: ((uses: string[]) => string[])[]) {
  const imports = ["from typing import cast", ...names.map((name) => `import ${name}`)];
  const tops = new Set(names.map((name) => name.split(".")[0]));
  const uses = [...check(setting, imports, false).modules]
    .filter(([name]) => tops.has(name.split(".")[0]))
    .flatMap(([name, { definition }]) => usesOf(name, definition.members, name));
  // In a function of its own, a use that never returns hides no other.
  const programOf = (lines: string[]) => [...imports, ...lines.map((use) => `lambda: ${use}`)];
  const whole = check(setting, programOf(uses), false).said;
  const expected = new Set(whole);
  const differences = orders.map((rearranged) => {
    const actual = new Set(check(setting, programOf(rearranged(uses)), true).said);
    return {
      missing: whole.filter((line) => !actual.has(line)),
      extra: [...actual].filter((line) => !expected.has(line)),
    };
  });
  return { useCount: uses.length, whole, differences };
}
