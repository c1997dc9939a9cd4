/** The leading numbers of a version, as Qt reads them: "1.02-beta" is "1.2". Empty if there are none. */
export function normalizeVersion(version: string): string {
  return /^\s*(\d+(\.\d+)*)/.exec(version)?.[1]?.replace(/\b0+\B/g, "") ?? "";
}

/** Qt's own manuals carry their version as the namespace's last digits: 590, 5158 or 51510. */
export function versionInNamespace(namespace: string): string {
  if (!namespace.startsWith("org.qt-project.")) return "";
  const tail = namespace.slice(namespace.search(/\D(?<!\.)[\d.]*$/) + 1).replace(/^\./, "");
  if (/^\d+\.\d+\.\d+$/.test(tail)) return normalizeVersion(tail);
  const digits = tail.replaceAll(".", "");
  const minor = digits.slice(1, digits.length === 3 ? 2 : 3);
  const patch = digits.length > 4 ? digits.slice(3) : digits.slice(-1);
  return [digits.slice(0, 1), minor, patch].map(Number).join(".");
}

/** Oldest first; no version comes before any. */
export function compareVersions(a: string, b: string): number {
  const [left, right] = [a, b].map((version) => (version ? version.split(".").map(Number) : [])) as [
    number[],
    number[],
  ];
  for (const [index, number] of left.entries()) {
    const difference = number - (right[index] ?? -1);
    if (difference !== 0) return difference;
  }
  return left.length - right.length;
}
