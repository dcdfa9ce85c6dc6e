// The dependency tree. A branch is built when it is unfolded.

import { type Desk, type Opened, titleOf } from "../desk";
import { button, type Child, h } from "../dom";
import type { TreeRow } from "../types";
import { showDetails } from "./details";

const ROWS_AT_A_TIME = 200;
/** A tree with no more rows starts unfolded. */
const SMALL = 40;

interface Branch {
  row: TreeRow;
  children: Branch[];
}

function branchesOf(rows: TreeRow[]): Branch[] {
  const levels: Branch[][] = [[]];
  for (const row of rows) {
    const children: Branch[] = [];
    levels[row.depth]?.push({ row, children });
    levels[row.depth + 1] = children;
  }
  return levels[0] ?? [];
}

export function tree(desk: Desk, opened: Opened): Child {
  const rows = opened.overview.tree;

  function item({ row, children }: Branch, place: number): HTMLElement {
    const name = button(titleOf(row), () => showDetails(desk, opened, "packages", row.id), "link");
    const element = h(
      "li",
      {},
      name,
      row.repeat && h("span", { class: "muted small" }, " (its dependencies are shown elsewhere)"),
    );
    if (children.length === 0) {
      return element;
    }
    const toggle = button("", () => unfold(toggle.ariaExpanded !== "true"), "toggle");
    const unfold = (isOpen: boolean): void => {
      toggle.ariaExpanded = String(isOpen);
      element.querySelector("ul")?.remove();
      if (isOpen) {
        element.append(list(children));
      }
    };
    toggle.ariaLabel = `What ${titleOf(row)} needs or contains`;
    element.prepend(toggle);
    element.append(h("span", { class: "muted small" }, ` ${children.length.toLocaleString("en")}`));
    unfold(rows.length <= SMALL || (row.depth === 0 && place === 0));
    return element;
  }

  function list(branches: Branch[]): HTMLElement {
    const element = h("ul", { class: "tree" });
    const add = (from: number): void => {
      const [items, next] = [branches.slice(from, from + ROWS_AT_A_TIME).map(item), from + ROWS_AT_A_TIME];
      element.append(...items);
      if (from > 0) {
        items[0]?.querySelector("button")?.focus();
      }
      if (next < branches.length) {
        const more: HTMLElement = h(
          "li",
          {},
          button(`Show more of the other ${(branches.length - next).toLocaleString("en")}`, () => {
            more.remove();
            add(next);
          }),
        );
        element.append(more);
      }
    };
    add(0);
    return element;
  }

  return rows.length > 0
    ? h("div", { class: "card" }, list(branchesOf(rows)))
    : h("p", {}, "This document lists no packages.");
}
