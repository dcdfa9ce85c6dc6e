// What changed between two documents.

import type { Desk, Opened } from "../desk";
import {
  banner,
  button,
  type Child,
  download,
  field,
  fill,
  form,
  h,
  picker,
  plural,
  select,
  sentence,
  simpleTable,
  submit,
} from "../dom";
import type { Source } from "../types";

const MOST_CHARACTERS = 300;

interface Comparison {
  title: string;
  count: number;
  header: string[];
  rows: string[][];
  markdown: string;
}

export function needsAnother(desk: Desk): Child {
  return [
    h("p", {}, "This takes at least two documents."),
    picker("Open another file", (files) => void desk.openFiles(files), "primary"),
  ];
}

async function byPackages(desk: Desk, old: Source, next: Source): Promise<Comparison> {
  const { totals, count, rows, markdown } = await desk.engine.run("Comparing", "comparePackages", old, next);
  return {
    title: sentence(totals),
    count,
    header: ["Change", "Package", "Version", "Licence"],
    rows: rows.map((row) => row.map((cell) => cell.replace(" -> ", " → "))),
    markdown,
  };
}

async function inFull(desk: Desk, old: Source, next: Source): Promise<Comparison> {
  const { count, differences, markdown } = await desk.engine.run("Comparing", "compare", old, next);
  const cut = (text: string | null): string =>
    (text?.length ?? 0) > MOST_CHARACTERS ? `${text?.slice(0, MOST_CHARACTERS)}…` : (text ?? "");
  const rows = differences.map((own) =>
    [own.change, `${own.kind} ${own.name}`, own.field, own.old, own.new].map(cut),
  );
  return {
    title: plural(count, "difference"),
    count,
    header: ["Change", "Element", "Field", "Old", "New"],
    rows,
    markdown,
  };
}

export function compare(desk: Desk): Child {
  if (desk.documents.length < 2) {
    return needsAnother(desk);
  }
  const options = desk.documents.map(({ source }, place): [string, string] => [String(place), source.name]);
  const [old, next] = [select(options, "0"), select(options, String(options.length - 1))];
  const depth = select([
    ["packages", "Packages, versions and licences"],
    ["all", "Every difference"],
  ]);
  const result = h("div", { "aria-live": "polite" });
  const run = async (): Promise<void> => {
    const [first, second] = [old, next].map(({ value }): Opened | undefined => desk.documents[Number(value)]);
    if (!first || !second) {
      return;
    }
    const { title, count, header, rows, markdown } = await (depth.value === "all" ? inFull : byPackages)(
      desk,
      first.source,
      second.source,
    );
    const saver = button("Save as Markdown", () => download("differences.md", new Blob([markdown])));
    const cut =
      count > rows.length &&
      h("p", {}, `The first ${plural(rows.length, "row")} are shown. The saved file has all.`);
    fill(
      result,
      count === 0
        ? banner("good", "There is no difference.")
        : [banner("doubt", title, saver), cut, simpleTable("Differences", header, rows)],
    );
  };
  return [
    form(
      () => void desk.attempt("They cannot be compared", run),
      field("Old", old),
      field("New", next),
      field("Show", depth),
      submit("Show the changes"),
    ),
    result,
  ];
}
