// The reports of the WebAssembly module, as far as the page reads them.

/** A file that is open. The worker knows it by `key`, and reads it again from `blob` if it has to. */
export interface Source {
  key: string;
  name: string;
  blob: Blob;
}

export interface Abilities {
  formats: { name: string; title: string; ending: string; versions: string[] }[];
  profiles: { name: string; title: string }[];
  mostBytes: number;
}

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

export interface Example {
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

export interface Requirement {
  name: string;
  met: boolean;
  count: number | null;
  total: number | null;
  level: "must" | "should";
  clause: string;
  column: string | null;
  missing: { element: string; line: number | null }[];
}

export interface Profile {
  title: string;
  met: boolean;
  requirements: Requirement[];
  unchecked: { name: string }[];
}

export interface Verdict {
  valid: boolean;
  repairable: number;
  findings: Group[];
  profile: Profile | null;
}

export interface Query {
  kind: "packages" | "files";
  search: string;
  sort: number | null;
  descending: boolean;
}

export interface Rows {
  columns: string[];
  total: number;
  rows: { id: string; cells: string[] }[];
}

export type Details = Record<string, string | string[] | boolean | null>;

export interface Reasons {
  packages: (Named & { depth: number | null; paths: (Named & { edge: string | null })[][] })[];
}

export interface Changes {
  count: number;
  changes: Group[];
}

export interface Filling {
  kind: "packages" | "document";
  column: string;
  value: string;
  element: string | null;
}

export interface Merging {
  name: string;
  root: string;
  supplier: string;
  dedupe: boolean;
}

export interface Difference {
  change: string;
  kind: string;
  name: string;
  field: string | null;
  old: string | null;
  new: string | null;
}

/** A file that a job wrote, with its report. */
export interface Output<Report> {
  blob: Blob;
  report: Report;
}
