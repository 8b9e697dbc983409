/** The rewrites must keep every line where it is. */
import { expect, test } from "vitest";
import { withoutIgnores, withReveals } from "./rewrites.ts";

test("only the local variables of functions are revealed", () => {
  const source = "top = 1\ndef f():\n    a = (\n        1\n    )  # why\n    class C:\n        b = 2\n";
  expect(withReveals(source)).toBe(source.replace(")  # why", "); reveal_type(a)  # why"));
});

test("an ignore comment becomes an ordinary one", () => {
  expect(withoutIgnores("len(1)  #type: ignore[arg-type]\n")).toBe("len(1)  # was: ignore[arg-type]\n");
});
