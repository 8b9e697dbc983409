/** Draws a checked block as plain HTML: Shiki's colours, each error underlined, and the checker's words below the line. */
import type { Element, ElementContent } from "hast";
import { h } from "hastscript";
import { codeToTokens, type ThemedToken } from "shiki";
import type { Diagnostic } from "../../checker/index.ts";
import { isReveal } from "../examples/compare.ts";
import type { CheckedBlock } from "../examples/verify.ts";
import { layOut, underlineOf, type ShownLine, type Underline } from "./layout.ts";

const THEMES = { light: "github-light-default", dark: "github-dark-default" };

/** It uses neither `pre` nor `code`, which MDX themes replace with components of their own. */
export async function drawBlock(block: CheckedBlock): Promise<Element> {
  const lines = layOut(block);
  const code = lines.map(({ text }) => text).join("\n");
  const { tokens } = await codeToTokens(code, { lang: "python", themes: THEMES, defaultColor: false });
  const { switches, values } = block.attributes;
  const folded = lines.filter(({ isFolded }) => isFolded).length;
  const firstNumber = switches.has("showLineNumbers") ? 1 : Number(values.get("showLineNumbers"));
  const rows = lines.map((line, index) =>
    drawLine(line, tokens[index] ?? [], index < folded ? undefined : firstNumber + index - folded),
  );
  const title = values.get("title");
  return h("figure.typeproof", { className: Number.isNaN(firstNumber) ? [] : ["typeproof-numbered"] }, [
    title === undefined ? undefined : h("figcaption.typeproof-title", title),
    h("div.typeproof-body", [
      h("div.typeproof-buttons", [
        folded === 0 ? undefined : h("button.typeproof-unfold", { type: "button", ariaExpanded: "false" }, "Set-up"),
        h("button.typeproof-copy", { type: "button", dataCode: code, ariaLive: "polite" }, "Copy"),
      ]),
      h("div.typeproof-code", { tabIndex: 0, role: "group", ariaLabel: "Python example" }, rows),
    ]),
  ]);
}

function drawLine(
  { text, diagnostics, isHighlighted, isFolded }: ShownLine,
  tokens: readonly ThemedToken[],
  number: number | undefined,
): Element {
  const underlines = diagnostics.flatMap((each) =>
    each.severity === "error"
      ? underlineOf(each, text, "error")
      : isReveal(each)
        ? underlineOf(each, text, "reveal")
        : [],
  );
  const className = [isHighlighted && "typeproof-highlighted", isFolded && "typeproof-folded"].filter(
    (name) => name !== false,
  );
  const indent = `--typeproof-indent:${Math.max(text.search(/\S/), 0)}ch`;
  return h("div.typeproof-row", { className }, [
    h("div.typeproof-line", { dataNumber: Number.isFinite(number) ? number : undefined }, [
      ...drawTokens(tokens, underlines),
      text === "" ? h("br") : undefined,
    ]),
    ...diagnostics.map((each) => drawMessage(each, indent)),
  ]);
}

/** Cuts tokens where an underline starts or ends. */
function drawTokens(tokens: readonly ThemedToken[], underlines: readonly Underline[]): ElementContent[] {
  let offset = 0;
  return tokens.flatMap(({ content, htmlStyle }) => {
    const [start, end] = [offset, (offset += content.length)];
    const inner = underlines.flatMap((each) => [each.start, each.end]).filter((cut) => start < cut && cut < end);
    const cuts = [...new Set([start, ...inner, end])].sort((a, b) => a - b);
    return cuts.slice(1).map((to, index) => {
      const from = cuts[index];
      const styles = underlines.filter((each) => each.start <= from && to <= each.end).map(({ style }) => style);
      const underline = styles.includes("error") ? "error" : styles.at(0);
      return h(
        "span",
        { style: htmlStyle, className: underline && `typeproof-at-${underline}` },
        content.slice(from - start, to - start),
      );
    });
  });
}

function drawMessage(diagnostic: Diagnostic, style: string): Element {
  const { severity, message, code } = diagnostic;
  return h("div.typeproof-message", { className: `typeproof-${isReveal(diagnostic) ? "reveal" : severity}`, style }, [
    h("span.typeproof-severity", `${severity}: `),
    message,
    code ? h("span.typeproof-error-code", `  [${code}]`) : undefined,
  ]);
}

/** What a page in development shows where its build would fail. */
export function drawFailures(report: string): Element {
  return h("div.typeproof.typeproof-failures", { role: "alert" }, report);
}
