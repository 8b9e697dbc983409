/** A page through a plain unified pipeline with our plugin. */
import rehypeStringify from "rehype-stringify";
import remarkParse from "remark-parse";
import remarkRehype from "remark-rehype";
import { unified } from "unified";
import remarkTypeproof from "../../plugins/remark/index.ts";

export async function render(value: string, options = {}, path = "page.md") {
  const pipeline = unified().use(remarkParse).use(remarkTypeproof, options).use(remarkRehype).use(rehypeStringify);
  return String(await pipeline.process({ value, path }));
}
