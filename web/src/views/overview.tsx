// What a document is, and a chart of its licences.

import type { VNode } from "preact";
import { Banner, Button, Facts, LongList } from "../controls";
import { type Opened, titleOf } from "../desk";
import { useDesk } from "../state";
import { figure, withNames } from "../words";
import { FindingList } from "./findings";
import { showLicense } from "./table";

function Chart({ opened }: { opened: Opened }): VNode {
  const desk = useDesk();
  const { licenses } = opened.overview;
  const most = licenses.reduce((highest, { count }) => Math.max(highest, count), 0);
  if (licenses.length === 0) {
    return <p>It lists no software.</p>;
  }
  return (
    <LongList kind="chart" items={licenses} step={12}>
      {({ license, count }) => (
        <>
          <Button kind="link" onClick={() => showLicense(desk, opened, license)}>
            {withNames(license, opened.licenseNames)}
          </Button>
          <span aria-hidden="true">
            <span
              class={license === "NOASSERTION" ? "bar unknown" : "bar"}
              style={{ width: `${(100 * count) / most}%` }}
            />
          </span>
          <span>{figure(count)}</span>
        </>
      )}
    </LongList>
  );
}

export function Overview({ opened }: { opened: Opened }): VNode {
  const desk = useDesk();
  const { overview, reading } = opened;
  const figures: [string, number | undefined][] = [
    ["Packages", overview.counts.packages],
    ["Files", overview.counts.files],
    ["Licences", overview.licenses.filter(({ license }) => license !== "NOASSERTION").length],
    ["Relationships", overview.counts.relationships],
  ];
  return (
    <>
      {reading.hasLosses && (
        <Banner tone="doubt" title="Not all of this file could be read.">
          <span>
            What is listed at the end of this page is missing from the figures, the tables and every result.
          </span>
        </Banner>
      )}
      <ul class="cards figures">
        {figures.map(([label, count]) => (
          <li key={label}>
            <strong class="figure">{figure(count ?? 0)}</strong>
            {label}
          </li>
        ))}
      </ul>
      <div class="columns">
        <section class="card">
          <h3>The document</h3>
          <Facts
            rows={[
              ["Name", [overview.name]],
              ["About", overview.described.map(titleOf)],
              ["Made by", overview.creators.length > 0 ? overview.creators : ["Not stated"]],
              ["Made at", [overview.created ?? "Not stated"]],
              ["Format", [desk.kindOf(overview)]],
              ["Identifier", [overview.namespace]],
            ]}
          />
        </section>
        <section class="card">
          <h3>Licences</h3>
          <p class="muted small">The number of packages and files under each. Choose one to see them.</p>
          <Chart opened={opened} />
        </section>
      </div>
      {reading.groups.length > 0 && <h3>What reading has to say</h3>}
      <FindingList findings={reading} />
    </>
  );
}
