// Diagnostics by their cause, each with its line and its hint.

import { type Child, h, plural, prose, sentence } from "../dom";
import type { Example, Group } from "../types";

/** So many groups start unfolded. */
const UNFOLDED = 3;

function example({ message, sheet, line, element, hint, source }: Example): HTMLElement {
  const place = [line && (sheet ? `Sheet ${sheet}, row ${line}` : `Line ${line}`), element]
    .filter(Boolean)
    .join(" · ");
  return h(
    "li",
    {},
    h("div", {}, prose(sentence(message))),
    place && h("div", { class: "muted small" }, place),
    source && h("pre", {}, source[0], h("mark", {}, source[1])),
    hint && h("div", { class: "small" }, "Hint: ", prose(hint)),
  );
}

export function count(groups: Group[], test: (group: Group) => boolean): number {
  return groups.filter(test).reduce((sum, group) => sum + group.count, 0);
}

/** `noteLabel` is what a note is called here, such as a change. */
export function findings(groups: Group[], noteLabel = "note"): Child {
  return groups.map((group, place) => {
    const label =
      group.severity === "note"
        ? noteLabel
        : group.loss && group.severity === "warning"
          ? "loss"
          : group.severity;
    const tag = h(
      "span",
      { class: `tag ${group.severity}` },
      `${group.count.toLocaleString("en")} × ${label}`,
    );
    const rest = group.count - group.examples.length;
    const details = h(
      "details",
      { class: "group" },
      h("summary", {}, tag, " ", prose(group.summary), " ", h("span", { class: "muted small" }, group.code)),
      h(
        "ul",
        {},
        group.examples.map(example),
        rest > 0 && h("li", { class: "muted" }, `And ${plural(rest, "other")} like these.`),
      ),
    );
    details.open = place < UNFOLDED && group.count <= 10;
    return details;
  });
}
