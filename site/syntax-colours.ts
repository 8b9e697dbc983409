/** Prism's theme for the blocks that are not Python. Its colours are written into the page, so they are variables. */

const TOKENS = {
  comment: ["comment", "prolog"],
  keyword: ["keyword", "important", "deleted"],
  string: ["string", "attr-value", "value"],
  constant: ["number", "boolean", "constant", "property", "key", "attr-name", "inserted"],
  function: ["function", "class-name", "tag", "section", "table"],
};

export const syntaxColours = {
  plain: { color: "var(--ink)", backgroundColor: "var(--panel)" },
  styles: Object.entries(TOKENS).map(([name, types]) => ({ types, style: { color: `var(--syntax-${name})` } })),
};
