// The page's side of the worker.

import type { Abilities } from "./types";
import type { Jobs, Reply } from "./worker";

/** The source of the worker, which the build puts here. */
declare const WORKER: string;
/** The size of the compressed WebAssembly. */
declare const MODULE_BYTES: number;

export class Cancelled extends Error {}

interface Pending {
  title: string;
  resolve(result: unknown): void;
  reject(error: Error): void;
}

/** Undoes `pack` of the build, in which two characters hold 13 bits. */
function unpack(text: string): Uint8Array<ArrayBuffer> {
  const digit = (place: number): number => text.charCodeAt(place) - (text.charCodeAt(place) < 60 ? 35 : 36);
  const bytes = new Uint8Array(MODULE_BYTES);
  let [bits, count, next] = [0, 0, 0];
  for (let place = 0; place < bytes.length; place++) {
    if (count < 8) {
      bits |= (digit(next) + 91 * digit(next + 1)) << count;
      count += 13;
      next += 2;
    }
    bytes[place] = bits & 0xff;
    bits >>= 8;
    count -= 8;
  }
  return bytes;
}

async function compile(): Promise<WebAssembly.Module> {
  const bytes = unpack(document.getElementById("wasm")?.textContent ?? "");
  const unpacked = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"));
  return WebAssembly.compile(await new Response(unpacked).arrayBuffer());
}

export class Engine {
  /** Told what is being done, or `null` when nothing is. */
  onProgress: (title: string | null) => void = () => {};
  private readonly address = URL.createObjectURL(new Blob([WORKER], { type: "text/javascript" }));
  private readonly pending = new Map<number, Pending>();
  private module: WebAssembly.Module | null = null;
  private worker: Worker | null = null;
  private count = 0;

  async start(): Promise<Abilities> {
    this.module = await compile();
    return this.run("Starting", "start", this.module);
  }

  run<Name extends keyof Jobs>(
    title: string,
    job: Name,
    ...values: Parameters<Jobs[Name]>
  ): Promise<Awaited<ReturnType<Jobs[Name]>>> {
    const worker = this.worker ?? this.spawn();
    const id = ++this.count;
    return new Promise((resolve, reject) => {
      this.pending.set(id, { title, resolve: resolve as Pending["resolve"], reject });
      worker.postMessage({ id, job, values });
      this.report();
    });
  }

  /** Stops all work. WebAssembly cannot be interrupted, so the next job gets a new worker. */
  cancel(): void {
    this.worker?.terminate();
    this.worker = null;
    for (const { reject } of this.pending.values()) {
      reject(new Cancelled());
    }
    this.pending.clear();
    this.report();
  }

  private spawn(): Worker {
    this.worker = new Worker(this.address);
    this.worker.onmessage = ({ data }: MessageEvent<Reply>): void => this.receive(data);
    this.worker.postMessage({ id: 0, job: "start", values: [this.module] });
    return this.worker;
  }

  private receive({ id, result, error, isFatal }: Reply): void {
    const pending = this.pending.get(id);
    this.pending.delete(id);
    if (error === undefined) {
      pending?.resolve(result);
    } else {
      pending?.reject(new Error(error));
    }
    if (isFatal) {
      this.cancel();
    }
    this.report();
  }

  private report(): void {
    const [first] = this.pending.values();
    this.onProgress(first?.title ?? null);
  }
}
