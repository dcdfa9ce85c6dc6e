// The jobs that take any of the open documents: a merge, and the notice.

import type { VNode } from "preact";
import {
  Banner,
  Button,
  Checkbox,
  Choice,
  DownloadButton,
  Form,
  Outcome,
  TextField,
  useTicked,
} from "../controls";
import type { Opened } from "../desk";
import { useDesk, useJob, useKept } from "../state";
import type { Merging } from "../types";
import { plural } from "../words";
import { NeedsAnother } from "./compare";
import { FindingList, toneOf, Unread } from "./findings";

export function Merge(): VNode {
  const desk = useDesk();
  const [ticked, boxes] = useTicked("merge", ({ isMade }) => !isMade);
  const [merging, setMerging] = useKept<Merging>("merging", {
    name: "product",
    root: "",
    supplier: "",
    dedupe: false,
  });
  const sources = ticked.map(({ source }) => source);
  const job = useJob("merger", [sources.map(({ key }) => key), merging], () =>
    desk.engine.run("Merging", "merge", sources, merging),
  );
  if (desk.documents.length < 2) {
    return <NeedsAnother />;
  }
  return (
    <>
      <Form action="Merge them" onSubmit={job.run}>
        {boxes}
        <TextField
          label="Name of the result"
          isRequired
          value={merging.name}
          onChange={(name) => setMerging({ ...merging, name })}
        />
        <TextField
          label="Product that contains them (optional)"
          placeholder="product@1.0"
          value={merging.root}
          onChange={(root) => setMerging({ ...merging, root })}
        />
        <TextField
          label="Its supplier (optional)"
          placeholder="Acme"
          value={merging.supplier}
          onChange={(supplier) => setMerging({ ...merging, supplier })}
        />
        <Checkbox
          label="Unite packages that are the same"
          value={merging.dedupe}
          onChange={(dedupe) => setMerging({ ...merging, dedupe })}
        />
      </Form>
      <Outcome job={job} failure="They cannot be merged">
        {(output) => (
          <>
            <Banner
              tone={toneOf(output.findings)}
              title={
                output.findings.hasLosses ? "They are merged, with the losses below." : "They are merged."
              }
            >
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

export function Notice({ opened }: { opened: Opened }): VNode {
  const { engine } = useDesk();
  const [ticked, boxes] = useTicked("notice", (other) => other === opened);
  const [format, setFormat] = useKept("notice format", "html");
  const sources = ticked.map(({ source }) => source);
  const job = useJob("notice", [sources.map(({ key }) => key), format], () =>
    engine.run("Writing the notice", "notice", sources, format),
  );
  return (
    <>
      <Form action="Write the notice" onSubmit={job.run}>
        {boxes}
        <Choice
          label="Format"
          options={[
            ["html", "A web page"],
            ["text", "Plain text"],
            ["markdown", "Markdown"],
          ]}
          value={format}
          onChange={setFormat}
        />
      </Form>
      <Outcome job={job} failure="The notice cannot be written">
        {(output) => (
          <>
            <Banner
              tone={toneOf(output.findings, ticked)}
              title={output.gaps ? "The notice is not complete yet." : "The notice is ready."}
            >
              <span>
                It has {plural(output.packages, "package")}
                {output.gaps && `, and still ${output.gaps}`}.
                {output.leftOut > 0 &&
                  ` It leaves out ${plural(output.leftOut, "package")} that only building or testing needs.`}
              </span>
              <DownloadButton output={output} />
            </Banner>
            <FindingList findings={output.findings} />
            <Unread inputs={ticked} />
          </>
        )}
      </Outcome>
    </>
  );
}
