// The wording that the views share.

const LABELS: Record<string, string> = {
  purl: "Package URL",
  cpe: "CPE",
  sha1: "SHA-1",
  sha256: "SHA-256",
  sha512: "SHA-512",
  sbomType: "Type of SBOM",
  id: "Id in the document",
  dependencies: "Needs",
  dependents: "Needed by",
  creators: "Made by",
};

export function figure(count: number): string {
  return count.toLocaleString("en");
}

export function plural(count: number, noun: string): string {
  return `${figure(count)} ${noun}${count === 1 ? "" : "s"}`;
}

export function sentence(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

/** What people call a column. */
export function labelOf(column: string): string {
  return (
    LABELS[column] ??
    sentence(column.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`).replace("license", "licence"))
  );
}

/** A licence expression, with its name after each custom id. */
export function withNames(expression: string, names: Record<string, string>): string {
  if (expression === "NOASSERTION") {
    return "Not stated";
  }
  return expression.replace(/LicenseRef-[\w.-]+/g, (id) =>
    Object.hasOwn(names, id) ? `${id} (${names[id]})` : id,
  );
}
