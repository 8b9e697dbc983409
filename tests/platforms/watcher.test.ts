/** The watcher, with a mock for what Windows and macOS do otherwise than Linux. */
import { EventEmitter } from "node:events";
import { watch, type FSWatcher } from "node:fs";
import { join } from "node:path";
import { afterEach, expect, test, vi } from "vitest";
import { createWatcher, POLLING_MS } from "../../cli/docs/watcher.ts";
import { scratch, write } from "../support/folders.ts";

vi.mock("node:fs", async (original) => ({ ...(await original<object>()), watch: vi.fn() }));
afterEach(() => void vi.useRealTimers());

function watching(refusal?: string) {
  const root = scratch("watcher", { "docs/a.md": "", "café.toml": "" });
  const open = new Map<unknown, EventEmitter>();
  vi.mocked(watch).mockImplementation(((folder: string, listener: () => void) => {
    if (refusal) throw Object.assign(new Error(), { code: refusal });
    const emitter = Object.assign(new EventEmitter().on("change", listener), { close: () => open.delete(folder) });
    open.set(folder, emitter);
    return emitter as unknown as FSWatcher;
  }) as typeof watch);
  const onChange = vi.fn();
  const watcher = createWatcher(onChange);
  watcher.follow([join(root, "café.toml")]);
  watcher.followWithin([join(root, "docs")]);
  return { root, open, onChange, watcher };
}

test.each(["EPERM", "EACCES", "ENOSPC"])("a folder that cannot be watched (%s) is polled", (code) => {
  vi.useFakeTimers();
  const { root, onChange } = watching(code);
  function isNoticed(files: Record<string, string>) {
    vi.advanceTimersByTime(POLLING_MS);
    onChange.mockClear();
    write(root, files);
    vi.advanceTimersByTime(POLLING_MS);
    return onChange.mock.calls.length > 0;
  }
  expect(isNoticed({ "docs/a.md": "changed" })).toBe(true);
  expect(isNoticed({ "docs/new.md": "" })).toBe(true);
  expect(isNoticed({ "café.toml": "changed" })).toBe(true);
});

test("an error, which is all that Windows says of a deleted folder, is a change", () => {
  const { root, open, onChange, watcher } = watching();
  const docs = join(root, "docs");
  open.get(docs)!.emit("error", Object.assign(new Error(), { code: "EPERM" }));
  expect([onChange.mock.calls.length, open.has(docs)]).toEqual([1, false]);
  watcher.followWithin([docs]);
  expect(open.has(docs)).toBe(true);
});

test.each([
  ["CAFÉ.toml", 1],
  ["café.toml".normalize("NFD"), 1],
  [null, 1],
  ["other.toml", 0],
])("an event with the name %j is %i change", (name, count) => {
  const { root, open, onChange } = watching();
  open.get(root)!.emit("change", "change", name);
  expect(onChange).toHaveBeenCalledTimes(count);
});
