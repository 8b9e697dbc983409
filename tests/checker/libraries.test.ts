import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { createChecker, type Host } from "../../checker/index.ts";
import { createFiles } from "../../checker/program/modules/files.ts";
import { ROOT } from "../support/folders.ts";
import { compareWithWhole } from "../support/libraries.ts";

const PAGE = readFileSync(join(ROOT, "tests/checker/pages/program/libraries.md"), "utf8");

test.each(["variables", "attributes", "generated", "submodules"])(
  "on demand, in either order, every name of the example %s is what a check of the whole makes it",
  (example) => {
    const blocks = PAGE.matchAll(new RegExp(`example=${example} title="(.*)"\\n([^]*?)^\`\`\``, "gm"));
    const files = Object.fromEntries([...blocks].map(([, path, text]) => [path, text]));
    const { whole, differences } = compareWithWhole(
      { files },
      ["depot"],
      [(uses) => uses, (uses) => uses.toReversed()],
    );
    expect(whole.length).toBeGreaterThan(5);
    expect(differences).toEqual(Array(2).fill({ missing: [], extra: [] }));
  },
);

describe.each([
  ["installed", { installedFolders: () => ["/lib"] }],
  ["documented", { libraryFolders: ["/lib"] }],
])("a library that is %s", (_, place) => {
  const LIBRARY = {
    "/lib/depot/py.typed": "",
    "/lib/depot/__init__.py": "from depot.gate import Gate\nfrom depot.broken import cellar, attic\n",
    "/lib/depot/gate.py": `from depot import lock, alarm
class Gate:
    def __init__(self) -> None:
        self.code = lock.CODE
    def ring(self) -> int:
        return alarm.VOLUME
`,
    "/lib/depot/lock.py": "CODE = len('key')\n",
    "/lib/depot/alarm.py": "VOLUME = 11\n",
    "/lib/depot/broken.py": "attic = 1\n\ndef cellar():\n    1 +\n",
  };

  function check(text: string) {
    const disk = createFiles(LIBRARY, undefined);
    const read: string[] = [];
    const host: Host = {
      ...place,
      listFolder: (path) => disk.list(path) && [...disk.list(path)!],
      readFile(path) {
        read.push(path.replace("/lib/depot/", ""));
        return disk.read(path);
      },
    };
    const { diagnostics } = createChecker().check({ files: { "main.py": text }, entry: ["main.py"], host });
    return { read, said: diagnostics.map(({ file, line, message }) => `${file}:${line} ${message}`) };
  }

  test("has a module read only when a name needs it", () => {
    expect(check("import depot")).toEqual({ read: ["__init__.py"], said: [] });
    expect(check("import depot\ndef f(gate: depot.Gate) -> None: reveal_type(gate.ring())")).toEqual({
      read: ["__init__.py", "gate.py"],
      said: ['main.py:2 Revealed type is "int"'],
    });
    expect(check("import depot\nreveal_type(depot.Gate().code)")).toEqual({
      read: ["__init__.py", "gate.py", "lock.py"],
      said: ['main.py:2 Revealed type is "int"'],
    });
  });

  test("stops the check at a syntax error in what is needed", () => {
    expect(check("import depot\ndepot.cellar()").said).toEqual([expect.stringMatching(/^.lib.depot.broken.py:4 /)]);
  });
});
