// What changed between two documents.

import type { VNode } from "preact";
import { Banner, Button, Choice, Form, Outcome, Picker, useSome } from "../controls";
import { download, picked } from "../files";
import { useDesk, useJob, useKept } from "../state";
import { sentence } from "../words";
import { FindingList, toneOf, Unread } from "./findings";

const HEADERS = {
  packages: ["Change", "Package", "Version", "Licence"],
  all: ["Change", "Kind", "Name", "Field", "Old", "New"],
};

type Depth = keyof typeof HEADERS;

export function NeedsAnother(): VNode {
  const desk = useDesk();
  return (
    <>
      <p>This takes at least two documents.</p>
      <Picker
        label="Open another file"
        kind="primary"
        onPick={(files) => desk.openFiles(files.map(picked))}
      />
    </>
  );
}

function Differences({ depth, rows }: { depth: Depth; rows: string[][] }): VNode {
  const [shown, more] = useSome(rows, 200);
  return (
    <>
      <section class="scroller" tabIndex={0} aria-label="Differences">
        <table class={`stacked differences-${depth}`}>
          <thead>
            <tr>
              {HEADERS[depth].map((name) => (
                <th key={name} scope="col">
                  {name}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {shown.map((row, place) => (
              <tr key={place}>
                {row.map((cell, column) => (
                  <td key={column} data-label={HEADERS[depth][column]}>
                    {cell}
                  </td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </section>
      <div class="controls">{more}</div>
    </>
  );
}

export function Compare(): VNode {
  const desk = useDesk();
  const [choices, choose] = useKept("comparison choices", { old: "", next: "", depth: "packages" as Depth });
  const find = (number: string): (typeof desk.documents)[number] | undefined =>
    desk.documents.find((opened) => String(opened.number) === number);
  const [old, next, depth] = [
    find(choices.old) ?? desk.documents[0],
    find(choices.next) ?? desk.documents.at(-1),
    choices.depth,
  ];
  const job = useJob("comparison", [old?.source.key, next?.source.key, depth], () =>
    old && next
      ? desk.engine.run("Comparing", "compare", old.source, next.source, depth)
      : Promise.reject(new Error("no document is open")),
  );
  if (desk.documents.length < 2) {
    return <NeedsAnother />;
  }
  const inputs = desk.documents.filter((opened) => opened === old || opened === next);
  const options = desk.documents.map((opened): [string, string] => [
    String(opened.number),
    desk.labelOf(opened),
  ]);
  return (
    <>
      <Form action="Show the changes" onSubmit={job.run}>
        <Choice
          label="Old"
          options={options}
          value={String(old?.number)}
          onChange={(old) => choose({ ...choices, old })}
        />
        <Choice
          label="New"
          options={options}
          value={String(next?.number)}
          onChange={(next) => choose({ ...choices, next })}
        />
        <Choice
          label="Show"
          options={[
            ["packages", "Packages, versions and licences"],
            ["all", "Every difference"],
          ]}
          value={depth}
          onChange={(depth) => choose({ ...choices, depth: depth as Depth })}
        />
      </Form>
      <Outcome job={job} failure="They cannot be compared">
        {({ same, title, rows, markdown, findings }) => (
          <>
            {same ? (
              <Banner
                tone={toneOf(findings, inputs)}
                title={
                  findings.hasLosses
                    ? "There is no difference in what could be read."
                    : "There is no difference."
                }
              />
            ) : (
              <Banner tone="doubt" title={sentence(title)}>
                <Button onClick={() => download("differences.md", new Blob([markdown]))}>
                  Save as Markdown
                </Button>
              </Banner>
            )}
            <FindingList findings={findings} />
            {findings.isClean && <Unread inputs={inputs} />}
            {rows.length > 0 && <Differences depth={depth} rows={rows} />}
          </>
        )}
      </Outcome>
    </>
  );
}
