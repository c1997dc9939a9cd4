/** A module's version. An import may give the major number alone, which means its latest minor version. */
export interface QmlVersion {
  major: number;
  minor?: number;
}

export function parseVersion(text: string): QmlVersion | undefined {
  const match = /^(\d+)(?:\.(\d+))?$/.exec(text);
  if (!match) return undefined;
  return match[2] === undefined ? { major: Number(match[1]) } : { major: Number(match[1]), minor: Number(match[2]) };
}

export function formatVersion({ major, minor }: QmlVersion): string {
  return minor === undefined ? `${major}` : `${major}.${minor}`;
}

/** Orders versions by number, so that 1.10 follows 1.9. No version comes first. */
export function compareVersions(a: QmlVersion | undefined, b: QmlVersion | undefined): number {
  return (a?.major ?? -1) - (b?.major ?? -1) || (a?.minor ?? -1) - (b?.minor ?? -1);
}

/** The entry that an import of version `wanted` sees: the newest of its major version that is not later. */
export function newestFor<Entry extends { version?: QmlVersion }>(
  entries: readonly Entry[],
  wanted?: QmlVersion,
): Entry | undefined {
  let best: Entry | undefined;
  for (const entry of entries) {
    const { version } = entry;
    if (wanted && (version?.major !== wanted.major || (version.minor ?? 0) > (wanted.minor ?? Infinity))) continue;
    if (!best || compareVersions(version, best.version) > 0) best = entry;
  }
  return best;
}
