// The verdict, the findings, the checklist of a profile, and the licence gate.

import type { ComponentChildren, VNode } from "preact";
import { Banner, Button, Checkbox, Choice, Form, Outcome, Prose, TextField, useTicked } from "../controls";
import type { Opened } from "../desk";
import { type Job, useAnswer, useDesk, useJob, useKept } from "../state";
import type { Profile, Requirement, Verdict } from "../types";
import { figure, plural, sentence } from "../words";
import { FindingList, toneOf, Unread } from "./findings";

/** The verdict on a document, by the profile that the user has chosen. Then that profile, and the control for it. */
export function useVerdict({ source }: Opened): [Job<Verdict>, string, VNode] {
  const { engine, abilities } = useDesk();
  const [profile, setProfile] = useKept("profile", "");
  const options = abilities.profiles.map(({ name, title }): [string, string] => [name, sentence(title)]);
  const choice = (
    <div class="controls">
      <Choice
        label="What your customer asks for"
        options={[["", "No further rules"], ...options]}
        value={profile}
        onChange={setProfile}
      />
    </div>
  );
  return [
    useAnswer("verdict", [source.key, profile], () => engine.run("Checking", "check", source, profile)),
    profile,
    choice,
  ];
}

export function Validity({ verdict, children }: { verdict: Verdict; children?: ComponentChildren }): VNode {
  const { valid, errors, repairable, findings } = verdict;
  if (!valid) {
    const help =
      repairable > 0
        ? `A repair can mend ${figure(repairable)} of its findings.`
        : "They need data from its author.";
    return (
      <Banner tone="bad" title="This document is not valid.">
        <span>
          It has {plural(errors, "error")}, so other tools may refuse it. {help}
        </span>
        {children}
      </Banner>
    );
  }
  const rest = findings.hasLosses
    ? "But not all of it could be read."
    : findings.isClean
      ? "It follows the rules of its format."
      : "It has warnings, which some tools may mind.";
  return (
    <Banner tone={findings.hasLosses ? "doubt" : "good"} title="This document is valid.">
      <span>{rest}</span>
    </Banner>
  );
}

export function Conformity({
  verdict,
  children,
}: {
  verdict: Verdict;
  children?: ComponentChildren;
}): VNode | null {
  if (!verdict.profile) {
    return null;
  }
  const { met, title, requirements, unchecked } = verdict.profile;
  const missed = requirements.filter(({ met, level }) => !met && level === "must").length;
  return met ? (
    <Banner
      tone={verdict.findings.hasLosses ? "doubt" : "good"}
      title={`It meets ${title}, as far as a tool can check.`}
    >
      {unchecked.length > 0 && <span>A person still has to check {plural(unchecked.length, "point")}.</span>}
    </Banner>
  ) : (
    <Banner tone="bad" title={`It does not meet ${title}.`}>
      <span>It misses {plural(missed, "requirement")}.</span>
      {children}
    </Banner>
  );
}

export function RequirementTitle({ name, met, level, count, total }: Requirement): VNode {
  const [tone, state] = met
    ? ["good", "Met"]
    : level === "must"
      ? ["error", "Missing"]
      : ["warning", "Advised"];
  return (
    <>
      <span class={`tag state ${tone}`}>{state}</span> <Prose text={sentence(name)} />
      {total !== null && !met && (
        <span class="muted">
          {" "}
          is missing in {figure(total - (count ?? 0))} of {plural(total, "package")}
        </span>
      )}
    </>
  );
}

function Checklist({ requirements, unchecked }: Profile): VNode {
  return (
    <ul class="checklist card">
      {requirements.map((requirement) => (
        <li key={requirement.name}>
          <RequirementTitle {...requirement} />
          {!requirement.met && <div class="muted small">Clause: {requirement.clause}.</div>}
        </li>
      ))}
      {unchecked.map(({ name }) => (
        <li key={name}>
          <span class="tag state">Unchecked</span> {sentence(name)}
        </li>
      ))}
    </ul>
  );
}

function LicenseGate({ opened }: { opened: Opened }): VNode {
  const { engine } = useDesk();
  const [typed, setTyped] = useKept("policy", { allow: "", deny: "", allowsUnknown: false });
  const [ticked, boxes] = useTicked("gate", (other) => other === opened);
  const sources = ticked.map(({ source }) => source);
  const list = (text: string): string[] =>
    text
      .split(",")
      .map((id) => id.trim())
      .filter(Boolean);
  const policy = { allow: list(typed.allow), deny: list(typed.deny), "allow-unknown": typed.allowsUnknown };
  const job = useJob("gate", [sources.map(({ key }) => key), policy], () =>
    engine.run("Judging the licences", "gate", sources, policy),
  );
  return (
    <>
      <h3>May we ship it?</h3>
      <Form action="Check the licences" onSubmit={job.run}>
        {boxes}
        <TextField
          label="Allow only"
          placeholder="MIT, Apache-2.0, BSD-*"
          value={typed.allow}
          onChange={(allow) => setTyped({ ...typed, allow })}
        />
        <TextField
          label="Never allow"
          placeholder="GPL-*, AGPL-*"
          value={typed.deny}
          onChange={(deny) => setTyped({ ...typed, deny })}
        />
        <Checkbox
          label="Accept a missing or unknown licence"
          value={typed.allowsUnknown}
          onChange={(allowsUnknown) => setTyped({ ...typed, allowsUnknown })}
        />
      </Form>
      <Outcome job={job} failure="The licences cannot be checked">
        {({ passes, packages, failed, findings }) => (
          <>
            {passes ? (
              <Banner
                tone={toneOf(findings, ticked)}
                title={`The licences of ${plural(packages, "package")} are acceptable.`}
              />
            ) : (
              <Banner
                tone="bad"
                title={
                  failed > 0
                    ? `${figure(failed)} of ${plural(packages, "package")} cannot pass.`
                    : "The documents do not tell the licences of all that ships."
                }
              />
            )}
            <FindingList findings={findings} />
            <Unread inputs={ticked} />
          </>
        )}
      </Outcome>
    </>
  );
}

export function Check({ opened }: { opened: Opened }): VNode {
  const desk = useDesk();
  const [job, , profileChoice] = useVerdict(opened);
  const toMend = (label: string): VNode => <Button onClick={() => desk.show("Mend")}>{label}</Button>;
  return (
    <>
      {profileChoice}
      <Outcome job={job} failure="It cannot be checked">
        {(verdict) => (
          <>
            <Validity verdict={verdict}>{toMend("Mend it")}</Validity>
            <FindingList findings={verdict.findings} />
            <Conformity verdict={verdict}>{toMend("Fill in what is missing")}</Conformity>
            {verdict.profile && <Checklist {...verdict.profile} />}
            <FindingList findings={verdict.misses} />
          </>
        )}
      </Outcome>
      <LicenseGate opened={opened} />
    </>
  );
}
