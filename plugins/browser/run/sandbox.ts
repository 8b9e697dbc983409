/**
 * Runs a reader's program where it can do no harm: in a worker, which has no document and can be stopped, inside a
 * frame with an origin of its own, which has no storage, under a policy that allows no request.
 */
import { TIME_LIMIT_SECONDS } from "../../examples/runtime/harness.ts";
import type { Outcome } from "../../examples/runtime/record.ts";
import type { WorkerMain } from "../editing.ts";

export interface Job {
  /** Pyodide's files, by name. */
  readonly runtime: Readonly<Record<string, Blob>>;
  readonly files: Readonly<Record<string, string>>;
  readonly main: string;
}

/** An outcome, or in a sentence why there is none. */
export type Ending = Outcome & { readonly cause?: string };

/** Enough for a slow phone to compile the interpreter. */
const START_SECONDS = 60;
const LONGEST_TEXT = 4000;
const POLICY = "default-src 'none'; script-src 'unsafe-inline' 'unsafe-eval' blob:; worker-src blob:";
const FRAME = `<!doctype html><meta http-equiv="Content-Security-Policy" content="${POLICY}"><script>
onmessage = ({ source, data, ports }) => {
  if (source === parent) new Worker(URL.createObjectURL(new Blob([data.script]))).postMessage(data.job, ports);
};
</script>`;

/** The program could have written this message itself, so nothing about it is taken on trust. */
function endingIn(message: unknown): Ending {
  const textIn = (value: unknown): string | undefined =>
    typeof value === "string" ? value.slice(0, LONGEST_TEXT) : undefined;
  const { raised, printed, cause, at } = Object(message) as Record<string, unknown>;
  const places = Array.isArray(at) ? at.slice(0, LONGEST_TEXT).flatMap((place) => textIn(place) ?? []) : [];
  return { raised: textIn(raised), printed: textIn(printed), cause: textIn(cause), at: places };
}

/** Each run has a new frame, and taking that away ends whatever the program has left running. */
export function runInSandbox(interpreter: WorkerMain, job: Job, signal: AbortSignal): Promise<Ending> {
  return new Promise((resolve) => {
    const frame = Object.assign(document.createElement("iframe"), { hidden: true, title: "Python" });
    const { port1: port, port2: workerPort } = new MessageChannel();
    const after = (seconds: number, cause: string): ReturnType<typeof setTimeout> =>
      setTimeout(() => end({ cause }), seconds * 1000);
    let limit = after(START_SECONDS, "Python did not start. This browser, or the site's policy, may not allow it.");

    function end(ending: Ending): void {
      clearTimeout(limit);
      port.close();
      frame.remove();
      resolve(ending);
    }

    port.onmessage = ({ data }) => {
      if (data !== "started") return end(endingIn(data));
      clearTimeout(limit);
      limit = after(TIME_LIMIT_SECONDS, `Stopped after ${TIME_LIMIT_SECONDS} seconds. Your text is kept.`);
      port.onmessage = (event) => end(endingIn(event.data));
    };
    signal.addEventListener("abort", () => end({ cause: "Stopped." }));
    frame.setAttribute("sandbox", "allow-scripts");
    frame.srcdoc = FRAME;
    frame.onload = () =>
      frame.contentWindow?.postMessage({ script: `(${String(interpreter)})()`, job }, "*", [workerPort]);
    document.body.append(frame);
  });
}
