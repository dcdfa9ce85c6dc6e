// The controls that the views share. A string is always text here, and never markup.

import type { ComponentChildren as Children, VNode } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import type { Opened } from "./desk";
import { download } from "./files";
import { type Job, useDesk, useKept } from "./state";
import type { Output } from "./types";
import { figure } from "./words";

/** Shows what stands between backticks as code. */
export function Prose({ text }: { text: string }): VNode {
  return (
    <>{text.split("`").map((part, place) => (place % 2 === 1 ? <code key={place}>{part}</code> : part))}</>
  );
}

export function Button(props: {
  onClick(): void;
  kind?: string;
  disabled?: boolean;
  children: Children;
}): VNode {
  return (
    <button type="button" class={props.kind} disabled={props.disabled} onClick={props.onClick}>
      {props.children}
    </button>
  );
}

export function DownloadButton({ output: { name, blob } }: { output: Output }): VNode {
  return (
    <Button kind="primary" onClick={() => download(name, blob)}>
      Download {name}
    </Button>
  );
}

interface Control<Value> {
  label: string;
  value: Value;
  onChange(value: Value): void;
}

export function TextField(
  props: Control<string> & { placeholder?: string | undefined; isRequired?: boolean },
): VNode {
  return (
    <label class="field">
      <span>{props.label}</span>
      <input
        type="text"
        value={props.value}
        placeholder={props.placeholder}
        required={props.isRequired}
        onInput={(event) => props.onChange(event.currentTarget.value)}
      />
    </label>
  );
}

/** Each option is a value and its label. */
export function Choice(props: Control<string> & { options: [string, string][] }): VNode {
  return (
    <label class="field">
      <span>{props.label}</span>
      <select value={props.value} onChange={(event) => props.onChange(event.currentTarget.value)}>
        {props.options.map(([value, label]) => (
          <option key={value} value={value}>
            {label}
          </option>
        ))}
      </select>
    </label>
  );
}

export function Checkbox(props: Control<boolean>): VNode {
  return (
    <label class="choice">
      <input
        type="checkbox"
        checked={props.value}
        onChange={(event) => props.onChange(event.currentTarget.checked)}
      />
      {props.label}
    </label>
  );
}

export function Form(props: { action: string; onSubmit(): void; children?: Children }): VNode {
  const submit = (event: Event): void => {
    event.preventDefault();
    props.onSubmit();
  };
  return (
    <form class="controls" onSubmit={submit}>
      {props.children}
      <button type="submit" class="primary">
        {props.action}
      </button>
    </form>
  );
}

/** A button that lets the user pick files. */
export function Picker(props: { label: string; onPick(files: File[]): void; kind?: string }): VNode {
  const input = useRef<HTMLInputElement>(null);
  const take = (element: HTMLInputElement): void => {
    props.onPick([...(element.files ?? [])]);
    element.value = "";
  };
  return (
    <span>
      <Button kind={props.kind ?? ""} onClick={() => input.current?.click()}>
        {props.label}
      </Button>
      <input ref={input} type="file" multiple hidden onChange={(event) => take(event.currentTarget)} />
    </span>
  );
}

export function Banner(props: { tone: "good" | "bad" | "doubt"; title: string; children?: Children }): VNode {
  return (
    <div class={`banner ${props.tone}`}>
      <strong>{props.title}</strong>
      {props.children}
    </div>
  );
}

/** What a job gave, or why it gave nothing. `failure` starts the message of an error. */
export function Outcome<Result>(props: {
  job: Job<Result>;
  failure: string;
  children(result: Result): Children;
}): VNode {
  const { result, error, isCancelled, isRunning, run } = props.job;
  return (
    <div aria-live="polite" aria-busy={isRunning || undefined}>
      {result !== undefined && props.children(result)}
      {error && (
        <div class="banner bad" role="alert">
          <span>
            <Prose text={`${props.failure}: ${error}.`} />
          </span>
        </div>
      )}
      {isCancelled && (
        <p>
          This was cancelled. <Button onClick={run}>Try again</Button>
        </p>
      )}
    </div>
  );
}

/** The first few of `items`, and a button that says how many more there are and shows them. */
export function useSome<Item>(items: Item[], step: number): [Item[], VNode | null] {
  const [count, setCount] = useState(step);
  const more = (
    <Button onClick={() => setCount(count + 4 * step)}>
      Show more ({figure(items.length - count)} left)
    </Button>
  );
  return [items.slice(0, count), items.length > count ? more : null];
}

/** A list that is never cut in silence. */
export function LongList<Item>(props: {
  items: Item[];
  step: number;
  kind?: string;
  children(item: Item, place: number): Children;
}): VNode {
  const [shown, more] = useSome(props.items, props.step);
  return (
    <ul class={props.kind}>
      {shown.map((item, place) => (
        <li key={place}>{props.children(item, place)}</li>
      ))}
      {more && <li>{more}</li>}
    </ul>
  );
}

export function Dialog(props: { title: string; onClose(): void; children: Children }): VNode {
  const dialog = useRef<HTMLDialogElement>(null);
  useEffect(() => dialog.current?.showModal(), []);
  return (
    <dialog ref={dialog} aria-label={props.title} onClose={props.onClose}>
      <div class="spread">
        <h2>{props.title}</h2>
        <Button onClick={() => dialog.current?.close()}>Close</Button>
      </div>
      {props.children}
    </dialog>
  );
}

/** Each row is a label and its values. One without values is left out. */
export function Facts({ rows }: { rows: [string, Children[]][] }): VNode {
  const filled = rows
    .map(([label, values]) => [label, values.filter(Boolean)] as const)
    .filter(([, values]) => values.length > 0);
  return (
    <dl class="facts">
      {filled.map(([label, values]) => [
        <dt key={label}>{label}</dt>,
        <dd key={`${label} values`}>
          <LongList items={values} step={8}>
            {(value) => value}
          </LongList>
        </dd>,
      ])}
    </dl>
  );
}

/** A box for each open document, and those that are ticked. `isUsual` says which are ticked at first. */
export function useTicked(name: string, isUsual: (opened: Opened) => boolean): [Opened[], VNode] {
  const desk = useDesk();
  const [choices, setChoices] = useKept<Record<number, boolean>>(`${name} documents`, {});
  const isTicked = (opened: Opened): boolean => choices[opened.number] ?? isUsual(opened);
  const setAll = (value: boolean): void =>
    setChoices(Object.fromEntries(desk.documents.map(({ number }) => [number, value])));
  const boxes = (
    <fieldset hidden={desk.documents.length < 2}>
      <legend>Documents</legend>
      <Checkbox label="All documents" value={desk.documents.every(isTicked)} onChange={setAll} />
      {desk.documents.map((opened) => (
        <Checkbox
          key={opened.number}
          label={desk.labelOf(opened)}
          value={isTicked(opened)}
          onChange={(value) => setChoices({ ...choices, [opened.number]: value })}
        />
      ))}
    </fieldset>
  );
  return [desk.documents.length < 2 ? desk.documents : desk.documents.filter(isTicked), boxes];
}
