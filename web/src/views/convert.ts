// Converts a document, and shows the losses before the download.

import type { Desk, Opened } from "../desk";
import {
  banner,
  button,
  type Child,
  download,
  field,
  fill,
  form,
  h,
  plural,
  select,
  sentence,
  submit,
} from "../dom";
import { count, findings } from "./findings";

/** What each format is for. */
const USES: Record<string, string> = {
  json: "SPDX as JSON, which most tools read",
  cdx: "CycloneDX, for tools such as Dependency-Track",
  xlsx: "SPDX as a spreadsheet",
  tag: "SPDX as plain text (tag-value)",
  jsonld: "SPDX 3 (JSON-LD)",
};

function stem(name: string): string {
  return name.replace(/(\.(spdx3?|cdx|rdf|json|jsonld|xml|ya?ml|ttl|nt|tag|xlsx?|ods|gz|zst|xz|bz2))+$/i, "");
}

export function convert(desk: Desk, { source }: Opened): Child {
  const { formats } = desk.abilities;
  const format = select(
    formats.map(({ name, title }) => [name, USES[name] ?? `SPDX as ${title}`]),
    "json",
  );
  const [version, result] = [select([]), h("div", { "aria-live": "polite" })];
  const chosen = (): (typeof formats)[number] | undefined =>
    formats.find(({ name }) => name === format.value);
  const offerVersions = (): void => {
    const versions = chosen()?.versions.toReversed() ?? [];
    fill(
      version,
      h("option", { value: "" }, "The usual one"),
      versions.map((own) => h("option", { value: own }, own)),
    );
    fill(result);
  };
  format.onchange = offerVersions;
  version.onchange = (): void => fill(result);
  offerVersions();
  const run = async (): Promise<void> => {
    const name = stem(source.name) + chosen()?.ending;
    const { blob, report } = await desk.engine.run(
      "Converting",
      "convert",
      source,
      format.value,
      version.value,
    );
    const [losses, saver] = [
      count(report, ({ loss }) => loss),
      button(`Download ${name}`, () => download(name, blob), "primary"),
    ];
    const verdict =
      losses === 0
        ? banner("good", "Nothing is lost.", saver)
        : banner(
            "doubt",
            "This format cannot hold everything.",
            h(
              "span",
              {},
              `${sentence(plural(losses, "kind"))} of information would be left out. Read them below.`,
            ),
            saver,
          );
    fill(result, verdict, findings(report));
  };
  return [
    form(
      () => void desk.attempt("It cannot be converted", run),
      field("Format", format),
      field("Version", version),
      submit("Convert and preview"),
    ),
    result,
  ];
}
