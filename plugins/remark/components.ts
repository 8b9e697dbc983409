/** Reads the code in MDX's components: Docusaurus's `<CodeBlock>` and Starlight's `<Code>`. Nothing is evaluated. */
import type { Expression, Program } from "estree";
import type { Nodes, Root } from "mdast";
import type { MdxJsxFlowElement, MdxJsxTextElement } from "mdast-util-mdx";

export type Component = MdxJsxFlowElement | MdxJsxTextElement;

/** It has neither `code` nor `path` if only running the page would tell. */
export interface Content {
  readonly code?: string;
  /** The file that the page imports as text. */
  readonly path?: string;
}

export function isCodeComponent(node: Nodes): node is Component {
  if (node.type !== "mdxJsxFlowElement" && node.type !== "mdxJsxTextElement") return false;
  return node.name === "CodeBlock" || (node.name === "Code" && valueOf(node, "code") !== undefined);
}

type Value = string | { readonly data?: { readonly estree?: Program | null } } | null | undefined;

function valueOf({ attributes }: Component, name: string): Value {
  return attributes.find((each) => "name" in each && each.name === name)?.value;
}

function expressionOf(value: Value): Expression | undefined {
  const statement = typeof value === "object" ? value?.data?.estree?.body[0] : undefined;
  return statement?.type === "ExpressionStatement" ? statement.expression : undefined;
}

function textOf(value: Value): string | undefined {
  if (typeof value === "string") return value;
  const expression = expressionOf(value);
  if (expression?.type === "Literal") return typeof expression.value === "string" ? expression.value : undefined;
  const isRaw =
    expression?.type === "TaggedTemplateExpression" &&
    expression.tag.type === "MemberExpression" &&
    [expression.tag.object, expression.tag.property].map((part) => "name" in part && part.name).join(".") ===
      "String.raw";
  const template = isRaw ? expression.quasi : expression;
  if (template?.type !== "TemplateLiteral" || template.expressions.length > 0) return undefined;
  return template.quasis[0].value[isRaw ? "raw" : "cooked"] ?? undefined;
}

/** What a fence would say after its marks. */
export function infoOf(node: Component): string {
  const [language, lang, className, title, metastring, meta] = [
    ...["language", "lang", "className", "title", "metastring", "meta"],
  ].map((name) => textOf(valueOf(node, name)));
  const isNumbered = node.attributes.some((each) => "name" in each && each.name === "showLineNumbers");
  return [
    language ?? lang ?? /\blanguage-(\S+)/.exec(className ?? "")?.[1] ?? "",
    title && (title.includes('"') ? `title='${title}'` : `title="${title}"`),
    isNumbered ? "showLineNumbers" : "",
    metastring ?? meta,
  ].join(" ");
}

function onlyChildOf({ children }: Extract<Nodes, { children: unknown }>): Value {
  const [only, ...others] = children.filter((child) => child.type !== "text" || child.value.trim() !== "");
  if (!only || others.length > 0) return undefined;
  if (only.type === "paragraph") return onlyChildOf(only);
  if (only.type === "text") return only.value;
  return only.type === "mdxFlowExpression" || only.type === "mdxTextExpression" ? only : undefined;
}

/** `import till from "!!raw-loader!./till.py"`, or `"./till.py?raw"`. */
function importedAs(name: string, tree: Root): string | undefined {
  const statements = tree.children.flatMap((node) => (node.type === "mdxjsEsm" ? (node.data?.estree?.body ?? []) : []));
  const source = statements
    .filter((each) => each.type === "ImportDeclaration")
    .find(({ specifiers }) => specifiers.some(({ local }) => local.name === name))?.source.value;
  const [, afterLoader, beforeQuery] = /^!*raw-loader[^!]*!([^!]+)$|^(.+)\?raw$/.exec(String(source)) ?? [];
  return afterLoader ?? beforeQuery;
}

export function contentOf(node: Component, tree: Root): Content {
  const value = valueOf(node, "code") ?? onlyChildOf(node);
  const expression = expressionOf(value);
  return expression?.type === "Identifier" ? { path: importedAs(expression.name, tree) } : { code: textOf(value) };
}
