// Each project has one cache file: a checksum, then its entries. A file that is damaged, half written or from other
// code counts as empty, so it needs neither a lock nor a sync.
import {
  appendFileSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { dirname, join, resolve } from "node:path";
import { deserialize, serialize } from "node:v8";
import { crc32 } from "node:zlib";
import { packageFile, packageVersion } from "../package.ts";
import { newMark } from "../processes.ts";
import { attempt, defaultCacheDirectory } from "./directory.ts";

/** A cache file, or the draft of one. Nothing else in the folder is ever touched. */
const OUR_FILE = /^build-[0-9a-f]+\.cache(\..+\.tmp)?$/;
const MOST_FILES = 100;
const CHECKSUM_SIZE = 4;

type Entries = Map<string, Uint8Array>;

/**
 * What one build leaves for the next. A key must name all that its value depends on, so an entry is never out of date:
 * it is only no longer asked for, and then it is dropped. Values are plain data, and are copied both ways.
 */
export class BuildCache {
  readonly #file: string;
  readonly #owner: string;
  readonly #earlier: Entries;
  readonly #current: Entries = new Map();
  #hasNews = false;

  /** `project` tells this cache from the others in the folder. Gives nothing if there is no folder for caches. */
  static open(project: string, directory = defaultCacheDirectory()): BuildCache | undefined {
    return directory === undefined ? undefined : new BuildCache(project, resolve(directory));
  }

  private constructor(project: string, directory: string) {
    this.#file = join(directory, `build-${crc32(project).toString(16)}.cache`);
    this.#owner = `${codeVersion()} ${project}`;
    this.#earlier = attempt(() => this.#read()) ?? new Map();
  }

  get<Value>(key: string): Value | undefined {
    const bytes = this.#current.get(key) ?? this.#earlier.get(key);
    if (!bytes) return undefined;
    this.#current.set(key, bytes);
    return deserialize(bytes);
  }

  set(key: string, value: unknown): void {
    const bytes = serialize(value);
    this.#current.set(key, bytes);
    this.#hasNews ||= !bytes.equals(this.#earlier.get(key) ?? Buffer.alloc(0));
  }

  /** Keeps the entries that this build has used, and the others only if asked to. */
  save({ keepsUnused = false } = {}): void {
    if (!this.#hasNews) return;
    const draft = `${this.#file}.${newMark()}.tmp`;
    attempt(() => {
      const entries = keepsUnused ? new Map([...this.#earlier, ...this.#current]) : this.#current;
      const content = serialize([this.#owner, entries]);
      const checksum = Buffer.alloc(CHECKSUM_SIZE);
      checksum.writeUInt32BE(crc32(content));
      // The cache holds the manual's text, which other users may have no right to read.
      mkdirSync(dirname(draft), { recursive: true, mode: 0o700 });
      writeFileSync(draft, checksum, { flag: "wx", mode: 0o600 });
      appendFileSync(draft, content);
      renameSync(draft, this.#file);
      if (this.#earlier.size === 0) removeOldest(dirname(draft));
    });
    attempt(() => rmSync(draft, { force: true }));
  }

  #read(): Entries | undefined {
    const stats = statSync(this.#file);
    // In a shared folder, another user must not be able to decide what a build writes or runs.
    if (!stats.isFile() || stats.uid !== (process.getuid?.() ?? stats.uid)) return undefined;
    const bytes = readFileSync(this.#file);
    const content = bytes.subarray(CHECKSUM_SIZE);
    if (bytes.readUInt32BE() !== crc32(content)) return undefined;
    const [owner, entries] = deserialize(content) as [string, Entries];
    return owner === this.#owner ? entries : undefined;
  }
}

/** In a checkout the code changes while the version stays, so the time at which qhelp was built counts too. */
function codeVersion(): string {
  const builtAt = attempt(() => statSync(packageFile("dist/bundles/shipped.cjs")).ctimeMs);
  return `${packageVersion()} ${builtAt} ${process.version}`;
}

function removeOldest(directory: string): void {
  const files = readdirSync(directory).filter((name) => OUR_FILE.test(name));
  if (files.length <= MOST_FILES) return;
  const newestFirst = files
    .map((name) => join(directory, name))
    .map((file) => ({ file, time: statSync(file).mtimeMs }))
    .sort((a, b) => b.time - a.time);
  for (const { file } of newestFirst.slice(MOST_FILES)) rmSync(file, { force: true });
}
