// The documents that are open, and what every view needs.

import { download } from "./dom";
import { Cancelled, type Engine } from "./engine";
import type { Abilities, Named, Overview, Source } from "./types";

/** One state of a document. */
export interface Edition {
  source: Source;
  overview: Overview;
}

export interface Opened extends Edition {
  /** The states before each change, oldest first. */
  earlier: Edition[];
  /** The content that the user has as a file. */
  saved: Blob | null;
}

export function titleOf({ id, name, version }: Named): string {
  return [name ?? id, version].filter(Boolean).join(" ");
}

export function isUnsaved(opened: Opened): boolean {
  return opened.source.blob !== opened.saved;
}

export class Desk {
  readonly documents: Opened[] = [];
  current: Opened | null = null;
  /** The name of the profile that is checked, or nothing. */
  profile = "";
  onChange: (view?: string) => void = () => {};
  onError: (message: string) => void = () => {};
  private count = 0;

  constructor(
    readonly engine: Engine,
    readonly abilities: Abilities,
  ) {}

  /** Runs `work`, and tells the user if it fails. `failure` starts that message. */
  async attempt(failure: string, work: () => Promise<void>): Promise<boolean> {
    try {
      await work();
      return true;
    } catch (error) {
      if (error instanceof Cancelled) {
        return false;
      }
      this.onError(`${failure}: ${error instanceof Error ? error.message : error}.`);
      return true;
    }
  }

  async openFiles(files: File[]): Promise<void> {
    const before = this.documents.length;
    for (const file of files) {
      const goesOn = await this.attempt(`${file.name} cannot be opened`, async () => {
        this.checkSize(file);
        // A copy stays readable when the file on the disk is replaced by its mended version.
        const editions = await this.read(file.name, new Blob([await file.arrayBuffer()]));
        for (const edition of editions) {
          this.documents.push({ ...edition, earlier: [], saved: edition.source.blob });
        }
      });
      if (!goesOn) {
        break;
      }
    }
    if (this.documents.length > before) {
      this.current = this.documents[before] ?? null;
      this.onChange();
    }
  }

  /** Opens a document that was made here. */
  async add(name: string, blob: Blob): Promise<Opened> {
    const opened = { ...(await this.readOne(name, blob)), earlier: [], saved: null };
    this.documents.push(opened);
    return opened;
  }

  /** Gives a document new content, which can be undone. It may come in another syntax, and then gets that name. */
  async replace(opened: Opened, blob: Blob): Promise<void> {
    const plain = opened.source.name.replace(/\.(gz|zst|xz|bz2)$/i, "").replace(/\.(xls|ods)$/i, ".xlsx");
    const edition = await this.readOne(plain.replace(/\.cdx\.xml$/i, ".cdx.json"), blob);
    this.forget(opened.source);
    opened.earlier.push({ source: opened.source, overview: opened.overview });
    Object.assign(opened, edition);
  }

  undo(opened: Opened): void {
    this.forget(opened.source);
    Object.assign(opened, opened.earlier.pop());
    this.onChange();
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
    this.documents.splice(this.documents.indexOf(opened), 1);
    this.current = this.documents[0] ?? null;
    this.onChange();
  }

  /** What people call the format of a document, with its version. */
  kindOf({ format, version }: Overview): string {
    const title = this.abilities.formats.find(({ name }) => name === format)?.title ?? format;
    return format === "cdx" ? title : `SPDX ${version}, ${title}`;
  }

  private checkSize(file: File): void {
    const megabytes = (bytes: number): string => `${Math.ceil(bytes / 1e6)} MB`;
    if (file.size > this.abilities.mostBytes) {
      throw new Error(
        `it has ${megabytes(file.size)}, and this page takes up to ${megabytes(this.abilities.mostBytes)}; the command \`spdx\` reads larger ones`,
      );
    }
  }

  private read(name: string, blob: Blob): Promise<Edition[]> {
    return this.engine.run(`Reading ${name}`, "open", { key: String(++this.count), name, blob });
  }

  private async readOne(name: string, blob: Blob): Promise<Edition> {
    const [edition] = await this.read(name, blob);
    if (!edition) {
      throw new Error("the result holds no document");
    }
    return edition;
  }

  private forget(source: Source): void {
    void this.attempt(`${source.name} cannot be closed`, () => this.engine.run("Closing", "close", source));
  }
}
