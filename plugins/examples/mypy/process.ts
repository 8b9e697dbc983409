/** A child process that is spoken to line by line, and synchronously: a thread tends its pipes while the caller sleeps. */
import { MessageChannel, receiveMessageOnPort, Worker, type MessagePort } from "node:worker_threads";

/** A line of its output, or, once it has ended, what it wrote to standard error. */
export type Reply = { readonly line: string } | { readonly ended: string };

export interface LineProcess {
  readonly port: MessagePort;
}

const THREAD = `
const { port, arrivals, command, words, cwd } = require("node:worker_threads").workerData;
function reply(message) {
  port.postMessage(message);
  Atomics.add(arrivals, 0, 1);
  Atomics.notify(arrivals, 0);
}
process.on("uncaughtException", (error) => reply({ ended: error.message }));
const child = require("node:child_process").spawn(command, words, { cwd, windowsHide: true });
let complaints = "";
child.stderr.on("data", (chunk) => (complaints = (complaints + chunk).slice(-10000)));
child.stdin.on("error", () => {});
require("node:readline").createInterface(child.stdout).on("line", (line) => reply({ line }));
child.on("close", (status, signal) => {
  reply({ ended: complaints.trim() || (signal ?? "status " + status) });
  port.close();
});
port.on("message", (line) => (line === undefined ? child.stdin.end() : child.stdin.write(line + "\\n")));
`;

/** Counts the replies of all processes, so that one can sleep until any of them has something to say. */
const arrivals = new Int32Array(new SharedArrayBuffer(4));

/** It does not keep Node alive. The program must end when its input does. */
export function startProcess(command: string, words: readonly string[], cwd: string): LineProcess {
  const { port1, port2 } = new MessageChannel();
  const workerData = { port: port2, arrivals, command, words, cwd };
  new Worker(THREAD, { eval: true, execArgv: [], workerData, transferList: [port2] }).unref();
  return { port: port1 };
}

export function send({ port }: LineProcess, line: string): void {
  port.postMessage(line);
}

/** Waits for the next reply of any of them. */
export function receive<P extends LineProcess>(processes: readonly P[]): [P, Reply] {
  for (;;) {
    const count = Atomics.load(arrivals, 0);
    for (const each of processes) {
      const received = receiveMessageOnPort(each.port);
      if (received) return [each, received.message as Reply];
    }
    Atomics.wait(arrivals, 0, count);
  }
}

/** Closes the input of a process that has not yet been heard to end, and waits until it has. */
export function endProcess(child: LineProcess): void {
  child.port.postMessage(undefined);
  while ("line" in receive([child])[1]);
}
