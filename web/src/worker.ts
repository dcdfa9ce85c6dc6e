// Runs the jobs, so that the page never waits for one.

import { abilities, type Document, initSync, open, Several } from "../generated/spdx_web.js";
import type * as T from "./types";

const documents = new Map<string, Document>();

async function bytesOf(blob: Blob): Promise<Uint8Array> {
  return new Uint8Array(await blob.arrayBuffer());
}

/** A worker that was started after a cancellation reads each document again when it is first needed. */
async function get(source: T.Source): Promise<Document> {
  const known =
    documents.get(source.key) ?? open(source.name, await bytesOf(source.blob), false).documents()[0];
  if (!known) {
    throw new Error(`${source.name} holds no document`);
  }
  documents.set(source.key, known);
  return known;
}

type Sink = { push(bytes: Uint8Array): void };

function write<More>(job: (sink: Sink) => string): T.Output<More> {
  const parts: Uint8Array<ArrayBuffer>[] = [];
  const report = JSON.parse(job({ push: (bytes) => parts.push(bytes.slice()) }));
  return { ...report, blob: new Blob(parts) };
}

async function writeFrom<More>(
  source: T.Source,
  job: (document: Document, sink: Sink) => string,
): Promise<T.Output<More>> {
  const document = await get(source);
  return write((sink) => job(document, sink));
}

async function withSeveral<Result>(sources: T.Source[], job: (all: Several) => Result): Promise<Result> {
  const all = new Several();
  try {
    for (const source of sources) {
      all.add(await get(source));
    }
    return job(all);
  } finally {
    all.free();
  }
}

const jobs = {
  async start(module: WebAssembly.Module): Promise<T.Abilities> {
    initSync({ module });
    return JSON.parse(abilities());
  },
  /** `isFound` is for a file of a folder, which may be something else than a document. */
  async open(
    source: T.Source,
    isFound: boolean,
  ): Promise<{ editions: (T.Summary & { source: T.Source })[]; others: T.Findings }> {
    const opened = open(source.name, await bytesOf(source.blob), isFound);
    const editions = opened.documents().map((document, place) => {
      const name = document.name();
      const blob = name === source.name ? source.blob : new Blob([document.original().slice()]);
      const key = `${source.key}/${place}`;
      documents.set(key, document);
      return { ...JSON.parse(document.summary()), source: { key, name, blob } };
    });
    const others = JSON.parse(opened.others());
    opened.free();
    return { editions, others };
  },
  async close(source: T.Source): Promise<void> {
    documents.get(source.key)?.free();
    documents.delete(source.key);
  },
  async rows(source: T.Source, query: T.Query, start: number, count: number): Promise<T.Rows> {
    return JSON.parse((await get(source)).rows(JSON.stringify(query), start, count));
  },
  csv(source: T.Source, query: T.Query): Promise<T.Output> {
    return writeFrom(source, (document, sink) => document.csv(JSON.stringify(query), sink));
  },
  async details(source: T.Source, kind: T.Kind, element: T.Element): Promise<T.Details> {
    return JSON.parse((await get(source)).details(kind, element));
  },
  async check(source: T.Source, profile: string): Promise<T.Verdict> {
    return JSON.parse((await get(source)).check(profile));
  },
  async needs(source: T.Source, profile: string): Promise<T.Need[]> {
    return JSON.parse((await get(source)).needs(profile));
  },
  repair(source: T.Source): Promise<T.Changed & { remaining: T.Findings }> {
    return writeFrom(source, (document, sink) => document.repair(sink));
  },
  edit(source: T.Source, edit: T.Edit): Promise<T.Changed> {
    return writeFrom(source, (document, sink) => document.edit(JSON.stringify(edit), sink));
  },
  async fillFrom(source: T.Source, table: File): Promise<T.Changed> {
    const bytes = await bytesOf(table);
    return writeFrom(source, (document, sink) => document.fill_from(table.name, bytes, sink));
  },
  convert(source: T.Source, format: string, version: string): Promise<T.Output> {
    return writeFrom(source, (document, sink) => document.convert(format, version, sink));
  },
  async compare(old: T.Source, next: T.Source, depth: "packages" | "all"): Promise<T.Comparison> {
    const [first, second] = [await get(old), await get(next)];
    return JSON.parse(depth === "all" ? first.compare(second) : first.compare_packages(second));
  },
  gate(sources: T.Source[], policy: T.Policy): Promise<T.Gate> {
    return withSeveral(sources, (all) => JSON.parse(all.check_licenses(JSON.stringify(policy))));
  },
  merge(sources: T.Source[], { name, root, supplier, dedupe }: T.Merging): Promise<T.Output> {
    return withSeveral(sources, (all) => write((sink) => all.merge(name, root, supplier, dedupe, sink)));
  },
  notice(
    sources: T.Source[],
    format: string,
  ): Promise<T.Output<{ packages: number; leftOut: number; gaps: string | null }>> {
    return withSeveral(sources, (all) => write((sink) => all.notice(format, sink)));
  },
};

export type Jobs = typeof jobs;

export interface Request {
  id: number;
  job: keyof Jobs;
  values: unknown[];
}

export interface Reply {
  id: number;
  result?: unknown;
  error?: string;
  /** Whether the module has stopped in the middle of its work, and cannot be used again. */
  isFatal?: boolean;
}

async function answer({ id, job, values }: Request): Promise<Reply> {
  try {
    return { id, result: await Reflect.apply(jobs[job], jobs, values) };
  } catch (error) {
    if (error instanceof WebAssembly.RuntimeError || error instanceof RangeError) {
      return {
        id,
        error: "it needs more memory than the browser allows; the command `spdx` has no such limit",
        isFatal: true,
      };
    }
    return { id, error: error instanceof Error ? error.message : String(error) };
  }
}

let queue: Promise<void> = Promise.resolve();
self.onmessage = (event: MessageEvent<Request>): void => {
  queue = queue.then(async () => self.postMessage(await answer(event.data)));
};
