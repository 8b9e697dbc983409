import { expect, test } from "vitest";
import { scratch } from "../support/folders.ts";
import { timeInTurn } from "./measure.ts";
import { faultIn, workIn } from "./work.ts";

test("a checker is timed only if it reports what was planted", () => {
  const work = workIn(
    scratch("benchmark-work", { "code/a.py": "x = 1\n", "code/b.py": "1 + ''  # planted\n" }),
    "code",
  );
  expect(work.planted).toEqual(["code/a.py:4", "code/b.py:1"]);
  const timeOneThatSays = (text: string) => () => {
    const words = [process.execPath, "--print", JSON.stringify(text)];
    return timeInTurn([{ name: "idler", words, faultIn: (output) => faultIn(output, work) }], work.folder, 1);
  };
  expect(timeOneThatSays("code/a.py:4: error\n/top/code/b.py:1:1 - error")()[0].seconds).toBeGreaterThan(0);
  expect(timeOneThatSays("code/a.py:4: error\ncode/b.py:11: error")).toThrow("planted at code/b.py:1");
  expect(timeOneThatSays("code/a.py:4: code/b.py:1: (errors prevented further checking)")).toThrow("stopped early");
});
