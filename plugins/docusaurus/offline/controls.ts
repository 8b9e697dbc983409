/** Replaces the classic theme's controls, which need React, with plain HTML that works with no script at all. */
import type { Element, Root } from "hast";
import { matches, select, selectAll } from "hast-util-select";
import { h } from "hastscript";
import { visit } from "unist-util-visit";

const MENU_ID = "typeproof-menu";

export function replaceControls(tree: Root): void {
  flattenSidebar(tree);
  addMenu(tree);
  addContents(tree);
  unstackTabs(tree);
  remove(tree, ".theme-back-to-top-button, .theme-doc-sidebar-container button");
}

export function remove(tree: Root, selector: string, where: (element: Element) => boolean = () => true): void {
  const doomed = new Set<unknown>(selectAll(selector, tree).filter(where));
  visit(tree, (node) => {
    if ("children" in node) node.children = node.children.filter((child) => !doomed.has(child));
  });
}

/** A closed category has no items in the page. It links to its first page, where it is open. */
function flattenSidebar(tree: Root): void {
  for (const { properties } of selectAll("a.menu__link--sublist", tree)) {
    delete properties.role;
    delete properties.ariaExpanded;
  }
}

/** On a narrow screen the navbar's links and the sidebar are hidden, and React would draw them on demand. */
function addMenu(tree: Root): void {
  const toggle = select(".navbar__toggle", tree);
  if (!toggle) return;
  delete toggle.properties.ariaExpanded;
  toggle.properties.popoverTarget = MENU_ID;
  const links = selectAll("a.navbar__link[href]:not([href='#']), .navbar a.dropdown__link", tree).map((link) =>
    h("li.menu__list-item", h("a.menu__link", { href: link.properties.href }, structuredClone(link.children))),
  );
  const sidebar = structuredClone(select(".theme-doc-sidebar-menu", tree));
  const menu = h("div.typeproof-menu.menu", { id: MENU_ID, popover: "auto" }, h("ul.menu__list", links), sidebar);
  select(".navbar", tree)?.children.push(menu);
}

function addContents(tree: Root): void {
  const box = select(".theme-doc-toc-mobile", tree);
  const contents = select(".table-of-contents", tree);
  if (!box) return;
  const label = select("button", box)?.children ?? [];
  box.children = contents ? [h("details.typeproof-contents", h("summary", label), structuredClone(contents))] : [];
}

/** Every panel is shown, under its label. */
function unstackTabs(tree: Root): void {
  for (const container of selectAll(".tabs-container", tree)) {
    const [list, body] = container.children.filter((child) => child.type === "element");
    if (!list || !body) continue;
    const labels = selectAll("[role=tab]", list);
    const panels = body.children.filter((child) => child.type === "element" && matches("[role=tabpanel]", child));
    // Lazy tabs render only the chosen panel.
    const shown = panels.length < labels.length ? selectAll("[aria-selected=true]", list) : labels;
    container.children = (panels as Element[]).flatMap((panel, index) => [
      h("p", h("strong", shown[index]?.children ?? [])),
      h("div", panel.children),
    ]);
  }
}
