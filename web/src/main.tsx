// The frame of the page: how files get in, which view is shown, progress and errors.

import { render, type VNode } from "preact";
import { useEffect, useReducer, useState } from "preact/hooks";
import { Banner, Button, Choice, Dialog, Form, Picker, Prose } from "./controls";
import { Desk, isUnsaved, type Opened } from "./desk";
import { Engine } from "./engine";
import { dropped, picked } from "./files";
import { DeskContext, useDesk } from "./state";
import { Check } from "./views/check";
import { Compare } from "./views/compare";
import { Convert } from "./views/convert";
import { FindingList } from "./views/findings";
import { Mend } from "./views/mend";
import { Overview } from "./views/overview";
import { Merge, Notice } from "./views/several";
import { Files, Packages } from "./views/table";
import { Tree } from "./views/tree";

/** A small document, which the build puts here. */
declare const EXAMPLE: string;

interface View {
  name: string;
  purpose: string;
  Body(props: { opened: Opened }): VNode;
}

const VIEWS: View[] = [
  { name: "Overview", purpose: "What this document is, and who made it.", Body: Overview },
  { name: "Packages", purpose: "The software that it lists. Choose a name for the details.", Body: Packages },
  { name: "Files", purpose: "The single files that it lists.", Body: Files },
  {
    name: "Dependencies",
    purpose: "What needs or contains what. Choose a package to see why it is there.",
    Body: Tree,
  },
  {
    name: "Check",
    purpose: "Whether other tools, your customer and your lawyer will accept it.",
    Body: Check,
  },
  {
    name: "Mend",
    purpose: "Repair its faults, fill in what is missing, and take out what is secret.",
    Body: Mend,
  },
  { name: "Convert", purpose: "Save it in another format or version.", Body: Convert },
  { name: "Compare", purpose: "What changed between two documents.", Body: Compare },
  { name: "Merge", purpose: "Make one document of several.", Body: Merge },
  { name: "Notice", purpose: "The list of licences and copyrights that ships with a product.", Body: Notice },
];

/** A job that ends sooner shows no progress. */
const PATIENCE_MS = 250;

function Progress(): VNode | null {
  const { engine } = useDesk();
  const [doing, setDoing] = useState<string | null>(null);
  const [ticks, setTicks] = useState(0);
  useEffect(() => {
    engine.onProgress = setDoing;
  }, [engine]);
  const isBusy = doing !== null;
  useEffect(() => {
    setTicks(0);
    const timer = isBusy ? setInterval(() => setTicks((count) => count + 1), PATIENCE_MS) : undefined;
    return () => clearInterval(timer);
  }, [isBusy]);
  if (!isBusy || ticks === 0) {
    return null;
  }
  return (
    <div class="progress">
      <progress aria-label="Working" />
      <span role="status">{doing}…</span>
      <span class="muted" aria-hidden="true">
        {Math.round((ticks * PATIENCE_MS) / 1000)} s
      </span>
      <Button onClick={() => engine.cancel()}>Cancel</Button>
    </div>
  );
}

function openText(desk: Desk, text: string, name: string): void {
  void desk.openFiles([picked(new File([text], name))]);
}

function Welcome(): VNode {
  const desk = useDesk();
  const [pasted, setPasted] = useState<string | null>(null);
  const tasks = VIEWS.filter(({ name }) => !["Overview", "Files", "Dependencies", "Merge"].includes(name));
  const take = (): void => {
    openText(desk, pasted ?? "", "pasted text");
    setPasted(null);
  };
  return (
    <>
      <section class="welcome">
        <h2>Drop an SBOM here</h2>
        <p>
          A software bill of materials lists what a product is made of. This page opens SPDX of every version
          and CycloneDX, also as a spreadsheet, in an archive or in a folder. It works without the internet,
          and uploads nothing.
        </p>
        <div class="controls">
          <Picker label="Choose files" kind="primary" onPick={(files) => desk.openFiles(files.map(picked))} />
          <Button onClick={() => setPasted("")}>Paste text</Button>
          <Button onClick={() => openText(desk, EXAMPLE, "teapot.spdx")}>Try an example</Button>
        </div>
      </section>
      <ul class="cards">
        {tasks.map(({ name, purpose }) => (
          <li key={name}>
            <strong>{name}</strong>
            {purpose.split(" Choose")[0]}
          </li>
        ))}
      </ul>
      {pasted !== null && (
        <Dialog title="Paste a document" onClose={() => setPasted(null)}>
          <Form action="Open" onSubmit={take}>
            <label class="field">
              <span>The text of the document</span>
              <textarea rows={12} required onInput={(event) => setPasted(event.currentTarget.value)} />
            </label>
          </Form>
        </Dialog>
      )}
    </>
  );
}

