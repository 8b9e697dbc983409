import { readdirSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { OptionsError } from "../../../checker/index.ts";
import { runCheck } from "../../../cli/check.ts";
import { ROOT } from "../../support/folders.ts";
import { cpython } from "../../support/requirements.ts";
import { commandsOf, readCases } from "../../support/transcripts.ts";

const HERE = join(ROOT, "tests/cli/check");
const python = cpython();

async function transcriptOf(words: string[], folder: string, variables: Record<string, string>) {
  let output = "";
  const print = (text: string) => void (output += `${text}\n`);
  const warn = (text: string) => print(`! ${text}`);
  const status = await runCheck(words, {
    folder,
    variables: { PATH: "", ...variables },
    columns: undefined,
    print,
    warn,
  }).catch((error) => {
    if (!(error instanceof OptionsError)) throw error;
    warn(error.message);
    return 2;
  });
  return `${output.replace(/python3\.\d+/g, "python3.N").replaceAll("\x1b", "␛")}[exit ${status}]\n`;
}

describe.each(readdirSync(HERE).filter((name) => name.endsWith(".txt")))("%s", (name) => {
  for (const each of readCases(join(HERE, name))) {
    test.skipIf(each.needsPython && !python)(each.title, async () => {
      expect.hasAssertions();
      for (const { head, words, folder, variables, expected } of commandsOf(each, "transcript", python))
        expect.soft(await transcriptOf(words, folder, variables), head).toBe(expected);
    });
  }
});
