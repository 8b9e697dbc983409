/** Paths as Windows has them, on a mock disk. Nothing here has been run on Windows itself. */
import { afterAll, expect, test, vi } from "vitest";
import { createChecker, type Host } from "../../checker/index.ts";
import { createFiles } from "../../checker/program/modules/files.ts";
import { environmentOf } from "../../cli/init/survey.ts";
import { pythonNamed } from "../../host/environment.ts";
import { shownPath } from "../../plugins/examples/disk.ts";
import { contains, repositoryOf } from "../../plugins/examples/finding/included-files.ts";
import { createExclusionTest } from "../../plugins/examples/settings/exclusions.ts";
import { pageNameIn } from "../../plugins/examples/verdict/baseline.ts";

const realPlatform = vi.hoisted(() => {
  const { platform } = process;
  Object.defineProperty(process, "platform", { value: "win32" });
  return platform;
});
afterAll(() => void Object.defineProperty(process, "platform", { value: realPlatform }));

vi.mock("node:path", async (original) => (await original<typeof import("node:path")>()).win32);
vi.mock("node:fs", async (original) => {
  const files = ["shop/env/pyvenv.cfg", "envs/a/pyvenv.cfg", "envs/a/scripts/python.exe", "conda/conda-meta"];
  return {
    ...(await original<object>()),
    existsSync: (path: string) => files.includes(path.toLowerCase().replaceAll("\\", "/").replace("c:/", "")),
    readdirSync: () => [],
  };
});

test.each(["c", "C"])("the paths of pages on the drive %s: lie in a project on C:", (drive) => {
  const page = `${drive}:\\shop\\docs\\old\\a.md`;
  expect(shownPath(page, "C:\\shop")).toBe("docs/old/a.md");
  expect(pageNameIn("C:\\shop\\known.json", page)).toBe("docs/old/a.md");
  expect(repositoryOf(page, ["C:\\shop"])).toBe(`${drive}:\\shop`);
  const excludes = createExclusionTest({ root: "", exclusions: [{ root: "C:\\shop", globs: ["/docs/old"] }] });
  expect([page, page.replace("old", "new")].map(excludes)).toEqual([true, false]);
});

test("a page on another drive does not", () => {
  expect(shownPath("D:\\shop\\a.md", "C:\\shop")).toBe("D:/shop/a.md");
  expect(contains("C:\\shop", "D:\\shop\\a.md")).toBe(false);
});

test("an environment's Python is found where Windows has it", () => {
  const named = ["env", "C:\\conda", "python3"].map((name) => pythonNamed(name, "C:\\shop"));
  expect(named).toEqual(["env\\Scripts\\python.exe", "C:\\conda\\python.exe", "python"]);
});

test("init offers the environment that it runs in", () => {
  const offered = (python: string, PATH = "") => environmentOf("C:\\shop", { TYPEPROOF_INSTALLED_IN: python, PATH });
  expect(offered("c:\\shop\\env\\Scripts\\python.exe")).toBe("env");
  expect(offered("C:\\envs\\a\\Scripts\\python.exe")).toBe("C:\\envs\\a");
  expect(offered("C:\\envs\\a\\Scripts\\python.exe", "C:\\Windows;c:\\envs\\a\\Scripts")).toBe("python");
});

test("the checker has one spelling for a file, and knows the top of a drive", () => {
  const files = createFiles({}, { workingFolder: "c:\\shop", readFile: () => undefined, listFolder: () => undefined });
  expect(["C:\\shop\\a.py", "c:/shop/a.py", ".\\a.py"].map(files.locate)).toEqual(["a.py", "a.py", "a.py"]);
  expect(["d:\\", "..", "\\\\server\\share\\a.py"].map(files.locate)).toEqual(["D:/", "C:/", "//server/share/a.py"]);
  expect(["", "C:/"].map(files.parentOf)).toEqual(["C:/", undefined]);
});

test("the checker imports a library from the top of a drive", () => {
  const host: Host = {
    libraryFolders: ["x:\\"],
    listFolder: (path) => (path === "X:/" ? ["rates.py"] : undefined),
    readFile: (path) => (path === "X:/rates.py" ? "vat = 1\n" : undefined),
  };
  const files = { "a.py": "import rates\nreveal_type(rates.vat)\n" };
  const { diagnostics } = createChecker().check({ files, entry: ["a.py"], host });
  expect(diagnostics.map(({ message }) => message)).toEqual(['Revealed type is "int"']);
});
