/** Changes a tree as its verdict says. Both plugins draw with this. */
import type { Root } from "mdast";
import type { PageVerdict } from "../examples/verdict/verify.ts";
import type { DrawOptions } from "../shiki/draw.ts";
import { replaceClasses } from "./classes.ts";
import { replaceLinks } from "./links.ts";
import type { Seat } from "./reader.ts";
import { replaceBlocks } from "./replace.ts";

export async function drawTree(
  tree: Root,
  seats: readonly Seat[],
  verdict: PageVerdict,
  options: DrawOptions,
): Promise<void> {
  replaceLinks(tree, verdict);
  await replaceBlocks(seats, verdict, options);
  replaceClasses(tree, verdict);
}
