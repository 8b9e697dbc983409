/** The Run button of an editor, and its table. An outcome stays while the text is what was run, and then is stale. */
import type { Diagnostic } from "../../../checker/index.ts";
import type { WorkerMain } from "../editing.ts";
import { button, element, errorCount } from "../editor/elements.ts";
import { loadScript } from "../scripts.ts";
import { download } from "./downloads.ts";
import { drawRow, reportOn, type Raised, type Report } from "./report.ts";
import { runInSandbox, type Ending, type Job } from "./sandbox.ts";

export interface Script {
  readonly files: Job["files"];
  readonly main: string | undefined;
}

export interface RunnerSettings {
  readonly pythons: readonly string[];
  scriptOf(): Script;
  /** What the page said before anything was run here. */
  readonly recorded?: { readonly script: Script; readonly report: Report };
  showRaised(raised: readonly Raised[]): void;
}

export interface Runner {
  /** The button; or words on why there is none; or nothing, where the site has no Run. */
  readonly controls: readonly HTMLElement[];
  readonly table: HTMLElement;
  /** Call it after every change to the program. */
  changed(): void;
  /** Nothing if the check failed. */
  showVerdict(diagnostics: readonly Diagnostic[] | undefined): void;
  stop(): void;
}

function isOffline(): boolean {
  return location.protocol === "file:" || document.documentElement.hasAttribute("data-typeproof-offline");
}

async function runOn(version: string, job: Omit<Job, "runtime">, signal: AbortSignal): Promise<Ending> {
  try {
    const [interpreter, runtime] = await Promise.all([loadScript<WorkerMain>("interpreter"), download(version)]);
    signal.throwIfAborted();
    return await runInSandbox(interpreter, { ...job, runtime }, signal);
  } catch (error) {
    return { cause: `Python could not be loaded: ${error instanceof Error ? error.message : String(error)}` };
  }
}

export function createRunner({ pythons, scriptOf, recorded, showRaised }: RunnerSettings): Runner {
  const canRun = pythons.length > 0 && !isOffline();
  const verdict = element("div", {}, "Checking…");
  const body = element("tbody", {}, drawRow("Type checker", verdict));
  const ariaLabel = "What the checker says, and what happens when the example runs";
  const table = element("table", { className: "typeproof-outcomes", ariaLabel, hidden: true }, body);
  const remark = element("div", { className: "remark" });
  const box = element("div", { className: "runs", ariaLive: "polite" }, table, remark);
  const runButton = button("Run", () => (running ? stop("Stopped.") : run()), "run");
  /** The latest is last. */
  let known = recorded ? [recorded] : [];
  let shown: Report | undefined;
  let running: AbortController | undefined;

  function draw(words = ""): void {
    const current = JSON.stringify(scriptOf());
    const fresh = known.findLast(({ script }) => JSON.stringify(script) === current);
    const { report } = fresh ?? known.at(-1) ?? {};
    if (report !== shown) body.replaceChildren(body.rows[0], ...(report?.rows ?? []));
    shown = report;
    table.hidden = body.rows.length === 1;
    const isStale = box.classList.toggle("stale", !fresh && !table.hidden);
    const staleness = `Stale: the code has changed since this run.${canRun ? " Press Run to see what it does now." : ""}`;
    const text = running ? `Running on Python ${pythons.join(" and ")}…` : words || (isStale ? staleness : "");
    if (remark.textContent !== text) remark.textContent = text;
    runButton.textContent = running ? "Stop" : "Run";
    showRaised(fresh?.report.raised ?? []);
  }

  async function run(): Promise<void> {
    const script = scriptOf();
    const { files, main } = script;
    if (main === undefined) return draw("There is nothing to run: no file's name ends in .py.");
    const { signal } = (running = new AbortController());
    draw();
    const endings = await Promise.all(
      pythons.map(async (version) => [version, await runOn(version, { files, main }, signal)] as const),
    );
    if (signal.aborted) return;
    running = undefined;
    known = [...(recorded ? [recorded] : []), { script, report: reportOn(endings) }];
    draw();
  }

  function stop(words: string): void {
    running?.abort();
    running = undefined;
    draw(words);
  }

  const absence = element("span", { className: "no-run" }, "Run is left out of this offline copy");
  return {
    controls: canRun ? [runButton] : pythons.length > 0 ? [absence] : [],
    table: box,
    changed: draw,
    showVerdict(diagnostics) {
      const isClean = diagnostics?.every(({ severity }) => severity !== "error");
      const words = diagnostics ? errorCount(diagnostics) : "Not checked";
      verdict.className = isClean ? "typeproof-passes" : "typeproof-fails";
      if (verdict.textContent !== words) verdict.textContent = words;
    },
    stop: () => running?.abort(),
  };
}
