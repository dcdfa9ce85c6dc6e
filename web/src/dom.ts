// Builds elements. A string is always text here, and never markup.

export type Child = Node | string | null | false | undefined | Child[];

export function nodes(...children: Child[]): (Node | string)[] {
  return children.flatMap((child) => (Array.isArray(child) ? nodes(...child) : child ? [child] : []));
}

export function h<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Record<string, string> = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    element.setAttribute(name, value);
  }
  for (const node of nodes(...children)) {
    element.append(node);
  }
  return element;
}

export function fill(element: Element, ...children: Child[]): void {
  element.replaceChildren(...nodes(...children));
}

export function button(label: Child, action: () => void, kind = ""): HTMLButtonElement {
  const element = h("button", { type: "button", class: kind }, label);
  element.onclick = action;
  return element;
}

export function field(label: string, control: HTMLElement): HTMLElement {
  return h("label", { class: "field" }, h("span", {}, label), control);
}

export function checkbox(label: string, isChecked: boolean): [HTMLElement, HTMLInputElement] {
  const input = h("input", { type: "checkbox" });
  input.checked = isChecked;
  return [h("label", { class: "choice" }, input, label), input];
}

/** Each option is a value and its label. */
export function select(options: [string, string][], chosen?: string): HTMLSelectElement {
  const element = h(
    "select",
    {},
    options.map(([value, label]) => h("option", { value }, label)),
  );
  element.value = chosen ?? element.value;
  return element;
}

export function form(action: () => void, ...children: Child[]): HTMLFormElement {
  const element = h("form", { class: "controls" }, children);
  element.onsubmit = (event): void => {
    event.preventDefault();
    action();
  };
  return element;
}

export function submit(label: string): HTMLButtonElement {
  return h("button", { class: "primary" }, label);
}

/** A button that lets the user pick files. */
export function picker(label: string, take: (files: File[]) => void, kind = ""): HTMLElement {
  const input = h("input", { type: "file", multiple: "", hidden: "" });
  input.onchange = (): void => {
    take([...(input.files ?? [])]);
    input.value = "";
  };
  return h(
    "span",
    {},
    button(label, () => input.click(), kind),
    input,
  );
}

/** A link if `text` is a web address, and else just the text. */
export function linked(text: string): Child {
  return /^https?:\/\/\S+$/i.test(text)
    ? h("a", { href: text, target: "_blank", rel: "noopener noreferrer" }, text)
    : text;
}

export function facts(rows: [string, Child[]][]): HTMLElement {
  const filled = rows.filter(([, values]) => nodes(values).length > 0);
  return h(
    "dl",
    { class: "facts" },
    filled.map(([label, values]) => [h("dt", {}, label), values.map((value) => value && h("dd", {}, value))]),
  );
}

export function simpleTable(label: string, header: string[], rows: Child[][]): HTMLElement {
  const head = h(
    "thead",
    {},
    h(
      "tr",
      {},
      header.map((name) => h("th", { scope: "col" }, name)),
    ),
  );
  const body = h(
    "tbody",
    {},
    rows.map((row) =>
      h(
        "tr",
        {},
        row.map((cell) => h("td", {}, cell)),
      ),
    ),
  );
  return h(
    "div",
    { class: "scroller", tabindex: "0", role: "region", "aria-label": label },
    h("table", {}, head, body),
  );
}

export function banner(tone: "good" | "bad" | "doubt", title: string, ...rest: Child[]): HTMLElement {
  return h("div", { class: `banner ${tone}` }, h("strong", {}, title), rest);
}

export function showDialog(title: string, ...content: Child[]): HTMLDialogElement {
  const dialog = h("dialog", { "aria-label": title });
  fill(
    dialog,
    h(
      "div",
      { class: "spread" },
      h("h2", {}, title),
      button("Close", () => dialog.close()),
    ),
    content,
  );
  dialog.onclose = (): void => dialog.remove();
  document.body.append(dialog);
  dialog.showModal();
  return dialog;
}

export function download(name: string, blob: Blob): void {
  // Without a type, a browser may add an ending of its own.
  const address = URL.createObjectURL(blob.slice(0, blob.size, "application/octet-stream"));
  h("a", { href: address, download: name.split("/").at(-1) ?? name }).click();
  setTimeout(() => URL.revokeObjectURL(address), 60_000);
}

export function plural(count: number, noun: string): string {
  return `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
}

export function sentence(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

/** Shows what stands between backticks as code. */
export function prose(text: string): Child {
  return text.split("`").map((part, place) => (place % 2 === 1 ? h("code", {}, part) : part));
}
