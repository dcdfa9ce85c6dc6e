// Repairs a document, and fills in what a profile misses.

import type { Desk, Opened } from "../desk";
import {
  banner,
  button,
  type Child,
  field,
  form,
  h,
  picker,
  plural,
  prose,
  select,
  sentence,
  submit,
} from "../dom";
import type { Changes, Output, Requirement, Source } from "../types";
import { profileChoice, profileVerdict, requirementTitle, verdictOf } from "./check";
import { labelOf } from "./details";
import { findings } from "./findings";

/** How the values of each column are written. */
const EXAMPLES: Record<string, string> = {
  author: "Organization: Acme (sbom@acme.example)",
  supplier: "Organization: Acme",
  originator: "Organization: Acme (hello@acme.example)",
  tool: "scanner-1.2",
  created: "2026-01-31T12:00:00Z",
  sbomType: "design, source, build, analyzed, deployed or runtime",
  completeness: "complete, incomplete or noAssertion",
  dependencies: "The name of a package, or NONE",
  dependents: "The name of the package that needs it",
  describes: "The name of the main package",
  purl: "pkg:npm/name@1.0",
  licenseConcluded: "MIT",
  licenseDeclared: "MIT",
  downloadLocation: "https://example.org/a.tgz",
  filesAnalyzed: "false",
  executable: "yes or no",
  archive: "yes or no",
  structured: "yes or no",
};
const MOST_CHOICES = 500;

/** The changes that led to each state of a document. */
const history = new WeakMap<Source, Changes>();

function apply(desk: Desk, opened: Opened, job: () => Promise<Output<Changes>>): void {
  void desk.attempt("Nothing was changed", async () => {
    const { blob, report } = await job();
    if (report.count === 0) {
      const reasons = report.changes.flatMap(({ examples }) =>
        examples.slice(0, 3).map(({ message }) => message),
      );
      throw new Error(
        reasons.join("; ") || "the document has a value there already; choose one package to replace it",
      );
    }
    await desk.replace(opened, blob);
    history.set(opened.source, report);
    desk.onChange();
  });
}

function filler(desk: Desk, opened: Opened, requirement: Requirement): HTMLElement {
  const { column, total, missing } = requirement;
  if (column === null) {
    return h(
      "li",
      {},
      requirementTitle(requirement),
      h(
        "div",
        { class: "muted small" },
        "No value can supply this. The format, the version or the name of the file may have to change.",
      ),
    );
  }
  const value = h("input", { type: "text", required: "", placeholder: EXAMPLES[column] ?? "" });
  const packages = missing.slice(0, MOST_CHOICES).map(({ element }): [string, string] => [element, element]);
  const target = select([["", "All that have none"], ...packages]);
  const action = (): void => {
    const filling = {
      kind: total === null ? "document" : "packages",
      column,
      value: value.value,
      element: target.value || null,
    } as const;
    apply(desk, opened, () => desk.engine.run("Filling it in", "fill", opened.source, filling));
  };
  return h(
    "li",
    {},
    requirementTitle(requirement),
    form(
      action,
      field(labelOf(column), value),
      total !== null && field("For the package", target),
      submit("Fill in"),
    ),
  );
}

async function repair(desk: Desk, opened: Opened): Promise<Child> {
  const output = await desk.engine.run("Trying a repair", "repair", opened.source);
  const { count, changes, remaining } = output.report;
  const left = remaining.length > 0 && [h("h3", {}, "What needs data from the author"), findings(remaining)];
  if (count === 0) {
    return left;
  }
  const accept = button(
    `Make ${plural(count, "change")}`,
    () => apply(desk, opened, async () => output),
    "primary",
  );
  return [
    h("h3", {}, "What a repair would change"),
    findings(changes, "change"),
    h("div", { class: "controls" }, accept),
    left,
  ];
}

export async function mend(desk: Desk, opened: Opened): Promise<Child> {
  const verdict = await desk.engine.run("Checking", "check", opened.source, desk.profile);
  const last = history.get(opened.source);
  const missed = verdict.profile?.requirements.filter(({ met }) => !met) ?? [];
  const fillFrom = ([table]: File[]): void =>
    table && apply(desk, opened, () => desk.engine.run("Filling it in", "fillFrom", opened.source, table));
  const warnings = last?.changes.filter(({ severity }) => severity !== "note") ?? [];
  return [
    last &&
      banner(
        warnings.length > 0 ? "doubt" : "good",
        `${sentence(plural(last.count, "change"))} made.`,
        h("span", {}, "Download the document to keep them."),
      ),
    last && [
      findings(warnings),
      h(
        "details",
        { class: "group" },
        h("summary", {}, "The last changes"),
        findings(
          last.changes.filter((own) => !warnings.includes(own)),
          "change",
        ),
      ),
    ],
    verdictOf(verdict),
    (!verdict.valid || verdict.repairable > 0) && (await repair(desk, opened)),
    h("h3", {}, "Fill in what is missing"),
    profileChoice(desk),
    verdict.profile && profileVerdict(verdict.profile),
    missed.length > 0 &&
      h(
        "ul",
        { class: "checklist card" },
        missed.map((own) => filler(desk, opened, own)),
      ),
    h(
      "p",
      { class: "muted" },
      prose(
        "For many values, save the table of packages as CSV, complete it in a spreadsheet program, and load it here.",
      ),
    ),
    picker("Fill in from a table", fillFrom),
  ];
}
