// Diagnostics by their cause, each with its file, its line and its hint.

import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { LongList, Prose } from "../controls";
import type { Opened } from "../desk";
import type { Example, Findings, Group } from "../types";
import { figure, plural, sentence } from "../words";

/** So many groups start unfolded. */
const UNFOLDED = 3;

function Finding({ file, message, sheet, line, element, hint, source }: Example): VNode {
  const place = line && (sheet ? `sheet ${sheet}, row ${line}` : `line ${line}`);
  return (
    <>
      <div>
        <Prose text={sentence(message)} />
      </div>
      <div class="muted small">{[file, place, element].filter(Boolean).join(" · ")}</div>
      {source && (
        <pre>
          {source[0]}
          <mark>{source[1]}</mark>
        </pre>
      )}
      {hint && (
        <div class="small">
          Hint: <Prose text={hint} />
        </div>
      )}
    </>
  );
}

function FindingGroup({
  group,
  noteLabel,
  startsOpen,
}: {
  group: Group;
  noteLabel: string;
  startsOpen: boolean;
}): VNode {
  const [isOpen, setOpen] = useState(startsOpen);
  const label =
    group.severity === "note"
      ? noteLabel
      : group.loss && group.severity === "warning"
        ? "loss"
        : group.severity;
  const unkept = group.count - group.examples.length;
  return (
    <details class="group" open={isOpen} onToggle={(event) => setOpen(event.currentTarget.open)}>
      <summary>
        <span class={`tag ${group.severity}`}>
          {figure(group.count)} × {label}
        </span>{" "}
        <Prose text={group.summary} /> <span class="muted small">{group.code}</span>
      </summary>
      <LongList items={group.examples} step={20}>
        {(example) => <Finding {...example} />}
      </LongList>
      {unkept > 0 && <p class="muted">{sentence(plural(unkept, "other"))} like these were only counted.</p>}
    </details>
  );
}

/** `noteLabel` is what a note is called here, such as a change. */
export function FindingList({
  findings,
  noteLabel = "note",
}: {
  findings: Findings;
  noteLabel?: string;
}): VNode {
  return (
    <>
      {findings.groups.map((group, place) => (
        <FindingGroup
          key={`${group.code} ${group.severity}`}
          group={group}
          noteLabel={noteLabel}
          startsOpen={place < UNFOLDED && group.count <= 10}
        />
      ))}
    </>
  );
}

/** The tone of a job that has done what was asked. It is good only if nothing was skipped or doubted. */
export function toneOf(findings: Findings, inputs: Opened[] = []): "good" | "doubt" {
  return findings.isClean && !inputs.some(({ reading }) => reading.hasLosses) ? "good" : "doubt";
}

/** For a job that reports only those skipped parts which bear on its answer. */
export function Unread({ inputs }: { inputs: Opened[] }): VNode {
  const partial = inputs.filter(({ reading }) => reading.hasLosses);
  return (
    <>
      {partial.map(({ number, reading }) => (
        <section key={number}>
          <h3>What reading had to skip</h3>
          <FindingList findings={{ ...reading, groups: reading.groups.filter(({ loss }) => loss) }} />
        </section>
      ))}
    </>
  );
}
