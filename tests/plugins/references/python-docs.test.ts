/** Holds our rules for addresses against Python's real documentation, as Debian packages it. */
import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { describe, expect, test } from "vitest";
import { readInventory } from "../../../plugins/examples/references/inventory.ts";
import { findInPythonDocs, UNDECLARED_NAMES } from "../../../plugins/examples/references/python-docs.ts";
import { libraryFor } from "../../../plugins/examples/references/stubs.ts";
import { STUBS } from "../../../typeshed/generated/stubs.ts";
import { pythonInventory } from "../../support/requirements.ts";

const path = pythonInventory()!;
const addressOf = (name: string) => findInPythonDocs(name)?.url.replace(/^https:\/\/docs.python.org\/3\.\d+/, "");

describe.skipIf(!path)("Python 3.11's documentation", () => {
  test("has each name at the address that we give it", () => {
    const known = [...readInventory(path, "/")].filter(([name]) => addressOf(name));
    expect(known.length).toBeGreaterThan(8500);
    expect(known.filter(([name, { url }]) => addressOf(name) !== url).map(([name]) => name)).toEqual([
      // We link to 3.14, which describes these in the data model.
      ...["__file__", "__name__", "__package__", "__spec__"],
      // These lead to a neighbouring page.
      ...["asyncio.Future.__init__", "asyncio.Task.__init__", "distutils"],
      // The right page, but the anchor of a module.
      ...["msilib.schema", "msilib.sequence", "msilib.text"],
      // In the data model too.
      "object.__dict__",
    ]);
  });

  test("has a page for every module that we link to", () => {
    const pageOf = (name: string) => addressOf(name)?.split("#")[0] ?? "index.html";
    const modules = [...STUBS.keys()].filter((name) => libraryFor(11).findModule(name));
    expect(modules.filter((name) => !existsSync(join(dirname(path), pageOf(name))))).toEqual([]);
  });

  test("has the names that we list beside typeshed's", () => {
    const inventory = readInventory(path, "/");
    const since312 = ["object.__buffer__", "object.__mro_entries__", "object.__release_buffer__"];
    expect(UNDECLARED_NAMES.filter((name) => !inventory.has(name))).toEqual(since312);
  });
});
