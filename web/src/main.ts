// The frame of the page: how files get in, which view is shown, progress and errors.

import { Desk, isUnsaved, type Opened } from "./desk";
import {
  banner,
  button,
  type Child,
  field,
  fill,
  form,
  h,
  picker,
  prose,
  select,
  showDialog,
  submit,
} from "./dom";
import { Engine } from "./engine";
import { check } from "./views/check";
import { compare } from "./views/compare";
import { convert } from "./views/convert";
import { mend } from "./views/mend";
import { overview } from "./views/overview";
import { merge, notice } from "./views/several";
import { table } from "./views/table";
import { tree } from "./views/tree";

/** A small document, which the build puts here. */
declare const EXAMPLE: string;

interface View {
  name: string;
  purpose: string;
  show(desk: Desk, opened: Opened): Promise<Child> | Child;
}

const VIEWS: View[] = [
  { name: "Overview", purpose: "What this document is, and who made it.", show: overview },
  {
    name: "Packages",
    purpose: "The software that it lists. Choose a name for the details.",
    show: (desk, opened) => table(desk, opened, "packages"),
  },
  {
    name: "Files",
    purpose: "The single files that it lists.",
    show: (desk, opened) => table(desk, opened, "files"),
  },
  {
    name: "Dependencies",
    purpose: "What needs or contains what. Choose a package to see why it is there.",
    show: tree,
  },
  { name: "Check", purpose: "Whether other tools, and your customer, will accept it.", show: check },
  { name: "Mend", purpose: "Repair its faults, and fill in what is missing.", show: mend },
  { name: "Convert", purpose: "Save it in another format or version.", show: convert },
  { name: "Compare", purpose: "What changed between two documents.", show: compare },
  { name: "Merge", purpose: "Make one document of several.", show: merge },
  { name: "Notice", purpose: "The list of licences and copyrights that ships with a product.", show: notice },
];

/** A job that ends sooner shows no progress. */
const PATIENCE_MS = 250;

function progressBar(engine: Engine): HTMLElement {
  const [bar, title] = [h("div", { class: "progress", hidden: "" }), h("span", { role: "status" })];
  const seconds = h("span", { class: "muted", "aria-hidden": "true" });
  fill(
    bar,
    h("progress", { "aria-label": "Working" }),
    title,
    seconds,
    button("Cancel", () => engine.cancel()),
  );
  let timer: number | undefined;
  engine.onProgress = (doing): void => {
    title.textContent = doing && `${doing}…`;
    if (doing === null) {
      clearInterval(timer);
      timer = undefined;
      bar.hidden = true;
      return;
    }
    const start = performance.now();
    timer ??= setInterval(() => {
      bar.hidden = false;
      seconds.textContent = `${Math.round((performance.now() - start) / 1000)} s`;
    }, PATIENCE_MS);
  };
  return bar;
}

class Page {
  private readonly errors = h("div", { role: "alert" });
  private readonly bar = h("div", { class: "document" });
  private readonly tabs = h("nav", { "aria-label": "Tasks" });
  private readonly content = h("div");
  private view = "Overview";
  private turn = 0;

  constructor(private readonly desk: Desk) {
    const brand = h("h1", {}, h("span", { class: "brand" }, "spdx"), " Open any SBOM");
    const promise = h("span", { class: "muted promise" }, "Your files never leave this computer.");
    const header = h(
      "header",
      {},
      h(
        "div",
        { class: "spread" },
        brand,
        promise,
        picker("Open files", (files) => this.open(files)),
      ),
    );
    document.body.append(
      header,
      h("main", {}, this.errors, this.bar, this.tabs, this.content, progressBar(desk.engine)),
    );
    desk.onError = (message): void => {
      const shown: HTMLElement = h(
        "div",
        { class: "banner bad spread" },
        h("span", {}, prose(message)),
        button("Dismiss", () => shown.remove()),
      );
      this.errors.append(shown);
      shown.scrollIntoView({ block: "nearest" });
    };
    desk.onChange = (view): void => this.render(view);
    this.listen();
    this.render();
  }

  private open(files: File[]): void {
    fill(this.errors);
    void this.desk.openFiles(files);
  }

  private openText(text: string, name: string): void {
    this.open([new File([text], name)]);
  }

