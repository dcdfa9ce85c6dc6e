// A table of any length, a page at a time. No cell is cut.

import type { VNode } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { Button, Choice, Outcome, TextField } from "../controls";
import type { Desk, Opened } from "../desk";
import { download } from "../files";
import { useAnswer, useDesk, useKept } from "../state";
import type { Kind, Query, Rows } from "../types";
import { figure, labelOf, plural, withNames } from "../words";
import { type Chosen, Details } from "./details";

const PAGE = 200;

/** Which rows the user is looking at. */
interface Place {
  query: Query;
  start: number;
}

export function everything(kind: Kind): Query {
  return { kind, search: "", license: "", ships: "", sort: null, descending: false };
}

/** Goes to the packages under `license`, or to the files if no package is. */
export function showLicense(desk: Desk, { number, source }: Opened, license: string): void {
  void desk.attempt("The table cannot be shown", async () => {
    const { total } = await desk.engine.run(
      "Listing",
      "rows",
      source,
      { ...everything("packages"), license },
      0,
      0,
    );
    const kind = total > 0 ? "packages" : "files";
    desk.kept.set(`${kind} ${number}`, { query: { ...everything(kind), license }, start: 0 } satisfies Place);
    desk.show(labelOf(kind));
  });
}

interface Paging {
  start: number;
  total: number;
  goTo(start: number): void;
}

function lastStart(total: number): number {
  return Math.max(0, Math.ceil(total / PAGE) - 1) * PAGE;
}

function Pager({ start, total, goTo }: Paging): VNode | null {
  const last = lastStart(total);
  return total <= PAGE ? null : (
    <div class="controls">
      <Button disabled={start === 0} onClick={() => goTo(0)}>
        First
      </Button>
      <Button disabled={start === 0} onClick={() => goTo(start - PAGE)}>
        Previous
      </Button>
      <Button disabled={start >= last} onClick={() => goTo(start + PAGE)}>
        Next
      </Button>
      <Button disabled={start >= last} onClick={() => goTo(last)}>
        Last
      </Button>
      <span role="status" class="muted">
        Rows {figure(start + 1)} to {figure(Math.min(total, start + PAGE))} of {figure(total)}
      </span>
    </div>
  );
}

/** The keys that scroll go on to the next page at the end of one. */
function turnPage(event: KeyboardEvent, scroller: HTMLElement, { start, total, goTo }: Paging): void {
  const isAtEnd = scroller.scrollTop + scroller.clientHeight >= scroller.scrollHeight - 2;
  const targets: Record<string, number> = {
    PageDown: isAtEnd ? Math.min(start + PAGE, lastStart(total)) : start,
    PageUp: scroller.scrollTop === 0 ? Math.max(start - PAGE, 0) : start,
    Home: 0,
    End: lastStart(total),
  };
  const target = targets[event.key] ?? start;
  if (target !== start) {
    event.preventDefault();
    scroller.focus();
    goTo(target);
  }
}

