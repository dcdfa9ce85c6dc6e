// The cells that stand between a document and a yes, as a table to type and paste into.

import type { VNode } from "preact";
import { Button, Form, useSome } from "../controls";
import type { Opened } from "../desk";
import { useKept } from "../state";
import type { Edit, Element, Need } from "../types";
import { labelOf, plural } from "../words";

/** How the values of each column are written. */
const EXAMPLES: Record<string, string> = {
  author: "Organization: Acme (sbom@acme.example)",
  creators: "Organization: Acme",
  supplier: "Organization: Acme",
  producer: "Organization: Acme",
  identifier: "pkg:npm/name@1.0",
  hash: "SHA256: 9f86…",
  sha256: "9f86…",
  version: "1.0",
  originator: "Organization: Acme (hello@acme.example)",
  tool: "scanner-1.2",
  created: "2026-01-31T12:00:00Z",
  sbomType: "source, build or deployed",
  completeness: "complete or incomplete",
  dependencies: "A package, or NONE",
  dependents: "The package that needs it",
  describes: "The main package",
  purl: "pkg:npm/name@1.0",
  checksums: "SHA256: 9f86…",
  license: "MIT",
  licenseConcluded: "MIT",
  licenseDeclared: "MIT",
  downloadLocation: "https://example.org/a.tgz",
  filesAnalyzed: "false",
  executable: "yes or no",
  archive: "yes or no",
  structured: "yes or no",
};

/** What the user has typed, by the column and the element. The element `all` is the box that fills a column. */
type Typed = Record<string, string>;

function keyOf(need: Need, element: Element | "all"): string {
  return `${need.column} ${element}`;
}

/** The needs of one kind of element, with a row for each element that has any. */
export function NeedsTable({
  opened,
  needs,
  apply,
}: {
  opened: Opened;
  needs: Need[];
  apply(edit: Edit): void;
}): VNode {
  const kind = needs[0]?.kind ?? "packages";
  const [typed, setTyped] = useKept<Typed>(`typed ${kind} ${opened.number}`, {});
  const stated = needs.map((need) => new Map(need.cells.map(({ element, value }) => [element, value])));
  const titles = new Map(needs.flatMap(({ cells }) => cells.map(({ element, title }) => [element, title])));
  const elements = [...titles.keys()].sort((first, second) => first - second);
  const [shown, more] = useSome(elements, 50);

  const fillEmpty = (need: Need): void => {
    const empty = need.cells.filter(({ element, value }) => (typed[keyOf(need, element)] ?? value) === "");
    setTyped({
      ...typed,
      ...Object.fromEntries(
        empty.map(({ element }) => [keyOf(need, element), typed[keyOf(need, "all")] ?? ""]),
      ),
    });
  };
  /** Cells from a spreadsheet go down and to the right from where they are pasted. */
  const paste = (event: ClipboardEvent, row: number, column: number): void => {
    const lines = (event.clipboardData?.getData("text") ?? "")
      .replace(/\r?\n$/, "")
      .split(/\r?\n/)
      .map((line) => line.split("\t"));
    if (lines.flat().length < 2 || kind === "document") {
      return;
    }
    event.preventDefault();
    const next = { ...typed };
    for (const [down, line] of lines.entries()) {
      for (const [right, value] of line.entries()) {
        const [need, element] = [needs[column + right], elements[row + down]];
        if (need && element !== undefined && stated[column + right]?.has(element)) {
          next[keyOf(need, element)] = value;
        }
      }
    }
    setTyped(next);
  };
  const submit = (): void => {
    const cells = needs.flatMap((need) =>
      need.cells.flatMap(({ element, value: old }) => {
        const value = typed[keyOf(need, element)]?.trim();
        return value && value !== old ? [{ element, column: need.column, value }] : [];
      }),
    );
    apply({ kind, cells });
  };
  const box = (
    need: Need,
    element: Element | "all",
    label: string,
    old: string,
    onPaste?: (event: ClipboardEvent) => void,
  ): VNode => {
    const value = typed[keyOf(need, element)] ?? old;
    const onInput = ({ currentTarget }: { currentTarget: { value: string } }): void =>
      setTyped({ ...typed, [keyOf(need, element)]: currentTarget.value });
    const shared = { "aria-label": label, placeholder: EXAMPLES[need.column], value, onInput, onPaste };
    return need.isList ? (
      <textarea rows={value.split("\n").length} {...shared} />
    ) : (
      <input type="text" {...shared} />
    );
  };

  if (kind === "document") {
    return (
      <Form action="Fill in the document" onSubmit={submit}>
        {needs.map((need) => (
          <div key={need.column} class="field">
            <span>
              {labelOf(need.column)}
              {need.isList && ", one on each line"}
            </span>
            {need.cells.map(({ element, value }) => box(need, element, labelOf(need.column), value))}
          </div>
        ))}
      </Form>
    );
  }
  return (
    <Form action={`Fill in the ${kind}`} onSubmit={submit}>
      <section class="scroller wide" tabIndex={0} aria-label={`What the ${kind} miss`}>
        <table class="stacked needs">
          <thead>
            <tr>
              <th scope="col">{labelOf(kind.slice(0, -1))}</th>
              {needs.map((need) => (
                <th key={need.column} scope="col">
                  {labelOf(need.column)}{" "}
                  <span class="muted small">
                    is missing in {plural(need.cells.length, kind.slice(0, -1))}
                  </span>
                  {!need.isIndividual && need.cells.length > 1 && (
                    <div class="filler">
                      {box(need, "all", `${labelOf(need.column)} for the empty cells`, "")}
                      <Button onClick={() => fillEmpty(need)}>Fill the empty cells</Button>
                    </div>
                  )}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {shown.map((element, row) => (
              <tr key={element}>
                <td>{titles.get(element)}</td>
                {needs.map((need, column) => {
                  const [old, label] = [stated[column]?.get(element), labelOf(need.column)];
                  return (
                    <td key={need.column} data-label={label}>
                      {old !== undefined &&
                        box(need, element, `${label} of ${titles.get(element)}`, old, (event) =>
                          paste(event, row, column),
                        )}
                    </td>
                  );
                })}
              </tr>
            ))}
          </tbody>
        </table>
      </section>
      {more}
    </Form>
  );
}
