// Times the main jobs of the built page on each document, in headless Chromium, and prints a table in Markdown.
//
//     node benchmark.js DOCUMENT...

import { basename, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";

const PAGE = pathToFileURL(resolve(process.env.PAGE ?? "../target/spdx.html")).href;
const RUNS = 3;

const button = (page, name) => page.getByRole("button", { name, exact: true }).first();

/** Each job by its title: the tab that it is on, and the button that starts it, unless the tab does. */
const JOBS = [
  { title: "list packages", tab: "Packages" },
  { title: "check", tab: "Check" },
  { title: "convert", tab: "Convert", start: "Convert and preview" },
  { title: "notice", tab: "Notice", start: "Write the notice" },
];

/** The milliseconds from `act` until nothing on the page is busy any more. */
async function time(page, act) {
  const start = performance.now();
  await act();
  await page.evaluate(async () => {
    do {
      await new Promise((done) => requestAnimationFrame(() => setTimeout(done)));
    } while (document.querySelector("[aria-busy]"));
  });
  return performance.now() - start;
}

/** The time to open `path` in a fresh tab, and then that of each job. */
async function timeJobs(browser, path) {
  const page = await browser.newPage();
  await page.goto(PAGE);
  await button(page, "Try an example").waitFor();
  const open = async () => {
    await page.locator("header input[type=file]").setInputFiles(path);
    await button(page, "Overview").waitFor();
  };
  const times = [await time(page, open)];
  for (const { tab, start } of JOBS) {
    const ofTab = await time(page, () => button(page, tab).dispatchEvent("click"));
    times.push(start ? await time(page, () => button(page, start).dispatchEvent("click")) : ofTab);
  }
  await page.close();
  return times;
}

const browser = await chromium.launch({ executablePath: process.env.CHROMIUM ?? "/usr/bin/chromium" });
const titles = ["open", ...JOBS.map((job) => job.title)];
console.log(`| Document | ${titles.join(" | ")} |\n|---${"|--:".repeat(titles.length)}|`);
for (const path of process.argv.slice(2)) {
  const runs = [];
  while (runs.length < RUNS) {
    runs.push(await timeJobs(browser, path));
  }
  const median = (_, job) => runs.map((times) => times[job]).sort((a, b) => a - b)[RUNS >> 1];
  console.log(`| ${basename(path)} | ${titles.map(median).map(Math.round).join(" | ")} |`);
}
await browser.close();
