// Converts a document, and shows the losses before the download.

import type { VNode } from "preact";
import { Banner, Button, Choice, DownloadButton, Form, Outcome } from "../controls";
import type { Opened } from "../desk";
import { useDesk, useJob, useKept } from "../state";
import { FindingList, toneOf } from "./findings";

/** What each format is for. */
const USES: Record<string, string> = {
  json: "SPDX as JSON, which most tools read",
  cdx: "CycloneDX, for tools such as Dependency-Track",
  xlsx: "SPDX as a spreadsheet",
  tag: "SPDX as plain text (tag-value)",
  jsonld: "SPDX 3 (JSON-LD)",
};

export function Convert({ opened: { source } }: { opened: Opened }): VNode {
  const desk = useDesk();
  const { formats } = desk.abilities;
  const [{ format, version }, choose] = useKept("target", { format: "json", version: "" });
  const job = useJob("conversion", [source.key, format, version], () =>
    desk.engine.run("Converting", "convert", source, format, version),
  );
  const versions = formats.find(({ name }) => name === format)?.versions.toReversed() ?? [];
  return (
    <>
      <Form action="Convert and preview" onSubmit={job.run}>
        <Choice
          label="Format"
          options={formats.map(({ name, title }) => [name, USES[name] ?? `SPDX as ${title}`])}
          value={format}
          onChange={(format) => choose({ format, version: "" })}
        />
        <Choice
          label="Version"
          options={[["", "The usual one"], ...versions.map((number): [string, string] => [number, number])]}
          value={version}
          onChange={(version) => choose({ format, version })}
        />
      </Form>
      <Outcome job={job} failure="It cannot be converted">
        {(output) => (
          <>
            <Banner
              tone={toneOf(output.findings)}
              title={output.findings.hasLosses ? "The result would not have everything." : "Nothing is lost."}
            >
              {!output.findings.isClean && (
                <span>
                  Read {output.findings.hasLosses ? "what would be left out" : "the warnings"} below.
                </span>
              )}
              <DownloadButton output={output} />
              <Button onClick={() => desk.openOutput(output)}>Open it here</Button>
            </Banner>
            <FindingList findings={output.findings} />
          </>
        )}
      </Outcome>
    </>
  );
}
