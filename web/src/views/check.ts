// The verdict, the findings, and the checklist of a profile.

import type { Desk, Opened } from "../desk";
import { banner, button, type Child, field, h, plural, prose, select, sentence } from "../dom";
import type { Profile, Requirement, Verdict } from "../types";
import { count, findings } from "./findings";

export function profileChoice(desk: Desk): HTMLElement {
  const options = desk.abilities.profiles.map(({ name, title }): [string, string] => [name, sentence(title)]);
  const choice = select([["", "No further rules"], ...options], desk.profile);
  choice.onchange = (): void => {
    desk.profile = choice.value;
    desk.onChange();
  };
  return h("div", { class: "controls" }, field("What your customer asks for", choice));
}

export function verdictOf({ valid, findings, repairable }: Verdict, ...actions: Child[]): HTMLElement {
  const errors = count(findings, ({ severity }) => severity === "error");
  const warnings = count(findings, ({ severity }) => severity === "warning");
  if (valid) {
    const rest =
      warnings > 0
        ? `It has ${plural(warnings, "warning")}, which some tools may mind.`
        : "It follows the rules of its format.";
    return banner("good", "This document is valid.", h("span", {}, rest));
  }
  const help =
    repairable > 0
      ? `A repair can mend ${repairable.toLocaleString("en")} of its findings.`
      : "They need data from its author.";
  return banner(
    "bad",
    "This document is not valid.",
    h("span", {}, `It has ${plural(errors, "error")}, so other tools may refuse it. ${help}`),
    actions,
  );
}

export function profileVerdict(
  { met, title, requirements, unchecked }: Profile,
  ...actions: Child[]
): HTMLElement {
  const missed = requirements.filter((own) => !own.met && own.level === "must").length;
  if (met) {
    return banner(
      "good",
      `It meets ${title}, as far as a tool can check.`,
      unchecked.length > 0 &&
        h("span", {}, `A person still has to check ${plural(unchecked.length, "point")}.`),
    );
  }
  return banner(
    "bad",
    `It does not meet ${title}.`,
    h("span", {}, `It misses ${plural(missed, "requirement")}.`),
    actions,
  );
}

export function requirementTitle({ name, met, level, count, total }: Requirement): Child {
  const [tone, state] = met
    ? ["good", "Met"]
    : level === "must"
      ? ["error", "Missing"]
      : ["warning", "Advised"];
  const share =
    total !== null &&
    h("span", { class: "muted" }, ` ${count?.toLocaleString("en")} of ${plural(total, "package")}`);
  return [h("span", { class: `tag state ${tone}` }, state), " ", prose(sentence(name)), share];
}

function checklist({ requirements, unchecked }: Profile): HTMLElement {
  const item = (own: Requirement): HTMLElement => {
    const places = own.missing
      .slice(0, 5)
      .map(({ element, line }) => (line ? `${element} (line ${line})` : element));
    const lacking =
      own.total !== null &&
      places.length > 0 &&
      ` Missing in ${places.join(", ")}${own.missing.length > 5 ? " and others" : ""}.`;
    return h(
      "li",
      {},
      requirementTitle(own),
      !own.met && h("div", { class: "muted small" }, `Clause: ${own.clause}.`, lacking),
    );
  };
  const others = unchecked.map(({ name }) =>
    h("li", {}, h("span", { class: "tag state" }, "Unchecked"), " ", sentence(name)),
  );
  return h("ul", { class: "checklist card" }, requirements.map(item), others);
}

export async function check(desk: Desk, { source }: Opened): Promise<Child> {
  const verdict = await desk.engine.run("Checking", "check", source, desk.profile);
  const toMend = (label: string): HTMLElement => button(label, () => desk.onChange("Mend"));
  return [
    verdictOf(verdict, verdict.repairable > 0 && toMend("Mend it")),
    findings(verdict.findings),
    h("h3", {}, "Further rules"),
    profileChoice(desk),
    verdict.profile && [
      profileVerdict(verdict.profile, toMend("Fill in what is missing")),
      checklist(verdict.profile),
    ],
  ];
}
