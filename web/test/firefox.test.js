// Opening, downloading and cancelling in Firefox, from a file. Playwright drives only its own build of that browser.

import assert from "node:assert/strict";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { setTimeout as wait } from "node:timers/promises";
import puppeteer from "puppeteer-core";
import { PAGE, SCRATCH, spdx, TESTDATA, withFiles } from "./browser.js";

test("Firefox opens a document, cancels a job and downloads", { timeout: 180_000 }, async (context) => {
  const browser = await puppeteer.launch({
    browser: "firefox",
    executablePath: process.env.FIREFOX ?? "/usr/bin/firefox-esr",
    extraPrefsFirefox: { "browser.download.folderList": 2, "browser.download.dir": SCRATCH },
  });
  context.after(() => browser.close());
  const page = await browser.newPage();
  const open = async (path) => (await page.waitForSelector("header input[type=file]")).uploadFile(path);
  const press = (name) => page.locator(`button::-p-text(${name})`).click();

  await page.goto(PAGE);
  await open(join(TESTDATA, "supplied.spdx"));
  await page.waitForSelector("::-p-text(teapot 2.0)");
  await open(withFiles(900_000));
  await press("Cancel");
  await press("Convert");
  await press("Convert and preview");
  await press("Download supplied.json");

  const saved = join(SCRATCH, "supplied.json");
  while (!context.signal.aborted && !(existsSync(saved) && readFileSync(saved).length > 0)) {
    await wait(100);
  }
  assert.deepEqual(readFileSync(saved), spdx("convert", "supplied.spdx", "--to", "json"));
});