function Workplace({ opened }: { opened: Opened }): VNode {
  const desk = useDesk();
  const view = VIEWS.find(({ name }) => name === desk.view);
  const choose = (number: string): void => {
    desk.current = desk.documents.find((other) => other.number === Number(number)) ?? null;
    desk.clearErrors();
  };
  const options = desk.documents.map((other): [string, string] => [
    String(other.number),
    desk.labelOf(other),
  ]);
  return (
    <>
      <div class="document">
        <Choice label="Document" options={options} value={String(opened.number)} onChange={choose} />
        <span class="tag">{desk.kindOf(opened.overview)}</span>
        {opened.reading.hasLosses && <span class="tag warning">Not all of it was read</span>}
        {isUnsaved(opened) && <span class="tag warning">Not downloaded yet</span>}
        <span class="gap" />
        {opened.earlier.length > 0 && <Button onClick={() => desk.undo(opened)}>Undo</Button>}
        {(isUnsaved(opened) || opened.earlier.length > 0) && (
          <Button kind="primary" onClick={() => desk.save(opened)}>
            Download document
          </Button>
        )}
        <Button onClick={() => desk.close(opened)}>Close document</Button>
      </div>
      <nav aria-label="Tasks">
        {VIEWS.map(({ name }) => (
          <button
            key={name}
            type="button"
            aria-current={name === desk.view ? "page" : "false"}
            onClick={() => desk.show(name)}
          >
            {name}
          </button>
        ))}
      </nav>
      {view && [
        <h2 key="name">{view.name}</h2>,
        <p key="purpose" class="muted lead">
          {view.purpose}
        </p>,
        <view.Body key={opened.number} opened={opened} />,
      ]}
    </>
  );
}

function Page({ desk }: { desk: Desk }): VNode {
  const [, redraw] = useReducer((count: number) => count + 1, 0);
  desk.onChange = (): void => redraw(undefined);
  const hasErrors = desk.errors.length + desk.unopened.length > 0;
  return (
    <DeskContext.Provider value={desk}>
      <header>
        <div class="spread">
          <h1>
            <span class="brand">spdx</span> Open any SBOM
          </h1>
          <span class="muted promise">Your files never leave this computer.</span>
          <Picker label="Open files" onPick={(files) => desk.openFiles(files.map(picked))} />
        </div>
      </header>
      <main>
        <div role="alert" class="errors">
          {hasErrors && (
            <div class="banner bad">
              {desk.errors.map((message) => (
                <span key={message}>
                  <Prose text={message} />
                </span>
              ))}
              {desk.unopened.length > 0 && <span>These files cannot be opened:</span>}
              <Button onClick={() => desk.clearErrors()}>Dismiss</Button>
            </div>
          )}
          {desk.unopened.map((findings, place) => (
            <FindingList key={place} findings={findings} />
          ))}
        </div>
        {desk.current ? <Workplace opened={desk.current} /> : <Welcome />}
        <Progress />
      </main>
    </DeskContext.Provider>
  );
}

function listen(desk: Desk): void {
  addEventListener("dragover", (event) => event.preventDefault());
  addEventListener("drop", (event) => {
    event.preventDefault();
    if (event.dataTransfer) {
      const files = dropped(event.dataTransfer);
      void desk.attempt("The folder cannot be opened", async () => desk.openFiles(await files));
    }
  });
  addEventListener("paste", ({ target, clipboardData }) => {
    if (target instanceof HTMLInputElement || target instanceof HTMLTextAreaElement || !clipboardData) {
      return;
    }
    if (clipboardData.files.length > 0) {
      void desk.openFiles([...clipboardData.files].map(picked));
    } else {
      openText(desk, clipboardData.getData("text"), "pasted text");
    }
  });
  addEventListener("beforeunload", (event) => {
    if (desk.documents.length > 0) {
      event.preventDefault();
    }
  });
}

async function start(): Promise<void> {
  const root = document.body.appendChild(document.createElement("div"));
  try {
    const engine = new Engine();
    const desk = new Desk(engine, await engine.start());
    listen(desk);
    render(<Page desk={desk} />, root);
  } catch (error) {
    render(
      <main>
        <Banner tone="bad" title="This browser cannot run the page.">
          It needs WebAssembly and workers. {String(error)}
        </Banner>
      </main>,
      root,
    );
  }
}

void start();
