import { join } from "node:path";
import { expect, test } from "vitest";
import { pythonsToTry } from "../../../plugins/examples/mypy/find.ts";
import { scratch } from "../../support/folders.ts";

const viaShell = (word: string) => `#!/bin/sh\n'''exec' ${word} "$0" "$@"\n' '''\nimport sys\n`;

test.each([
  ["#!/tools/mypy/bin/python3.12\n", "/tools/mypy/bin/python3.12"],
  ["#!/pipx/venvs/mypy/bin/python -E\n", "/pipx/venvs/mypy/bin/python"],
  ["#!/Application Support/pipx/bin/python\n", "/Application Support/pipx/bin/python"],
  ['#!"/my tools/bin/python"\n', "/my tools/bin/python"],
  [viaShell("/very/long/bin/python"), "/very/long/bin/python"],
  [viaShell('"/my tools/bin/python"'), "/my tools/bin/python"],
  [viaShell(`'/ann'"'"'s tools/bin/python'`), "/ann's tools/bin/python"],
])("the launcher %j leads to its Python", (text, python) => {
  expect([...pythonsToTry({ PATH: scratch("mypy-launcher", { mypy: text }) }, false)]).toContain(python);
});

test("on Windows, the path inside mypy.exe is tried, and the Pythons in and beside Scripts", () => {
  const inside = String.raw`C:\Users\Ann Lee\pipx\venvs\mypy\Scripts\python.exe`;
  const root = scratch("mypy-launcher", { "Scripts/mypy.exe": `MZ\0\x90\0#!"${inside}"\r\nPK` });
  expect([...pythonsToTry({ PATH: join(root, "Scripts"), APPDATA: "/roaming" }, true)]).toEqual(
    expect.arrayContaining([
      inside,
      join(root, "Scripts/python.exe"),
      join(root, "python.exe"),
      join("/roaming/uv/tools/mypy/Scripts/python.exe"),
    ]),
  );
});

test("the folders of pipx and uv are tried when nothing is on PATH", () => {
  const folders = ["/uv", "/pipx/venvs", "/ann/.local/share/uv/tools", "/ann/.local/share/pipx/venvs"];
  expect([...pythonsToTry({ HOME: "/ann", UV_TOOL_DIR: "/uv", PIPX_HOME: "/pipx" }, false)]).toEqual(
    expect.arrayContaining(folders.map((folder) => join(folder, "mypy/bin/python"))),
  );
});
