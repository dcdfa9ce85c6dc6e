import assert from "node:assert/strict";
import { truncateSync } from "node:fs";
import { assertLikeCommand, scratch, spdx, visit, withFiles } from "./browser.js";

const TABS = [
  "Overview",
  "Packages",
  "Files",
  "Dependencies",
  "Check",
  "Mend",
  "Convert",
  "Compare",
  "Merge",
  "Notice",
];

visit("packages are searched, sorted, saved and explained", async (you, page) => {
  await you.press("Try an example");
  await you.sees("teapot 2.0");
  await you.press("Packages");
  assert.deepEqual(await you.download("Save as CSV"), spdx("list", "supplied.spdx", "--csv"));
  await you.press("Name");
  await page.locator("tbody tr:first-child", { hasText: "internal-heater" }).waitFor();
  await page.getByLabel("Search").fill("THERMO");
  await you.sees("1 package found");
  await you.press("thermometer");
  await page.locator("dialog ol", { hasText: /teapot.*internal-heater.*thermometer/ }).waitFor();
  await you.isAccessible();
});

visit("a faulty document is explained, and mended as the command mends it", async (you) => {
  await you.open("faulty.spdx");
  await you.press("Check");
  await you.sees("This document is not valid.");
  await you.sees("Created: 2026-01-31T12:00:00.250Z");
  await you.isAccessible();
  await you.press("Mend it");
  await you.press(/^Make \d+ changes/);
  await you.sees("This document is valid.");
  assertLikeCommand(await you.download("Download document"), "repair", "faulty.spdx");
});

visit("what a profile misses is filled in, and is not lost unnoticed", async (you, page) => {
  await you.open("supplied.spdx");
  await you.press("Mend");
  await you.choose("What your customer asks for", "ntia");
  await you.sees("It does not meet the NTIA minimum elements.");
  await you.isAccessible();
  await you.type("Supplier for the empty cells", "Organization: Acme");
  await you.press("Fill the empty cells");
  await you.press("Fill in the packages");
  await you.sees("It meets the NTIA minimum elements");
  const questions = [];
  page.on("dialog", (dialog) => {
    questions.push(dialog.type());
    return dialog.dismiss();
  });
  await you.press("Close document");
  await Promise.all([page.waitForEvent("dialog"), page.evaluate("setTimeout(() => location.reload())")]);
  assert.deepEqual(questions, ["confirm", "beforeunload"]);
  assertLikeCommand(
    await you.download("Download document"),
    "edit",
    "supplied.spdx",
    "--fill",
    "supplier=Organization: Acme",
  );
});

visit("every format is written as the command writes it, and opens again", async (you, page) => {
  await you.open("every-field-2.3.spdx");
  await you.press("Convert");
  const files = [];
  for (const format of ["tag", "rdf", "ttl", "nt", "json", "yaml", "xml", "jsonld", "cdx", "xlsx"]) {
    await you.choose("Format", format);
    await you.press("Convert and preview");
    const bytes = await you.download(/^Download every/);
    assert.deepEqual(bytes, spdx("convert", "every-field-2.3.spdx", "--to", format), format);
    files.push(scratch(`written-${format}`, bytes));
  }
  await you.choose("Format", "tag");
  await you.choose("Version", "1.2");
  await you.press("Convert and preview");
  await you.sees("The result would not have everything.");
  await you.open(...files);
  await page.getByRole("option", { name: "written-xlsx" }).waitFor({ state: "attached" });
  assert.equal(await page.getByRole("alert").textContent(), "");
});

visit("two documents are compared and merged, and get a notice", async (you) => {
  const both = ["example.spdx", "supplied.spdx"];
  await you.open(...both);
  await you.press("Compare");
  await you.press("Show the changes");
  await you.sees("4 added, 2 removed");
  assert.deepEqual(await you.download("Save as Markdown"), spdx("diff", ...both, "--packages", "--markdown"));
  await you.press("Merge");
  await you.press("Merge them");
  assertLikeCommand(
    await you.download("Download product.spdx.json"),
    "merge",
    ...both,
    "--name",
    "product",
    "--to",
    "json",
  );
  await you.press("Notice");
  await you.press("Write the notice");
  assert.deepEqual(
    await you.download("Download NOTICE.html"),
    spdx("notice", "example.spdx", "--to", "html"),
  );
});

visit("a bad or oversized file leaves open what was open", async (you) => {
  await you.open("example.spdx");
  await you.sees("greeter-1.4.0");
  const huge = scratch("huge.spdx", "");
  truncateSync(huge, 1_500_000_000);
  await you.open(scratch("cut.json", '{"spdxVersion": "SPDX-2.3", "name": '), huge);
  await you.sees("cut.json · line 1");
  await you.sees("huge.spdx cannot be opened: it has 1500 MB");
  await you.press("Packages");
  await you.sees("zlib");
});

visit("pasted text is never markup, and only web addresses are links", async (you, page) => {
  const name = "<img src=x onerror=alert(1)>";
  await you.press("Paste text");
  const fields = `PackageName: ${name}\nSPDXID: SPDXRef-a\nPackageHomePage: javascript:alert(1)\nPackageDownloadLocation: https://example.org/a`;
  await page.getByLabel("The text of the document").fill(`SPDXVersion: SPDX-2.3\n${fields}\n`);
  await you.press("Open");
  await you.press("Packages");
  await you.press(name);
  await you.sees("javascript:alert(1)");
  assert.deepEqual(await page.locator("a, img").allTextContents(), ["https://example.org/a"]);
});

visit("a job can be cancelled, and a long table holds few rows", async (you, page) => {
  await you.open(withFiles(30_000));
  await you.press("Files");
  await you.sees("30,000 files");
  await you.open(withFiles(900_000));
  await you.press("Cancel");
  await page.locator(".scroller").press("End");
  await you.sees("./f29999.c");
  assert.ok((await page.locator("tr").count()) < 300);
  assert.equal(await page.getByRole("combobox", { name: "Document" }).locator("option").count(), 1);
});

for (const [colorScheme, width] of [
  ["light", 1280],
  ["dark", 360],
]) {
  const steps = async (you) => {
    await you.isAccessible();
    await you.open("example.spdx", "supplied.spdx");
    for (const tab of TABS) {
      await you.press(tab);
      await you.isAccessible();
    }
  };
  visit(`every view is accessible, ${colorScheme} and ${width} pixels wide`, steps, {
    colorScheme,
    viewport: { width, height: 800 },
  });
}