function Table({ opened, kind }: { opened: Opened; kind: Kind }): VNode {
  const desk = useDesk();
  const name = `${kind} ${opened.number}`;
  const [{ query, start }, setPlace] = useKept<Place>(name, { query: everything(kind), start: 0 });
  const [chosen, choose] = useState<Chosen | null>(null);
  const job = useAnswer(`rows of ${kind}`, [opened.source.key, query, start], () =>
    desk.engine.run("Listing", "rows", opened.source, query, start, PAGE),
  );
  // The last rows stay until the next have come, so that the table keeps the focus.
  const [last, scroller] = [useRef<Rows | undefined>(undefined), useRef<HTMLElement>(null)];
  last.current = job.isRunning ? last.current : job.result;
  const rows = last.current;
  const hasRows = rows !== undefined;
  useLayoutEffect(() => {
    if (hasRows) {
      scroller.current?.scrollTo(0, Number(desk.kept.get(`${name} scroll`) ?? 0));
    }
  }, [desk, name, hasRows, scroller]);
  const move = (place: Place): void => {
    scroller.current?.scrollTo(0, 0);
    setPlace(place);
  };
  const change = (part: Partial<Query>): void => move({ query: { ...query, ...part }, start: 0 });
  const paging = { start, total: rows?.total ?? 0, goTo: (start: number): void => move({ query, start }) };
  const save = (): Promise<void> =>
    desk.attempt("The table cannot be saved", async () => {
      const { name, blob } = await desk.engine.run("Writing", "csv", opened.source, query);
      download(name, blob);
    });
  const licenses = opened.overview.licenses.map(({ license }): [string, string] => [
    license,
    withNames(license, opened.licenseNames),
  ]);
  const isFiltered = query.search + query.license + query.ships !== "";
  const sortOf = (place: number): "none" | "ascending" | "descending" =>
    place !== query.sort ? "none" : query.descending ? "descending" : "ascending";
  return (
    <>
      <div class="controls">
        <TextField label="Search" value={query.search} onChange={(search) => change({ search })} />
        <Choice
          label="Licence"
          options={[["", "Any"], ...licenses]}
          value={query.license}
          onChange={(license) => change({ license })}
        />
        <Choice
          label="Ships"
          options={[
            ["", "Either way"],
            ["yes", "What ships"],
            ["no", "Only to build or test"],
          ]}
          value={query.ships}
          onChange={(ships) => change({ ships: ships as Query["ships"] })}
        />
        <span role="status" class="muted">
          {rows && plural(rows.total, kind.slice(0, -1)) + (isFiltered ? " found" : "")}
        </span>
        <span class="gap" />
        <Button onClick={save}>Save as CSV</Button>
      </div>
      <Outcome job={job} failure="The table cannot be shown">
        {() => null}
      </Outcome>
      {rows && (
        <section
          ref={scroller}
          class="scroller tall"
          tabIndex={0}
          aria-label={`Table of ${kind}`}
          onScroll={(event) => desk.kept.set(`${name} scroll`, event.currentTarget.scrollTop)}
          onKeyDown={(event) => turnPage(event, event.currentTarget, paging)}
        >
          <table class={`stacked ${kind}`}>
            <thead>
              <tr>
                {rows.columns.map((column, sort) => (
                  <th key={column} scope="col" aria-sort={sortOf(sort)}>
                    <Button
                      kind="link"
                      onClick={() => change({ sort, descending: sortOf(sort) === "ascending" })}
                    >
                      {labelOf(column)}
                    </Button>
                  </th>
                ))}
              </tr>
            </thead>
            <tbody>
              {rows.rows.map(({ element, cells: [title = "", ...others] }) => (
                <tr key={element}>
                  <td>
                    <Button kind="link" onClick={() => choose({ element, title })}>
                      {title || "Without a name"}
                    </Button>
                  </td>
                  {others.map((text, place) => (
                    <td
                      key={place}
                      data-label={labelOf(rows.columns[place + 1] ?? "")}
                      class={text === "NOASSERTION" ? "muted" : undefined}
                    >
                      {withNames(text, opened.licenseNames)}
                    </td>
                  ))}
                </tr>
              ))}
            </tbody>
          </table>
        </section>
      )}
      <Pager {...paging} />
      {chosen && <Details opened={opened} kind={kind} chosen={chosen} onClose={() => choose(null)} />}
    </>
  );
}

export function Packages({ opened }: { opened: Opened }): VNode {
  return opened.overview.counts.packages ? (
    <Table opened={opened} kind="packages" />
  ) : (
    <p>This document lists no packages.</p>
  );
}

export function Files({ opened }: { opened: Opened }): VNode {
  return opened.overview.counts.files ? (
    <Table opened={opened} kind="files" />
  ) : (
    <p>This document lists no files.</p>
  );
}
