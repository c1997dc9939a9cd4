/** Remembers what a build packed, so that the next need not even read the files that have not changed. */

import type { BuildCache } from "../base/cache/build-cache.ts";
import { checksumOf, type KnownFile, type PackedFile, type PackInput } from "./pack-file.ts";

export class PackedRecord {
  readonly #cache: BuildCache;
  readonly #key: string;
  readonly #earlier: ReadonlyMap<string, KnownFile>;
  readonly #current = new Map<string, KnownFile>();

  constructor(cache: BuildCache, namespace: string) {
    this.#cache = cache;
    this.#key = `packed ${namespace}`;
    // JSON is several times quicker than the cache's own format for thousands of small objects.
    this.#earlier = new Map(JSON.parse(cache.get<string>(this.#key) ?? "[]"));
  }

  /** Adds to an input what the last build found in it, if it is still the same file. */
  recall(input: PackInput): PackInput {
    const known = this.#earlier.get(keyOf(input));
    return known ? { ...input, known } : input;
  }

  add(input: PackInput, { title, doubt, links, packed, checksum }: PackedFile): void {
    if (input.stamp) this.#current.set(keyOf(input), { title, doubt, links, checksum: checksum ?? checksumOf(packed) });
  }

  store(): void {
    this.#cache.set(this.#key, JSON.stringify([...this.#current]));
  }
}

function keyOf({ name, stamp }: PackInput): string {
  return `${stamp}\n${name}`;
}
