// Runs the jobs, so that the page never waits for one.

import { abilities, type Document, initSync, open, Several } from "../generated/spdx_web.js";
import type * as T from "./types";

const documents = new Map<string, Document>();

async function bytesOf(blob: Blob): Promise<Uint8Array> {
  return new Uint8Array(await blob.arrayBuffer());
}

/** A worker that was started after a cancellation reads each document again when it is first needed. */
async function get(source: T.Source): Promise<Document> {
  const known = documents.get(source.key) ?? open(source.name, await bytesOf(source.blob))[0];
  if (!known) {
    throw new Error(`${source.name} holds no document`);
  }
  documents.set(source.key, known);
  return known;
}

function write<Report>(job: (sink: { push(bytes: Uint8Array): void }) => string): T.Output<Report> {
  const parts: Uint8Array<ArrayBuffer>[] = [];
  const report = JSON.parse(job({ push: (bytes) => parts.push(bytes.slice()) }));
  return { blob: new Blob(parts), report };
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
  async open(source: T.Source): Promise<{ source: T.Source; overview: T.Overview }[]> {
    return open(source.name, await bytesOf(source.blob)).map((document, place) => {
      const name = document.name();
      const blob = name === source.name ? source.blob : new Blob([document.original().slice()]);
      const key = `${source.key}/${place}`;
      documents.set(key, document);
      return { source: { key, name, blob }, overview: JSON.parse(document.overview()) };
    });
  },
  async close(source: T.Source): Promise<void> {
    documents.get(source.key)?.free();
    documents.delete(source.key);
  },
  async rows(source: T.Source, query: T.Query, start: number, count: number): Promise<T.Rows> {
    return JSON.parse((await get(source)).rows(JSON.stringify(query), start, count));
  },
  async csv(source: T.Source, query: T.Query): Promise<T.Output<null>> {
    const document = await get(source);
    return write((sink) => {
      document.csv(JSON.stringify(query), sink);
      return "null";
    });
  },
  async details(source: T.Source, kind: string, id: string): Promise<T.Details[]> {
    return JSON.parse((await get(source)).details(kind, id));
  },
  async why(source: T.Source, pattern: string): Promise<T.Reasons> {
    return JSON.parse((await get(source)).why(pattern));
  },
  async check(source: T.Source, profile: string): Promise<T.Verdict> {
    return JSON.parse((await get(source)).check(profile));
  },
  async repair(source: T.Source): Promise<T.Output<T.Changes & { remaining: T.Group[] }>> {
    const document = await get(source);
    return write((sink) => document.repair(sink));
  },
  async fill(source: T.Source, filling: T.Filling): Promise<T.Output<T.Changes>> {
    const document = await get(source);
    return write((sink) => document.fill(JSON.stringify(filling), sink));
  },
  async fillFrom(source: T.Source, table: File): Promise<T.Output<T.Changes>> {
    const [document, bytes] = [await get(source), await bytesOf(table)];
    return write((sink) => document.fill_from(table.name, bytes, sink));
  },
  async convert(source: T.Source, format: string, version: string): Promise<T.Output<T.Group[]>> {
    const document = await get(source);
    return write((sink) => document.convert(format, version, sink));
  },
  async comparePackages(
    old: T.Source,
    next: T.Source,
  ): Promise<{ totals: string; count: number; rows: string[][]; markdown: string }> {
    return JSON.parse((await get(old)).compare_packages(await get(next)));
  },
  async compare(
    old: T.Source,
    next: T.Source,
  ): Promise<{ count: number; differences: T.Difference[]; markdown: string }> {
    return JSON.parse((await get(old)).compare(await get(next)));
  },
  async merge(
    sources: T.Source[],
    { name, root, supplier, dedupe }: T.Merging,
  ): Promise<T.Output<T.Group[]>> {
    return withSeveral(sources, (all) => write((sink) => all.merge(name, root, supplier, dedupe, sink)));
  },
  async notice(
    sources: T.Source[],
    format: string,
  ): Promise<T.Output<{ packages: number; leftOut: number; gaps: T.Group[] }>> {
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
