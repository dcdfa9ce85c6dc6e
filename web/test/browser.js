// Opens the built page in headless Chromium, and runs the command that its downloads are held against.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { after, test } from "node:test";
import { pathToFileURL } from "node:url";
import axe from "axe-core";
import { chromium } from "playwright-core";

export const PAGE = pathToFileURL(resolve(process.env.PAGE ?? "../target/spdx.html")).href;
const COMMAND = resolve(process.env.SPDX ?? "../target/debug/spdx");
const browser = await chromium.launch({ executablePath: process.env.CHROMIUM ?? "/usr/bin/chromium" });

export const TESTDATA = resolve("../testdata");
export const SCRATCH = mkdtempSync(join(tmpdir(), "spdx-web-"));

after(async () => {
  await browser.close();
  rmSync(SCRATCH, { recursive: true });
});

/** What the command prints, when it is run in `testdata`. */
export function spdx(...words) {
  const { stdout, status, stderr } = spawnSync(COMMAND, words, { cwd: TESTDATA });
  assert.ok(status < 2 && stdout.length > 0, `spdx ${words.join(" ")}: ${stderr}`);
  return stdout;
}

/** Checks that a download has the bytes that the command gives at the time which the download states. */
export function assertLikeCommand(download, ...words) {
  const times = download.toString().match(/\d{4}-\d\d-\d\dT\d\d:\d\d:\d\dZ/g);
  const recent = times.map(Date.parse).find((time) => Math.abs(Date.now() - time) < 600_000);
  assert.ok(recent, "it does not state the time of the clock");
  const env = { ...process.env, SOURCE_DATE_EPOCH: String(recent / 1000) };
  assert.deepEqual(download, spawnSync(COMMAND, words, { cwd: TESTDATA, env }).stdout);
}

/** Writes a file for one test, and gives its path. */
export function scratch(name, content) {
  writeFileSync(join(SCRATCH, name), content);
  return join(SCRATCH, name);
}

/** A document that takes a while to open, if `count` is large. */
export function withFiles(count) {
  const file = (_, place) => `FileName: ./f${place}.c\nSPDXID: SPDXRef-f${place}\n`;
  const files = Array.from({ length: count }, file).join("");
  return scratch(`${count}.spdx`, readFileSync(join(TESTDATA, "supplied.spdx"), "utf8") + files);
}

/** The page as a person uses it: by the words on its controls. */
class Visitor {
  constructor(page) {
    this.page = page;
  }

  async open(...files) {
    const paths = files.map((file) => resolve(TESTDATA, file));
    await this.page.locator("header input[type=file]").setInputFiles(paths);
  }

  press(name) {
    return this.page.getByRole("button", { name, exact: true }).first().click();
  }

  choose(name, value) {
    return this.page.getByRole("combobox", { name }).first().selectOption(value);
  }

  sees(text) {
    return this.page.getByText(text).filter({ visible: true }).first().waitFor();
  }

  async doesNotSee(text) {
    await this.page.getByText(text).filter({ visible: true }).first().waitFor({ state: "detached" });
  }

  type(name, text) {
    return this.page.getByRole("textbox", { name, exact: true }).fill(text);
  }

  /** Checks that the command has warnings or errors, and that the page has each. */
  async seesWarningsOf(...words) {
    const plain = (text) => text.replaceAll("`", "").toLowerCase();
    const { stdout, stderr } = spawnSync(COMMAND, words, { cwd: TESTDATA, encoding: "utf8" });
    const messages = [...(stdout + stderr).matchAll(/(?:warning|error)\[[a-z-]+\]: (.*)/g)];
    assert.ok(messages.length > 0, `spdx ${words.join(" ")} has no warning`);
    await this.page.locator(".group").first().waitFor();
    const shown = plain((await this.page.locator(".group").allTextContents()).join("\n"));
    for (const [, message] of messages) {
      assert.ok(shown.includes(plain(message)), message);
    }
  }

  async download(name) {
    const [file] = await Promise.all([this.page.waitForEvent("download"), this.press(name)]);
    return readFileSync(await file.path());
  }

  async isAccessible() {
    await this.page.locator("[aria-busy]").first().waitFor({ state: "detached" });
    await this.page.evaluate(axe.source);
    const { violations } = await this.page.evaluate("axe.run()");
    assert.deepEqual(
      violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`),
      [],
    );
    assert.ok(
      await this.page.evaluate("document.documentElement.scrollWidth <= innerWidth"),
      "it is too wide",
    );
  }
}

/** A test on a fresh page. It also fails if the page asks the network for anything, or logs an error. */
export function visit(name, steps, options = {}) {
  test(name, async () => {
    const context = await browser.newContext(options);
    const [page, faults] = [await context.newPage(), []];
    context.on("request", (request) => {
      if (request.url() !== PAGE && !/^(blob|data):/.test(request.url())) {
        faults.push(request.url());
      }
    });
    page.on("pageerror", (error) => faults.push(error.message));
    page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
    try {
      await page.goto(PAGE);
      const visitor = new Visitor(page);
      await visitor.sees("Drop an SBOM here");
      await steps(visitor, page);
      assert.deepEqual(faults, []);
    } finally {
      await context.close();
    }
  });
}
