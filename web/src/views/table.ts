// A table of any length. Only the rows near the screen exist.

import type { Desk, Opened } from "../desk";
import { button, type Child, download, field, fill, h, plural } from "../dom";
import type { Query, Rows } from "../types";
import { labelOf, showDetails } from "./details";

/** As in the style sheet. */
const ROW_PIXELS = 38;
/** The rows are fetched in steps of this many, three steps at a time. */
const STEP = 40;

class Table {
  readonly status = h("span", { role: "status", class: "muted" });
  readonly scroller: HTMLElement;
  private readonly head = h("tr", { "aria-rowindex": "1" });
  private readonly body = h("tbody");
  private readonly table = h("table", { class: "long" }, h("thead", {}, this.head), this.body);
  /** What is shown, as JSON. */
  private shown = "";
  private isLoading = false;

  constructor(
    private readonly desk: Desk,
    private readonly opened: Opened,
    readonly query: Query,
  ) {
    this.scroller = h(
      "div",
      { class: "scroller tall", tabindex: "0", role: "region", "aria-label": `Table of ${query.kind}` },
      this.table,
    );
    this.scroller.onscroll = (): void => this.refresh();
  }

  change(part: Partial<Query>): void {
    Object.assign(this.query, part);
    this.scroller.scrollTop = 0;
    this.refresh();
  }

  /** Fetches until what is shown is what is wanted. Only one request is under way at a time. */
  async load(): Promise<void> {
    if (this.isLoading) {
      return;
    }
    this.isLoading = true;
    try {
      while (this.shown !== JSON.stringify([this.query, this.start()])) {
        const [query, start] = [{ ...this.query }, this.start()];
        this.render(
          await this.desk.engine.run("Listing", "rows", this.opened.source, query, start, 3 * STEP),
          start,
        );
        this.shown = JSON.stringify([query, start]);
      }
    } finally {
      this.isLoading = false;
    }
  }

  private refresh(): void {
    void this.desk.attempt("The table cannot be shown", () => this.load());
  }

  private start(): number {
    return Math.max(0, Math.floor(this.scroller.scrollTop / ROW_PIXELS / STEP) - 1) * STEP;
  }

  private render({ columns, total, rows }: Rows, start: number): void {
    const { desk, opened, query } = this;
    const spacer = (count: number): Child => {
      const cell = h("td", { colspan: String(columns.length) });
      cell.style.height = `${count * ROW_PIXELS}px`;
      return count > 0 && h("tr", { "aria-hidden": "true", class: "spacer" }, cell);
    };
    const row = ({ id, cells: [name, ...others] }: Rows["rows"][number], place: number): HTMLElement => {
      const opener = button(name || id, () => showDetails(desk, opened, query.kind, id), "link");
      const rest = others.map((text) =>
        text === "NOASSERTION" ? h("td", { class: "muted" }, "Not stated") : h("td", { title: text }, text),
      );
      return h(
        "tr",
        { "aria-rowindex": String(start + place + 2) },
        h("td", { title: name ?? "" }, opener),
        rest,
      );
    };
    const focused = document.activeElement?.closest("tbody tr")?.getAttribute("aria-rowindex");
    if (this.head.children.length === 0) {
      fill(
        this.head,
        columns.map((column, place) =>
          h(
            "th",
            { scope: "col" },
            button(labelOf(column), () => this.sortBy(place), "link"),
          ),
        ),
      );
    }
    this.table.setAttribute("aria-rowcount", String(total + 1));
    fill(this.body, spacer(start), rows.map(row), spacer(total - start - rows.length));
    this.body
      .querySelector<HTMLElement>(`[aria-rowindex="${focused}"] button`)
      ?.focus({ preventScroll: true });
    const status = plural(total, query.kind.slice(0, -1)) + (query.search ? " found" : "");
    if (this.status.textContent !== status) {
      this.status.textContent = status;
    }
  }

  private sortBy(sort: number): void {
    const descending = this.query.sort === sort && !this.query.descending;
    for (const [place, cell] of [...this.head.children].entries()) {
      cell.setAttribute("aria-sort", place !== sort ? "none" : descending ? "descending" : "ascending");
    }
    this.change({ sort, descending });
  }
}

export async function table(desk: Desk, opened: Opened, kind: Query["kind"]): Promise<Child> {
  if (!opened.overview.counts[kind]) {
    return h("p", {}, `This document lists no ${kind}.`);
  }
  const view = new Table(desk, opened, { kind, search: "", sort: null, descending: false });
  const search = h("input", { type: "search" });
  search.oninput = (): void => view.change({ search: search.value });
  const save = async (): Promise<void> =>
    download(`${kind}.csv`, (await desk.engine.run("Writing", "csv", opened.source, view.query)).blob);
  await view.load();
  const saver = button("Save as CSV", () => void desk.attempt("The table cannot be saved", save));
  return [
    h("div", { class: "controls" }, field("Search", search), view.status, h("span", { class: "gap" }), saver),
    view.scroller,
  ];
}