  private listen(): void {
    addEventListener("dragover", (event) => event.preventDefault());
    addEventListener("drop", (event) => {
      event.preventDefault();
      this.open([...(event.dataTransfer?.files ?? [])]);
    });
    addEventListener("paste", ({ target, clipboardData }) => {
      if (target instanceof HTMLInputElement || target instanceof HTMLTextAreaElement || !clipboardData) {
        return;
      }
      const files = [...clipboardData.files];
      this.open(files.length > 0 ? files : [new File([clipboardData.getData("text")], "pasted text")]);
    });
    addEventListener("beforeunload", (event) => {
      if (this.desk.documents.some(isUnsaved)) {
        event.preventDefault();
      }
    });
  }

  private askForText(): void {
    const text = h("textarea", { rows: "12", required: "" });
    const take = (): void => {
      dialog.close();
      this.openText(text.value, "pasted text");
    };
    const dialog = showDialog(
      "Paste a document",
      form(take, field("The text of the document", text), submit("Open")),
    );
  }

  private welcome(): Child {
    const choose = picker("Choose files", (files) => this.open(files), "primary");
    const example = button("Try an example", () => this.openText(EXAMPLE, "teapot.spdx"));
    const tasks = VIEWS.filter(({ name }) => !["Overview", "Files", "Dependencies", "Merge"].includes(name));
    return [
      h(
        "section",
        { class: "welcome" },
        h("h2", {}, "Drop an SBOM here"),
        h(
          "p",
          {},
          "A software bill of materials lists what a product is made of. This page opens SPDX of every version and CycloneDX, also as a spreadsheet or in an archive. It works without the internet, and uploads nothing.",
        ),
        h(
          "div",
          { class: "controls" },
          choose,
          button("Paste text", () => this.askForText()),
          example,
        ),
      ),
      h(
        "ul",
        { class: "cards" },
        tasks.map(({ name, purpose }) => h("li", {}, h("strong", {}, name), purpose.split(" Choose")[0])),
      ),
    ];
  }

  private documentBar(opened: Opened): Child {
    const { desk } = this;
    const choice = select(
      desk.documents.map(({ source }, place) => [String(place), source.name]),
      String(desk.documents.indexOf(opened)),
    );
    choice.onchange = (): void => {
      desk.current = desk.documents[Number(choice.value)] ?? null;
      this.render();
      this.bar.querySelector("select")?.focus();
    };
    return [
      field("Document", choice),
      h("span", { class: "tag" }, desk.kindOf(opened.overview)),
      isUnsaved(opened) && h("span", { class: "tag warning" }, "Not downloaded yet"),
      h("span", { class: "gap" }),
      opened.earlier.length > 0 && button("Undo", () => desk.undo(opened)),
      (isUnsaved(opened) || opened.earlier.length > 0) &&
        button("Download document", () => desk.save(opened), "primary"),
      button("Close document", () => desk.close(opened)),
    ];
  }

  private render(name: string = this.view): void {
    const [opened, view, turn] = [this.desk.current, VIEWS.find((own) => own.name === name), ++this.turn];
    this.view = name;
    this.bar.hidden = this.tabs.hidden = !opened;
    if (!opened || !view) {
      this.view = "Overview";
      fill(this.content, this.welcome());
      return;
    }
    fill(this.bar, this.documentBar(opened));
    fill(
      this.tabs,
      VIEWS.map((own) => this.tab(own.name)),
    );
    const [heading, body] = [h("h2", { tabindex: "-1" }, view.name), h("div", { "aria-busy": "true" })];
    fill(this.content, heading, h("p", { class: "muted lead" }, view.purpose), body);
    // What had the focus is gone, so a screen reader goes on from the heading.
    if (document.activeElement === document.body) {
      heading.focus({ preventScroll: true });
    }
    const show = async (): Promise<void> => fill(body, await view.show(this.desk, opened));
    void this.desk.attempt(`${view.name} cannot be shown`, show).then((hasEnded) => {
      body.removeAttribute("aria-busy");
      if (!hasEnded && turn === this.turn) {
        fill(
          body,
          h("p", {}, "This was cancelled. "),
          button("Try again", () => this.render()),
        );
      }
    });
  }

  private tab(name: string): HTMLElement {
    const tab = button(name, () => {
      fill(this.errors);
      this.render(name);
    });
    tab.setAttribute("aria-current", name === this.view ? "page" : "false");
    return tab;
  }
}

async function start(): Promise<void> {
  try {
    const engine = new Engine();
    new Page(new Desk(engine, await engine.start()));
  } catch (error) {
    document.body.append(
      h(
        "main",
        {},
        banner("bad", "This browser cannot run the page.", `It needs WebAssembly and workers. ${error}`),
      ),
    );
  }
}

void start();
