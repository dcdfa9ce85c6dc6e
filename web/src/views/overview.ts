// What a document is, and a chart of its licences.

import { type Desk, type Opened, titleOf } from "../desk";
import { type Child, facts, h } from "../dom";
import type { Overview } from "../types";

const BARS = 12;

function chart(licenses: Overview["licenses"]): Child {
  const bars = licenses.slice(0, BARS);
  const rest = licenses.slice(BARS);
  if (rest.length > 0) {
    bars.push({ license: `${rest.length} others`, count: rest.reduce((sum, { count }) => sum + count, 0) });
  }
  const most = Math.max(...bars.map(({ count }) => count));
  const row = ({ license, count }: Overview["licenses"][number]): HTMLElement => {
    const bar = h("span", { class: license === "NOASSERTION" ? "bar unknown" : "bar" });
    bar.style.width = `${(100 * count) / most}%`;
    const name = license === "NOASSERTION" ? "Not stated" : license;
    return h(
      "li",
      {},
      h("span", { title: name }, name),
      h("span", { "aria-hidden": "true" }, bar),
      h("span", {}, count.toLocaleString("en")),
    );
  };
  return bars.length > 0 ? h("ul", { class: "chart" }, bars.map(row)) : h("p", {}, "It lists no software.");
}

export function overview(desk: Desk, { overview }: Opened): Child {
  const figure = (label: string, count = 0): HTMLElement =>
    h("li", {}, h("strong", { class: "figure" }, count.toLocaleString("en")), label);
  const { counts, described } = overview;
  const licences = overview.licenses.filter(({ license }) => license !== "NOASSERTION").length;
  const about = facts([
    ["Name", [overview.name]],
    [
      "About",
      [...described.slice(0, 8).map(titleOf), described.length > 8 && `and ${described.length - 8} more`],
    ],
    ["Made by", overview.creators.slice(0, 20)],
    ["Made at", [overview.created]],
    ["Format", [desk.kindOf(overview)]],
    ["Identifier", [overview.namespace]],
  ]);
  const note = h("p", { class: "muted small" }, "The number of packages and files under each.");
  return [
    h(
      "ul",
      { class: "cards figures" },
      figure("Packages", counts.packages),
      figure("Files", counts.files),
      figure("Licences", licences),
      figure("Relationships", counts.relationships),
    ),
    h(
      "div",
      { class: "columns" },
      h("section", { class: "card" }, h("h3", {}, "The document"), about),
      h("section", { class: "card" }, h("h3", {}, "Licences"), note, chart(overview.licenses)),
    ),
  ];
}
