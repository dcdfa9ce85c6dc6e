// The reports of the WebAssembly module, as far as the page reads them.

/** A file that is open. The worker knows it by `key`, and reads it again from `blob` if it has to. */
export interface Source {
  key: string;
  name: string;
  blob: Blob;
}

export interface Abilities {
  formats: { name: string; title: string; versions: string[] }[];
  profiles: { name: string; title: string }[];
  mostBytes: number;
}

/** The number of an element in the view of its document. Ids and names may repeat, and this does not. */
export type Element = number;

export type Kind = "packages" | "files";

export interface Named {
  id: string;
  name: string | null;
  version: string | null;
}

export interface TreeRow extends Named {
  depth: number;
  repeat: boolean;
}

export interface Overview {
  name: string | null;
  version: string;
  format: string;
  namespace: string | null;
  created: string | null;
  creators: string[];
  described: Named[];
  counts: Record<string, number>;
  licenses: { license: string; count: number }[];
  tree: TreeRow[];
}

/** All that the page keeps of a document. */
export interface Summary {
  overview: Overview;
  /** The element of each row of the tree. */
  treeElements: Element[];
  /** The names of the custom licences, by their ids. */
  licenseNames: Record<string, string>;
  reading: Findings;
}

export interface Example {
  file: string;
  message: string;
  sheet?: string;
  line: number | null;
  element: string | null;
  hint: string | null;
  source: [string, string] | null;
}

/** The diagnostics that have one code. */
export interface Group {
  code: string;
  summary: string;
  severity: "error" | "warning" | "note";
  loss: boolean;
  count: number;
  examples: Example[];
}

/** All that a job has to say, with the losses first. It is clean if there are only notes. */
export interface Findings {
  groups: Group[];
  hasLosses: boolean;
  isClean: boolean;
}

export interface Requirement {
  name: string;
  met: boolean;
  count: number | null;
  total: number | null;
  level: "must" | "should";
  clause: string;
  column: string | null;
}

export interface Profile {
  title: string;
  met: boolean;
  requirements: Requirement[];
  unchecked: { name: string }[];
}

export interface Verdict {
  valid: boolean;
  errors: number;
  repairable: number;
  findings: Findings;
  profile: Profile | null;
  /** What the profile misses, with its hints. */
  misses: Findings;
}

/** A column that stands between some elements and a yes. */
export interface Need {
  kind: Kind | "document";
  column: string;
  isList: boolean;
  /** Whether each element has a value of its own, so that no one value can fill them all. */
  isIndividual: boolean;
  cells: { element: Element; title: string; value: string }[];
}

export interface Edit {
  kind: Need["kind"];
  cells?: { element: Element; column: string; value: string }[];
  remove?: Element[];
  removeUnshipped?: boolean;
  redact?: string[];
}

export interface Query {
  kind: Kind;
  search: string;
  license: string;
  ships: "" | "yes" | "no";
  sort: number | null;
  descending: boolean;
}

export interface Rows {
  columns: string[];
  total: number;
  rows: { element: Element; cells: string[] }[];
}

export interface Reason {
  ships: boolean;
  depth: number | null;
  more: boolean;
  paths: (Named & { edge: string | null })[][];
}

export interface Details {
  fields: Record<string, string | string[] | boolean | null>;
  reason: Reason | null;
  licenses: { id: string; name: string | null; text: string | null }[];
}

export interface Policy {
  allow: string[];
  deny: string[];
  "allow-unknown": boolean;
}

export interface Gate {
  passes: boolean;
  packages: number;
  failed: number;
  findings: Findings;
}

export interface Merging {
  name: string;
  root: string;
  supplier: string;
  dedupe: boolean;
}

export interface Comparison {
  same: boolean;
  title: string;
  rows: string[][];
  markdown: string;
  findings: Findings;
}

/** A file that a job wrote, with its name and its report. */
export type Output<More = unknown> = { blob: Blob; name: string; findings: Findings } & More;

/** A document that was repaired or edited. */
export type Changed = Output<{ count: number; changes: Findings }>;
