// The documents that are open, and what every view needs.

import { Cancelled, type Engine } from "./engine";
import { download, type Picked } from "./files";
import type { Abilities, Changed, Findings, Named, Output, Overview, Source, Summary } from "./types";

/** One state of a document. */
export interface Edition extends Summary {
  source: Source;
  /** The change that led to it. */
  change?: Changed | undefined;
}

export interface Opened extends Edition {
  /** It stays the same through all changes. */
  number: number;
  /** The states before each change, oldest first. */
  earlier: Edition[];
  /** The content that the user has as a file. */
  saved: Blob | null;
  /** Whether a job of the page made it from other open documents. */
  isMade: boolean;
}

export function titleOf({ id, name, version }: Named): string {
  return [name ?? id, version].filter(Boolean).join(" ");
}

export function isUnsaved(opened: Opened): boolean {
  return opened.source.blob !== opened.saved;
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

export class Desk {
  documents: Opened[] = [];
  current: Opened | null = null;
  view = "Overview";
  /** What went wrong since the user last did something. */
  errors: string[] = [];
  /** The files of the last opening that gave no document. */
  unopened: Findings[] = [];
  /** What the user has typed and chosen, which outlives the view that shows it. */
  readonly kept = new Map<string, unknown>();
  onChange: () => void = () => {};
  private count = 0;

  constructor(
    readonly engine: Engine,
    readonly abilities: Abilities,
  ) {}

  show(view: string): void {
    this.view = view;
    this.clearErrors();
  }

  clearErrors(): void {
    [this.errors, this.unopened] = [[], []];
    this.onChange();
  }

  /** Runs what the user asked for, and says so if it fails. `failure` starts that message. */
  async attempt(failure: string, work: () => Promise<void>): Promise<void> {
    this.clearErrors();
    await this.goesOn(failure, work);
    this.onChange();
  }

  async openFiles(files: Picked[]): Promise<void> {
    this.clearErrors();
    const before = this.documents.length;
    for (const { name, file, isFound } of files) {
      const work = async (): Promise<void> => {
        this.checkSize(file);
        // A copy stays readable when the file on the disk is replaced by its mended version.
        const { editions, others } = await this.read(name, new Blob([await file.arrayBuffer()]), isFound);
        for (const edition of editions) {
          this.keep(edition).saved = edition.source.blob;
        }
        this.unopened.push(...(others.isClean && editions.length > 0 ? [] : [others]));
      };
      if (!(await this.goesOn(`${name} cannot be opened`, work))) {
        break;
      }
    }
    this.current = this.documents[before] ?? this.current;
    // A folder has much else in it, which is worth a word only if nothing was found.
    this.unopened = this.unopened.filter(({ isClean }) => !isClean || this.documents.length === before);
    this.onChange();
  }

  /** Opens a document that was made here. */
  openOutput({ name, blob }: Output): Promise<void> {
    return this.attempt("It cannot be opened", async () => {
      this.current = Object.assign(this.keep(await this.readOne(name, blob)), { isMade: true });
      this.view = "Overview";
    });
  }

  /** Gives a document new content, which can be undone. */
  async replace(opened: Opened, change: Changed): Promise<void> {
    const edition = await this.readOne(change.name, change.blob);
    const { number, earlier, saved, isMade, ...old } = opened;
    this.forget(old.source);
    earlier.push({ change: undefined, ...old });
    Object.assign(opened, edition, { change });
  }

  undo(opened: Opened): void {
    this.forget(opened.source);
    Object.assign(opened, opened.earlier.pop());
    this.clearErrors();
  }

  save(opened: Opened): void {
    download(opened.source.name, opened.source.blob);
    opened.saved = opened.source.blob;
    this.onChange();
  }

  close(opened: Opened): void {
    if (
      isUnsaved(opened) &&
      !confirm(`${opened.source.name} has changes that you have not downloaded. Close it?`)
    ) {
      return;
    }
    this.forget(opened.source);
    this.documents = this.documents.filter((other) => other !== opened);
    this.current = this.documents[0] ?? null;
    this.clearErrors();
  }

  /** The name of a document, with what tells it from another of that name. */
  labelOf(opened: Opened): string {
    const { name } = opened.source;
    const alike = this.documents.filter(({ source }) => source.name === name);
    const about = opened.overview.name ? `: ${opened.overview.name}` : "";
    return alike.length > 1 ? `${name} (${alike.indexOf(opened) + 1}${about})` : name;
  }

  /** What people call the format of a document, with its version. */
  kindOf({ format, version }: Overview): string {
    const title = this.abilities.formats.find(({ name }) => name === format)?.title ?? format;
    return format === "cdx" ? `${title} ${version}` : `SPDX ${version}, ${title}`;
  }

  /** False if the work was cancelled. */
  private async goesOn(failure: string, work: () => Promise<void>): Promise<boolean> {
    try {
      await work();
    } catch (error) {
      if (error instanceof Cancelled) {
        return false;
      }
      this.errors.push(`${failure}: ${messageOf(error)}.`);
    }
    return true;
  }

  private keep(edition: Edition): Opened {
    const opened = { ...edition, number: ++this.count, earlier: [], saved: null, isMade: false };
    this.documents.push(opened);
    return opened;
  }

  private checkSize(file: File): void {
    const megabytes = (bytes: number): string => `${Math.ceil(bytes / 1e6)} MB`;
    if (file.size > this.abilities.mostBytes) {
      throw new Error(
        `it has ${megabytes(file.size)}, and this page takes up to ${megabytes(this.abilities.mostBytes)}; the command \`spdx\` reads larger ones`,
      );
    }
  }

  private read(
    name: string,
    blob: Blob,
    isFound: boolean,
  ): Promise<{ editions: Edition[]; others: Findings }> {
    return this.engine.run(`Reading ${name}`, "open", { key: String(++this.count), name, blob }, isFound);
  }

  private async readOne(name: string, blob: Blob): Promise<Edition> {
    const [edition] = (await this.read(name, blob, false)).editions;
    if (!edition) {
      throw new Error("the result holds no document");
    }
    return edition;
  }

  private forget(source: Source): void {
    void this.goesOn(`${source.name} cannot be closed`, () => this.engine.run("Closing", "close", source));
  }
}
