// All that a document says of one package or file, and why it is there.

import type { ComponentChildren, VNode } from "preact";
import { Dialog, Facts, LongList, Outcome } from "../controls";
import { type Opened, titleOf } from "../desk";
import { useAnswer, useDesk } from "../state";
import type * as T from "../types";
import { labelOf } from "../words";

/** The columns that only repeat another, or the title. */
const REPEATS = [
  "document",
  "name",
  "SPDXID",
  "versionInfo",
  "fileName",
  "sha1",
  "sha256",
  "sha512",
  "producer",
  "identifier",
  "hash",
  "integrity",
  "location",
  "artifactName",
  "artifactSha512",
];

/** An element that the user has chosen, with what its row called it. */
export interface Chosen {
  element: T.Element;
  title: string;
}

function values(value: T.Details["fields"][string]): ComponentChildren[] {
  if (typeof value === "boolean") {
    return [value ? "Yes" : "No"];
  }
  const shown = (text: string): ComponentChildren =>
    /^https?:\/\/\S+$/i.test(text) ? (
      <a href={text} target="_blank" rel="noopener noreferrer">
        {text}
      </a>
    ) : text === "NOASSERTION" ? (
      "Not stated"
    ) : (
      text
    );
  return [value ?? []].flat().map(shown);
}

function Why({ reason }: { reason: T.Reason }): VNode {
  if (!reason.depth) {
    return (
      <p>
        {reason.depth === 0
          ? "It is what the document is about."
          : "The document does not link it to what it is about, which does not mean that it is unused."}
      </p>
    );
  }
  return (
    <>
      {!reason.ships && <p>It is there only to build, test or develop others, and does not ship.</p>}
      <LongList items={reason.paths} step={3}>
        {(path) => (
          <ol class="path">
            {path.map((hop, place) => (
              <li key={place}>
                {hop.edge && <span class="muted">{hop.edge} </span>}
                {titleOf(hop)}
              </li>
            ))}
          </ol>
        )}
      </LongList>
      {reason.more && <p class="muted">There are further paths of the same length.</p>}
    </>
  );
}

export function Details({
  opened,
  kind,
  chosen,
  onClose,
}: {
  opened: Opened;
  kind: T.Kind;
  chosen: Chosen;
  onClose(): void;
}): VNode {
  const { engine } = useDesk();
  const job = useAnswer("details", [opened.source.key, chosen.element], () =>
    engine.run("Looking it up", "details", opened.source, kind, chosen.element),
  );
  return (
    <Dialog title={chosen.title} onClose={onClose}>
      <Outcome job={job} failure="The details cannot be shown">
        {({ fields, reason, licenses }) => (
          <>
            {reason && (
              <>
                <h3>Why it is there</h3>
                <Why reason={reason} />
                <h3>Details</h3>
              </>
            )}
            <Facts
              rows={Object.entries(fields)
                .filter(([column]) => !REPEATS.includes(column))
                .map(([column, value]) => [labelOf(column), values(value)])}
            />
            {licenses.map(({ id, name, text }) => (
              <section key={id}>
                <h3>{name ? `${id}: ${name}` : id}</h3>
                {text ? <pre>{text}</pre> : <p>The document has no text for this licence.</p>}
              </section>
            ))}
          </>
        )}
      </Outcome>
    </Dialog>
  );
}
