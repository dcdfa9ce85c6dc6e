// `node build.js FILE` makes one page of the sources and of the module in `generated/`.

import { createHash } from "node:crypto";
import { readFileSync, writeFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";

const MOST_BYTES = 7_000_000;

/** @type {(entry: string, define?: Record<string, string>) => string} */
function bundle(entry, define = {}) {
  const options = { entryPoints: [entry], bundle: true, minify: true, write: false, format: "iife" };
  return buildSync({ ...options, define, logLevel: "error" }).outputFiles[0].text;
}

/** @type {(text: string) => string} */
function hash(text) {
  return `'sha256-${createHash("sha256").update(text).digest("base64")}'`;
}

/**
 * Writes 13 bits as two characters from `#` to `~`, without `<`. Base64 would be 8% longer.
 * `src/engine.ts` undoes it.
 * @type {(bytes: Uint8Array) => string}
 */
function pack(bytes) {
  const letter = (digit) => (digit + 35 < 60 ? digit + 35 : digit + 36);
  const letters = [];
  let [bits, count] = [0, 0];
  // Two more bytes push the last ones out.
  for (const byte of Buffer.concat([bytes, Buffer.alloc(2)])) {
    bits |= byte << count;
    count += 8;
    if (count >= 13) {
      letters.push(letter((bits & 0x1fff) % 91), letter(Math.floor((bits & 0x1fff) / 91)));
      bits >>= 13;
      count -= 13;
    }
  }
  return Buffer.from(letters).toString("latin1");
}

const module = gzipSync(readFileSync("generated/spdx_web_bg.wasm"), { level: 9 });
const style = bundle("src/style.css");
const script = bundle("src/main.tsx", {
  WORKER: JSON.stringify(bundle("src/worker.ts")),
  MODULE_BYTES: String(module.length),
  EXAMPLE: JSON.stringify(readFileSync("../testdata/supplied.spdx", "utf8")),
});
const parts = {
  policy: `default-src 'none'; script-src ${hash(script)} 'wasm-unsafe-eval'; worker-src blob:; style-src ${hash(style)}; img-src data:; base-uri 'none'; form-action 'none'`,
  style,
  script,
  wasm: pack(module),
};
const page = readFileSync("src/page.html", "utf8").replace(/\{\{(\w+)\}\}/g, (_, name) => parts[name]);
const size = Buffer.byteLength(page);
if (size >= MOST_BYTES) {
  throw new Error(`the page has ${size} bytes, and may have fewer than ${MOST_BYTES}`);
}
writeFileSync(process.argv[2], page);
console.log(`wrote ${process.argv[2]}: ${(size / 1e6).toFixed(1)} MB`);
