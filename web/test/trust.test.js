// The page says all that the command says, changes only what it lists, and shows no result beside other choices.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { SCRATCH, scratch, spdx, TESTDATA, visit, withFiles } from "./browser.js";

const SUPPLIED = readFileSync(join(TESTDATA, "supplied.spdx"), "utf8");

function component(name, license) {
  return {
    type: "library",
    "bom-ref": name,
    name,
    version: "1",
    licenses: license && [{ expression: license }],
  };
}

function bom(name, components) {
  const tools = { components: ["scanner", "packer"].map((tool) => ({ type: "application", name: tool })) };
  const content = { bomFormat: "CycloneDX", specVersion: "1.6", version: 1, metadata: { tools }, components };
  return scratch(name, JSON.stringify(content));
}

visit("what reading skipped is shown by every job, and no banner is green", async (you, page) => {
  const skipping = scratch("skipping.spdx", SUPPLIED.replace("PackageCopyrightText", "PackageCopyright"));
  await you.open("supplied.spdx", skipping);
  await you.choose("Document", { label: "skipping.spdx" });
  await you.sees("Not all of this file could be read.");
  await you.seesWarningsOf("show", skipping);
  const jobs = [
    ["Notice", "Write the notice", ["notice", skipping]],
    ["Compare", "Show the changes", ["diff", "supplied.spdx", skipping, "--packages"]],
    ["Convert", "Convert and preview", ["convert", skipping, "--to", "json"]],
    ["Merge", "Merge them", ["merge", "supplied.spdx", skipping, "--name", "product", "--to", "json"]],
  ];
  for (const [tab, action, words] of jobs) {
    await you.press(tab);
    await you.press(action);
    await you.seesWarningsOf(...words);
    assert.equal(await page.locator(".banner.good").count(), 0, tab);
  }
});

visit("a fill changes exactly the packages that its column lists", async (you, page) => {
  await you.open(bom("some.cdx.json", [component("a", "GPL-2.0-only"), component("b"), component("c")]));
  await you.press("Mend");
  await you.choose("What your customer asks for", "cisa-2026");
  await you.type("Licence for the empty cells", "MIT");
  assert.equal(await page.getByRole("textbox", { name: /^Licence of/ }).count(), 2);
  assert.equal(
    await page.getByRole("textbox", { name: /^(Package URL|Checksums) for the empty/i }).count(),
    0,
  );
  await page
    .locator("th", { hasText: /^Licence/ })
    .getByRole("button")
    .click();
  await you.type("Licence of c 1", "Zlib");
  await you.press("Fill in the packages");
  await you.sees("Download the document to keep them.");
  const filled = scratch("filled.cdx.json", await you.download("Download document"));
  const rows = JSON.parse(spdx("list", filled, "--columns", "license", "--json"));
  assert.deepEqual(rows, [{ license: "GPL-2.0-only" }, { license: "MIT" }, { license: "Zlib" }]);
  assert.match(readFileSync(filled, "utf8"), /"scanner"[\s\S]*"packer"/);
});

visit("packages with one id are told apart", async (you, page) => {
  await you.open(scratch("twins.spdx", SUPPLIED.replace("SPDXID: SPDXRef-taster", "SPDXID: SPDXRef-teapot")));
  await you.press("Packages");
  await you.press("taster");
  await page.locator("dialog", { hasText: "5.1.0" }).waitFor();
  await you.doesNotSee("Copyright 2026 Example Tools");
});

visit("an archive opens although one member is broken", async (you) => {
  scratch("sound.spdx", SUPPLIED);
  scratch("broken.spdx.json", '{"spdxVersion": "SPDX-2.3", "name": ');
  execFileSync("tar", ["cf", "both.tar", "broken.spdx.json", "sound.spdx"], { cwd: SCRATCH });
  await you.open(join(SCRATCH, "both.tar"));
  await you.sees("teapot 2.0");
  await you.sees(/broken\.spdx\.json · line 1/);
});

visit("a result goes when one of its choices changes, and typed text stays", async (you, page) => {
  await you.open("example.spdx", "supplied.spdx");
  await you.press("Merge");
  await you.press("Merge them");
  await you.press("Open it here");
  await you.press("Merge");
  assert.equal(await page.getByRole("checkbox", { name: /^product/ }).isChecked(), false);
  await you.type("Name of the result", "kettle");
  await you.doesNotSee("Download product");
  await you.press("Notice");
  await you.press("Write the notice");
  await you.sees("Download NOTICE.html");
  await you.choose("Format", "text");
  await you.doesNotSee("Download NOTICE");
  await you.press("Merge");
  assert.equal(await page.getByLabel("Name of the result").inputValue(), "kettle");
});

visit("a cancelled run leaves no result", async (you) => {
  await you.open(withFiles(300_000));
  await you.press("Convert");
  await you.choose("Format", "xlsx");
  await you.press("Convert and preview");
  await you.press("Cancel");
  await you.sees("This was cancelled.");
  await you.doesNotSee(/^Download/);
});

visit("the gate judges as the command does", async (you) => {
  await you.open("supplied.spdx");
  await you.press("Check");
  await you.type("Allow only", "MIT");
  await you.press("Check the licences");
  await you.sees("2 of 3 packages cannot pass.");
  await you.seesWarningsOf("check-licenses", "supplied.spdx", "--allow", "MIT");
  await you.type("Allow only", "MIT, BSD-*, LicenseRef-*");
  await you.doesNotSee("cannot pass");
  await you.press("Check the licences");
  await you.sees("The licences of 3 packages are acceptable.");
});

visit("what is removed or redacted is not in the download", async (you, page) => {
  await you.open("supplied.spdx");
  await you.press("Mend");
  await you.press("Remove all that does not ship");
  await you.sees("Download the document to keep them.");
  await you.type("The text", "internal-*");
  await you.press("Redact it");
  await page
    .getByText(/is redacted/)
    .first()
    .waitFor({ state: "attached" });
  const text = (await you.download("Download document")).toString();
  assert.doesNotMatch(text, /taster|internal-/);
  assert.match(text, /thermometer/);
});

visit("the chart leads to the packages under a licence", async (you) => {
  await you.open("supplied.spdx");
  await you.press("MIT");
  await you.sees("1 package found");
  await you.choose("Licence", "");
  await you.choose("Ships", "no");
  await you.sees("taster");
  await you.doesNotSee("thermometer");
});
