/** The theme's `SearchBar`: only a button, which a plain script answers, so that it works offline too. */
import { createElement as h, type ReactElement } from "react";

const LENS = "M8.5 14.5a6 6 0 1 0 0-12 6 6 0 0 0 0 12zM13 13l5 5";

export default function SearchBar(): ReactElement {
  return h(
    "button",
    {
      type: "button",
      className: "typeproof-search-button",
      "aria-label": "Search",
      "aria-haspopup": "dialog",
      "aria-keyshortcuts": "/ Control+K Meta+K",
    },
    h(
      "svg",
      { viewBox: "0 0 20 20", width: 17, height: 17, "aria-hidden": true },
      h("path", { d: LENS, fill: "none", stroke: "currentColor", strokeWidth: 1.8, strokeLinecap: "round" }),
    ),
    h("span", null, "Search"),
    h("kbd", { "aria-hidden": true }, "/"),
  );
}
