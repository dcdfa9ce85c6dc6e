// The jobs that take any of the open documents: a merge, and the notice.

import type { Desk, Opened } from "../desk";
import {
  banner,
  button,
  type Child,
  checkbox,
  download,
  field,
  fill,
  form,
  h,
  plural,
  select,
  submit,
} from "../dom";
import type { Source } from "../types";
import { needsAnother } from "./compare";
import { findings } from "./findings";

const ENDINGS: Record<string, string> = { html: "html", text: "txt", markdown: "md" };

/** A box for each document, and a function that gives those which are ticked. */
function choose(desk: Desk, isTicked: (opened: Opened) => boolean): [HTMLElement, () => Source[]] {
  const boxes = desk.documents.map((opened) => ({
    opened,
    box: checkbox(opened.source.name, isTicked(opened)),
  }));
  const ticked = (): Source[] => {
    const sources = boxes.filter(({ box }) => box[1].checked).map(({ opened }) => opened.source);
    if (sources.length === 0) {
      throw new Error("no document is ticked");
    }
    return sources;
  };
  return [
    h(
      "fieldset",
      {},
      h("legend", {}, "Documents"),
      boxes.map(({ box }) => box[0]),
    ),
    ticked,
  ];
}

export function merge(desk: Desk): Child {
  if (desk.documents.length < 2) {
    return needsAnother(desk);
  }
  const [boxes, ticked] = choose(desk, () => true);
  const name = h("input", { type: "text", required: "", value: "product" });
  const [root, supplier] = [
    h("input", { type: "text", placeholder: "product@1.0" }),
    h("input", { type: "text", placeholder: "Acme" }),
  ];
  const [dedupeBox, dedupe] = checkbox("Unite packages that are the same", false);
  const result = h("div", { "aria-live": "polite" });
  const run = async (): Promise<void> => {
    const merging = {
      name: name.value,
      root: root.value.trim(),
      supplier: supplier.value.trim(),
      dedupe: dedupe.checked,
    };
    const { blob, report } = await desk.engine.run("Merging", "merge", ticked(), merging);
    const file = `${merging.name}.spdx.json`;
    const open = async (): Promise<void> => {
      desk.current = await desk.add(file, blob);
      desk.onChange("Overview");
    };
    const actions = [
      button(`Download ${file}`, () => download(file, blob), "primary"),
      button("Open it here", () => void desk.attempt("It cannot be opened", open)),
    ];
    const hasLosses = report.some(({ loss }) => loss);
    fill(
      result,
      banner(
        hasLosses ? "doubt" : "good",
        hasLosses ? "They are merged, with the losses below." : "They are merged.",
        actions,
      ),
      findings(report),
    );
  };
  const fields = [
    field("Name of the result", name),
    field("Product that contains them (optional)", root),
    field("Its supplier (optional)", supplier),
  ];
  return [
    form(
      () => void desk.attempt("They cannot be merged", run),
      boxes,
      fields,
      dedupeBox,
      submit("Merge them"),
    ),
    result,
  ];
}

export function notice(desk: Desk, current: Opened): Child {
  const [boxes, ticked] = choose(desk, (opened) => opened === current);
  const format = select([
    ["html", "A web page"],
    ["text", "Plain text"],
    ["markdown", "Markdown"],
  ]);
  const result = h("div", { "aria-live": "polite" });
  const run = async (): Promise<void> => {
    const file = `NOTICE.${ENDINGS[format.value]}`;
    const { blob, report } = await desk.engine.run("Writing the notice", "notice", ticked(), format.value);
    const leftOut =
      report.leftOut > 0
        ? ` It leaves out ${plural(report.leftOut, "package")} that only building or testing needs.`
        : "";
    const rest = [
      h("span", {}, `It has ${plural(report.packages, "package")}.${leftOut}`),
      button(`Download ${file}`, () => download(file, blob), "primary"),
    ];
    fill(
      result,
      report.gaps.length === 0
        ? banner("good", "The notice is ready.", rest)
        : banner("doubt", "The notice is not complete yet.", rest),
      findings(report.gaps),
    );
  };
  return [
    form(
      () => void desk.attempt("The notice cannot be written", run),
      boxes,
      field("Format", format),
      submit("Write the notice"),
    ),
    result,
  ];
}
