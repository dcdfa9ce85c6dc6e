// All that a document says of one package or file, and why it is there.

import { type Desk, type Opened, titleOf } from "../desk";
import { type Child, facts, h, linked, sentence, showDialog } from "../dom";
import type { Details, Reasons } from "../types";

/** The columns that only repeat another. */
const REPEATS = [
  "document",
  "SPDXID",
  "versionInfo",
  "fileName",
  "sha1",
  "sha256",
  "sha512",
  "artifactName",
  "artifactSha512",
];
const LABELS: Record<string, string> = {
  purl: "Package URL",
  cpe: "CPE",
  sha1: "SHA-1",
  id: "Id in the document",
  dependencies: "Needs",
  dependents: "Needed by",
};
const MOST_VALUES = 100;

export function labelOf(column: string): string {
  return (
    LABELS[column] ??
    sentence(column.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`).replace("license", "licence"))
  );
}

function values(value: Details[string]): Child[] {
  if (typeof value === "boolean") {
    return [value ? "Yes" : "No"];
  }
  const all = Array.isArray(value) ? value : value === null ? [] : [value];
  const shown = all
    .slice(0, MOST_VALUES)
    .map((text) => (text === "NOASSERTION" ? "Not stated" : linked(text)));
  return [...shown, all.length > MOST_VALUES && `and ${all.length - MOST_VALUES} more`];
}

function why(reason: Reasons["packages"][number] | undefined): Child {
  if (!reason || reason.depth === null) {
    return h("p", {}, "Nothing that the document is about needs or contains it.");
  }
  if (reason.depth === 0) {
    return h("p", {}, "It is what the document is about.");
  }
  const hop = (own: Reasons["packages"][number]["paths"][number][number]): HTMLElement =>
    h("li", {}, own.edge && h("span", { class: "muted" }, `${own.edge} `), titleOf(own));
  return reason.paths
    .slice(0, 3)
    .map((path) => h("ol", { class: "path" }, path.slice(-MOST_VALUES).map(hop)));
}

export function showDetails(desk: Desk, { source }: Opened, kind: "packages" | "files", id: string): void {
  void desk.attempt("The details cannot be shown", async () => {
    const [details = {}] = await desk.engine.run("Looking it up", "details", source, kind, id);
    const reasons = kind === "packages" ? await desk.engine.run("Looking it up", "why", source, id) : null;
    const rows = Object.entries(details).filter(([column]) => !REPEATS.includes(column) && column !== "name");
    showDialog(
      String(details.name ?? id),
      reasons && [
        h("h3", {}, "Why it is there"),
        why(reasons.packages.find((own) => own.id === id)),
        h("h3", {}, "Details"),
      ],
      facts(rows.map(([column, value]) => [labelOf(column), values(value)])),
    );
  });
}
