/** Examples name their files, so `exclude` never applies to them. The guide's patterns are tried on a real folder here. */
import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { runCheck } from "../../cli/check.ts";
import { readText } from "../../plugins/examples/disk.ts";
import { ROOT, scratch } from "../support/folders.ts";
import { pythonWithMypy } from "../support/requirements.ts";

const guide = readText(join(ROOT, "docs/guides/config-file.md"));
const configs = [...guide.matchAll(/^```\w+ title="(.+)"\n([^`]*^exclude = [^`]*)```/gm)].map(
  ([, name, text], index) => ({ name, text, index }),
);

const KEPT = ["bakery/build/oven.py", "bakery/menu_builder.py", "bakery/orders_pb2_py.py"];
const EXCLUDED = ["build/copy.py", "bakery/migrations/first.py", "bakery/orders_pb2.py"];
const sources = Object.fromEntries([...KEPT, ...EXCLUDED].map((path) => [path, "missing\n"]));

const filesIn = (output: string) => output.match(/^.+\.py(?=:1: error)/gm)?.sort();
const python = pythonWithMypy();

test("the guide shows four ways to exclude", () => expect(configs).toHaveLength(4));

describe.each(configs)("way $index, in $name", ({ name, text, index }) => {
  const folder = scratch(`exclude-${index}`, { ...sources, [name]: text });

  test("leaves out what the guide says", async () => {
    const lines: string[] = [];
    const print = (line: string) => void lines.push(line);
    await runCheck(["."], { folder, variables: { PATH: "" }, columns: undefined, print, warn: print });
    expect(filesIn(lines.join("\n"))).toEqual(KEPT);
  });

  test.skipIf(!python)("does the same in mypy", { timeout: 60_000 }, () => {
    const cache = join(folder, "../exclude-cache");
    const run = spawnSync(python!, ["-m", "mypy", "--cache-dir", cache, "."], { cwd: folder, encoding: "utf8" });
    expect(filesIn(run.stdout)).toEqual(KEPT);
  });
});
