// Repairs a document, fills in what is missing, and takes out what must not leave the house.

import type { VNode } from "preact";
import { Banner, Button, Checkbox, Form, Outcome, Picker, TextField } from "../controls";
import type { Opened } from "../desk";
import { useAnswer, useDesk, useKept } from "../state";
import type { Changed, Edit, Element, Verdict } from "../types";
import { figure, plural, sentence } from "../words";
import { Conformity, RequirementTitle, useVerdict, Validity } from "./check";
import { FindingList, toneOf } from "./findings";
import { NeedsTable } from "./needs";
import { everything } from "./table";

const MATCHES_SHOWN = 12;

/** Makes a change, and forgets what was typed for it under these `names`. */
type Apply = (job: () => Promise<Changed>, ...names: string[]) => void;

function LastChange({ change }: { change: Changed }): VNode {
  return (
    <>
      <Banner tone={toneOf(change.findings)} title={`${sentence(plural(change.count, "change"))} made.`}>
        <span>Download the document to keep them.</span>
      </Banner>
      <FindingList findings={change.findings} />
      <details class="group">
        <summary>The last changes</summary>
        <FindingList findings={change.changes} noteLabel="change" />
      </details>
    </>
  );
}

function Repair({ opened: { source }, apply }: { opened: Opened; apply: Apply }): VNode {
  const { engine } = useDesk();
  const job = useAnswer("repair", [source.key], () => engine.run("Trying a repair", "repair", source));
  return (
    <Outcome job={job} failure="It cannot be repaired">
      {(repair) => (
        <>
          {repair.count > 0 && (
            <>
              <h3>What a repair would change</h3>
              <FindingList findings={repair.findings} />
              <FindingList findings={repair.changes} noteLabel="change" />
              <div class="controls">
                <Button kind="primary" onClick={() => apply(async () => repair)}>
                  Make {plural(repair.count, "change")}
                </Button>
              </div>
            </>
          )}
          {repair.remaining.groups.length > 0 && <h3>What needs data from the author</h3>}
          <FindingList findings={repair.remaining} />
        </>
      )}
    </Outcome>
  );
}

/** The requirements that no value can meet. */
function DeadEnds({ verdict }: { verdict: Verdict }): VNode | null {
  const desk = useDesk();
  const ends = verdict.profile?.requirements.filter(({ met, column }) => !met && column === null) ?? [];
  return ends.length === 0 ? null : (
    <ul class="checklist card">
      {ends.map((requirement) => (
        <li key={requirement.name}>
          <RequirementTitle {...requirement} />
        </li>
      ))}
      <li>
        No value can supply these in this format and version. Convert the document to a later one, and open
        the result here. The tab Check has the clause of each.{" "}
        <Button onClick={() => desk.show("Convert")}>Go to Convert</Button>
      </li>
    </ul>
  );
}

function Removal({
  opened: { source },
  edit,
}: {
  opened: Opened;
  edit(edit: Edit, ...names: string[]): void;
}): VNode {
  const { engine } = useDesk();
  const [search, setSearch] = useKept("search to remove", "");
  const [ticked, setTicked] = useKept<Element[]>(`ticked ${source.key}`, []);
  const [secret, setSecret] = useKept("secret", "");
  const query = { ...everything("packages"), search };
  const job = useAnswer("matches", [source.key, search], () =>
    engine.run("Searching", "rows", source, query, 0, search ? MATCHES_SHOWN : 0),
  );
  const tick = (element: Element, isTicked: boolean): void =>
    setTicked(isTicked ? [...ticked, element] : ticked.filter((other) => other !== element));
  return (
    <>
      <h3>Remove packages</h3>
      <div class="controls">
        <TextField label="Find a package" value={search} onChange={setSearch} />
        <Button disabled={ticked.length === 0} onClick={() => edit({ kind: "packages", remove: ticked })}>
          Remove {plural(ticked.length, "ticked package")}
        </Button>
        <Button onClick={() => edit({ kind: "packages", removeUnshipped: true })}>
          Remove all that does not ship
        </Button>
      </div>
      <Outcome job={job} failure="It cannot be searched">
        {({ rows, total }) =>
          search && (
            <>
              {rows.map(({ element, cells: [name, version] }) => (
                <Checkbox
                  key={element}
                  label={`${name} ${version}`}
                  value={ticked.includes(element)}
                  onChange={(value) => tick(element, value)}
                />
              ))}
              {total > rows.length && (
                <p class="muted">{figure(total - rows.length)} more match. Type more of the name.</p>
              )}
              {total === 0 && <p class="muted">No package matches.</p>}
            </>
          )
        }
      </Outcome>
      <h3>Redact a text</h3>
      <p class="muted">
        It is taken out of every value and id, in any spelling. A star stands for the rest of a word or a
        path.
      </p>
      <Form action="Redact it" onSubmit={() => edit({ kind: "packages", redact: [secret] }, "secret")}>
        <TextField
          label="The text"
          placeholder="/home/build*"
          isRequired
          value={secret}
          onChange={setSecret}
        />
      </Form>
    </>
  );
}

export function Mend({ opened }: { opened: Opened }): VNode {
  const desk = useDesk();
  const { source, number } = opened;
  const [verdict, profile, profileChoice] = useVerdict(opened);
  const needs = useAnswer("needs", [source.key, profile], () =>
    desk.engine.run("Checking", "needs", source, profile),
  );
  const apply: Apply = (job, ...names) =>
    desk.attempt("Nothing was changed", async () => {
      const change = await job();
      if (change.count === 0) {
        const reasons = change.findings.groups.flatMap(({ examples }) =>
          examples.slice(0, 3).map(({ message }) => message),
        );
        throw new Error(reasons.join("; ") || "there is nothing in the document that this would change");
      }
      await desk.replace(opened, change);
      // Elements go by their places, so what was typed for them goes if those may have moved.
      const moved = names.includes("cells")
        ? []
        : ["packages", "files"].map((kind) => `typed ${kind} ${number}`);
      for (const name of [...names, ...moved]) {
        desk.kept.delete(name);
      }
    });
  const edit = (edit: Edit, ...names: string[]): void =>
    apply(() => desk.engine.run("Changing it", "edit", source, edit), ...names);
  return (
    <>
      {profileChoice}
      {opened.change && <LastChange change={opened.change} />}
      <Outcome job={verdict} failure="It cannot be checked">
        {(verdict) => (
          <>
            <Validity verdict={verdict} />
            {(!verdict.valid || verdict.repairable > 0) && <Repair opened={opened} apply={apply} />}
            <Conformity verdict={verdict} />
            <DeadEnds verdict={verdict} />
          </>
        )}
      </Outcome>
      <h3>Fill in what is missing</h3>
      <Outcome job={needs} failure="It cannot be checked">
        {(all) =>
          all.length === 0 ? (
            <p>No value is missing that you could type in.</p>
          ) : (
            [...new Set(all.map(({ kind }) => kind))].map((kind) => (
              <NeedsTable
                key={kind}
                opened={opened}
                needs={all.filter((need) => need.kind === kind)}
                apply={(cells) => edit(cells, "cells", `typed ${kind} ${number}`)}
              />
            ))
          )
        }
      </Outcome>
      <p class="muted">
        You can also save the table of packages as CSV, complete it in a spreadsheet program, and load it
        here.
      </p>
      <Picker
        label="Fill in from a table"
        onPick={([table]) =>
          table && apply(() => desk.engine.run("Filling it in", "fillFrom", source, table))
        }
      />
      <Removal opened={opened} edit={edit} />
    </>
  );
}
