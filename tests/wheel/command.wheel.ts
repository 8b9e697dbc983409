import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { unzipSync } from "fflate";
import { expect, onTestFinished, test } from "vitest";
import { parse } from "yaml";
import manifest from "../../package.json" with { type: "json" };
import { fence, ROOT, write } from "../support/folders.ts";
import { buildWheel, REQUIREMENTS } from "./install.ts";
import { createProject, installation, recipe } from "./project.ts";

const claiming = (type: string) => ({ "docs/a.md": fence(`reveal_type(7 / 2)  # Revealed type is "${type}"`) });

test("the wheel is the same in another folder and time zone, and has the licences of what it holds", () => {
  const bytes = readFileSync(installation.wheel);
  const again = buildWheel(join(installation.folder, "again"), { ...process.env, TZ: "Pacific/Kiritimati" });
  expect(readFileSync(again).equals(bytes)).toBe(true);
  const texts = Object.entries(unzipSync(bytes)).map(([path, content]) => [path, Buffer.from(content).toString()]);
  expect(texts.filter(([, text]) => text.includes(ROOT)).map(([path]) => path)).toEqual([]);
  const licences = texts.flatMap(([path, text]) => (path.includes("/licenses/") ? text : [])).join("\n");
  for (const name of ["shiki", "yaml", "markdown-it", "@codemirror/view"]) expect(licences).toContain(`\n${name} `);
  expect(licences).toContain('"typeshed" project');
});

test("the Python passes ruff and mypy --strict", () => {
  const { root, run } = createProject({});
  const tools = `ruff check --no-cache; ruff format --no-cache --check; mypy --strict --cache-dir "${root}"`;
  expect(run(`cd "${join(ROOT, "plugins/python")}"; ${tools}`)).toContain("Success: no issues found");
});

test("the manual's steps for GitHub Actions, and for installing, need nothing but Python", () => {
  const environment = join(installation.folder, "bare");
  execFileSync("python3", ["-m", "venv", environment]);
  const wheel = { [`wheels/${basename(installation.wheel)}`]: readFileSync(installation.wheel) };
  const { root, run, read } = createProject({ ...claiming("float"), ...wheel }, environment);
  const { jobs } = parse(recipe(".github/workflows/examples.yml")) as {
    jobs: { examples: { steps: { run?: string }[] } };
  };
  const steps = jobs.examples.steps.flatMap((step) => step.run ?? []);
  const pinned = `export PIP_CONSTRAINT="${REQUIREMENTS}" PIP_DISABLE_PIP_VERSION_CHECK=1 GITHUB_WORKSPACE="${root}"\n`;
  expect(run(pinned + steps.join("\n"))).toContain("all hold");
  run("command -v node", 1);
  expect(run(pinned + recipe("Install"))).toContain("all hold");
  expect(read("typeproof.toml")).toContain('pythonExecutable = "python3"');
  write(root, claiming("int"));
  expect(run(pinned + steps.at(-1), 1)).toMatch(/^::error file=docs\/a\.md,line=2\b/m);
});

test("the manual's hook for pre-commit refuses a commit with a false claim", () => {
  const { root, run } = createProject({
    ...claiming("float"),
    ".pre-commit-config.yaml": recipe(".pre-commit-config.yaml"),
  });
  const commit = "git add .; git -c user.name=test -c user.email=test@localhost commit -m docs";
  // The script that pre-commit installs finds its own folder with this.
  const dirname = 'dirname() { echo "${1%/*}"; }; export -f dirname';
  expect(run(`git init -q; pre-commit install; ${dirname}; ${commit}`)).toMatch(/Check the examples.*Passed/);
  write(root, claiming("int"));
  expect(run(`${dirname}; ${commit}`, 1)).toContain("docs/a.md:2: The checker says something else");
});

test("each part of the command finds its libraries, and exit codes pass", () => {
  const { run, read } = createProject({
    "a.md": `---\ntypeproof:\n  blocks: all\n---\n\n${fence("reveal_type(id(1))")}`,
    "src/wrong.py": "len(1)\n",
    "src/ignored.py": "len(2)\n",
    ".gitignore": "ignored.py\n",
  });
  expect(run("python -m typeproof --version")).toContain(`typeproof ${manifest.version} `);
  expect(run("typeproof check --exclude-gitignore src", 1)).toContain(
    "Found 1 error in 1 file (checked 1 source file)",
  );
  expect(run("python -m typeproof docs absent.md", 2)).toContain("absent.md: no such file");
  run("typeproof docs --update a.md");
  expect(read("a.md")).toContain('Revealed type is "int"');
  const version = run("python -c 'import sys; print(*sys.version_info[:2], sep=\".\")'").trim();
  run(`echo '${fence("print(1 + 1)", `python run=${version}`)}' > b.md; typeproof docs --run b.md`);
  expect(read("typeproof-runs.json")).toContain('"2');
});

test("an environment that is not active is offered by init, and gives its packages", () => {
  const { run, read } = createProject({ "a.md": fence("import sphinx\nsphinx.absent  # E: [attr-defined]") });
  const typeproof = `PATH=/nowhere "${installation.environment}/bin/typeproof"`;
  expect(run(`${typeproof} init; ${typeproof} docs`)).toContain("all hold");
  expect(read("typeproof.toml")).toContain(`pythonExecutable = "${installation.environment}"`);
  expect(run(`${typeproof} check -c 'import sphinx; sphinx.absent'`, 1)).toContain("[attr-defined]");
});

test.each(["SIGINT", "SIGTERM"] as const)("%s ends the command, and is seen to", async (signal) => {
  const child = spawn("typeproof", ["docs", "--watch"], createProject(claiming("float")).options);
  onTestFinished(() => void child.kill("SIGKILL"));
  await once(child.stderr, "data");
  child.kill(signal);
  expect(await once(child, "close")).toEqual([null, signal]);
});
