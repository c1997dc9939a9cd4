import { lstatSync, mkdirSync, renameSync, rmdirSync, rmSync, type Stats } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { groupBy, unique } from "../collections.ts";
import { type Diagnostics, plural } from "../diagnostics.ts";
import { fileError, HelpError, type HelpErrorCode } from "../errors.ts";
import { fileIdentity } from "../files.ts";
import { escapesFolder, foldName, normalizePath } from "../paths.ts";
import { digestOf, formatRecord, type OutputRecord, type OwnedFiles, RECORD_FILE, readRecord } from "./record.ts";
import { removeEmptyFolders, Stage } from "./stage.ts";
import { Survey } from "./survey.ts";

export interface OutputFolderOptions {
  /** Who writes, such as `build app`. A run replaces what the last run of the same owner wrote. */
  owner: string;
  /** Replaces foreign files too, but never a source, a folder, a pipe or the like. A link is replaced, not followed. */
  force?: boolean;
  /** A file that has the right content already is not written again, so it keeps its times. */
  leavesUnchanged?: boolean;
  /** The other owners whose files may be replaced, with a warning. */
  sharesWith?: (owner: string) => boolean;
  /** Recognises the files of a release that kept no record, by their owner. */
  unrecordedOutput?: () => Map<string, Iterable<string>>;
  /** The code of the error for a foreign file. Default: `IO_ERROR`. */
  foreignFileCode?: HelpErrorCode;
  diagnostics?: Diagnostics;
  /** Any warning in `diagnostics` stops the run before it changes the folder. */
  strict?: boolean;
}

export interface CommitOptions {
  /** The files that the run read. None of them is replaced or removed. */
  sources?: Iterable<string>;
  /** A last check, which may throw. `wroteBefore` tells whether this owner has written to the folder before. */
  beforeChange?: (wroteBefore: boolean) => void;
}

/** A file that may be in its place already is held in memory until `commit` has looked. */
type StagedFile = { digest: string } & ({ path: string } | { data: string | Uint8Array });

interface Changes {
  /** The owner's earlier files that this run did not write again. */
  remove: Set<string>;
  /** The names of the staged files that go into the folder. */
  place: string[];
}

/**
 * Writes a command's files into a folder, and touches only what the command owns. A file is owned if the folder's
 * record lists it with the content that it has now. Nothing changes before `commit`, and `commit` refuses before its
 * first change.
 */
export class OutputFolder {
  readonly root: string;
  readonly #options: OutputFolderOptions;
  readonly #stage: Stage;
  readonly #staged = new Map<string, StagedFile>();

  /** Runs `work`, and clears away whatever it did not commit. From `commit` to the end of `work`, other runs wait. */
  static async use<Result>(
    root: string,
    options: OutputFolderOptions,
    work: (folder: OutputFolder) => Promise<Result>,
  ): Promise<Result> {
    const folder = new OutputFolder(root, options);
    try {
      return await work(folder);
    } finally {
      attempt("write", folder.root, () => folder.#stage.remove());
    }
  }

  /** Whether a file of this name would lie inside the folder, and be none of our own bookkeeping. */
  static isSafeName(name: string): boolean {
    const path = normalizePath(name);
    return !escapesFolder(path) && !/^\.?$|\/$|^\.qhelp-(files\.json|stage\.)/i.test(path);
  }

  private constructor(root: string, options: OutputFolderOptions) {
    this.root = resolve(root);
    this.#options = options;
    this.#stage = attempt("write", this.root, () => new Stage(this.root));
  }

  /** `name` is relative to the folder. */
  write(name: string, data: string | Uint8Array): void {
    if (!OutputFolder.isSafeName(name)) throw new HelpError("UNSAFE_PATH", `${name} would lie outside ${this.root}`);
    const digest = digestOf(data);
    const mayBeThere = this.#options.leavesUnchanged && sizeOf(this.#pathOf(name)) === Buffer.byteLength(data);
    this.#staged.set(normalizePath(name), mayBeThere ? { digest, data } : { digest, path: this.#toStage(name, data) });
  }

  /** A short text that differs whenever what `write` was given for this name does. */
  digestOf(name: string): string | undefined {
    return this.#staged.get(name)?.digest;
  }

  /** Puts the written files in place, and removes those that only an earlier run of this owner wrote. */
  async commit({ sources = [], beforeChange }: CommitOptions = {}): Promise<void> {
    const { owner, diagnostics, strict } = this.#options;
    await this.#stage.lock().catch((error: unknown) => {
      throw fileError("write", this.root, error);
    });
    const survey = new Survey(this.root);
    const record = this.#readRecord(survey);
    const changes = this.#plan(record, survey, sourceTest(sources));
    beforeChange?.(record.has(owner));
    if (strict) diagnostics?.assertClean(true);

    const moves = this.#movesFor(changes, survey);

    // The record names the old and the new files before any is touched, so the run after a kill knows both.
    const earlier: OwnedFiles = record.get(owner) ?? new Map();
    const written: OwnedFiles = new Map(changes.place.map((name) => [name, [this.#stagedAs(name).digest]]));
    const both = [...written].map(([name, digests]): [string, string[]] => {
      return [name, unique([...(earlier.get(name) ?? []), ...digests])];
    });
    this.#writeRecord(record.set(owner, new Map([...earlier, ...both])));
    this.#apply(changes.remove, moves, survey);
    for (const files of record.values()) {
      for (const [name, [digest = ""]] of written) if (!files.get(name)?.includes(digest)) files.delete(name);
    }
    this.#writeRecord(record.set(owner, written));
  }

  #readRecord(survey: Survey): OutputRecord {
    const entry = survey.entry(RECORD_FILE);
    if (entry && !entry.isFile()) throw notAFile(this.#pathOf(RECORD_FILE), entry);
    const record = readRecord(this.#pathOf(RECORD_FILE));
    if (record) return record;
    const asTheyAre = (name: string): [string, string[]][] => {
      const digest = isRecordable(name) ? survey.digest(name) : undefined;
      return digest === undefined ? [] : [[name, [digest]]];
    };
    const found = this.#options.unrecordedOutput?.() ?? [];
    return new Map([...found].map(([owner, names]) => [owner, new Map([...names].flatMap(asTheyAre))]));
  }

  #writeRecord(record: OutputRecord): void {
    const file = this.#pathOf(RECORD_FILE);
    attempt("write", file, () => renameSync(this.#stage.add(formatRecord(record)), file));
  }

  /** Decides what happens to each file, or throws. */
  #plan(record: OutputRecord, survey: Survey, isSource: (path: string) => boolean): Changes {
    const { owner, force, sharesWith } = this.#options;
    const ownersOf = (name: string): string[] =>
      [...record].filter(([, files]) => files.get(name)?.includes(survey.digest(name) ?? "?")).map(([each]) => each);
    const isOnlyOurs = (name: string): boolean => ownersOf(name).join("\n") === owner && !isSource(this.#pathOf(name));
    const earlier = [...(record.get(owner)?.keys() ?? [])].filter(isRecordable);
    const remove = new Set(earlier.filter((name) => !this.#staged.has(name) && isOnlyOurs(name)));
    const removedSpellings = groupBy(remove, foldName);

    const place: string[] = [];
    const foreign: string[] = [];
    const takenOver: [name: string, owner: string][] = [];
    for (const [name, { digest }] of this.#staged) {
      const path = this.#pathOf(name);
      this.#assertRoomFor(name, survey, remove);
      // Where letter case does not count, the file at this name may be one that is about to be removed.
      const goesAway = removedSpellings
        .get(foldName(name))
        ?.some((other) => fileIdentity(this.#pathOf(other)) === fileIdentity(path));
      if (survey.entry(name)?.isDirectory() === false && !goesAway) {
        const owners = ownersOf(name);
        const partner = owners.find((other) => other !== owner && sharesWith?.(other));
        const isOurs = owners.includes(owner) || partner !== undefined;
        if (survey.digest(name) === digest) {
          // It stays whose it is: a file that the user made must not be removed as ours one day.
          if (!isOurs) continue;
        } else if (isSource(path)) {
          throw new HelpError("USAGE", `the output ${path} is one of the sources`, { hint: "choose another folder" });
        } else if (partner !== undefined) {
          takenOver.push([name, partner]);
        } else if (!isOurs && !force) {
          foreign.push(name);
        }
      }
      place.push(name);
    }
    this.#assertNone(foreign, record.get(owner));
    for (const [other, files] of groupBy(takenOver, ([, other]) => other)) {
      const names = this.#listed(files.map(([name]) => name));
      const message = `"${owner}" replaces ${names}, which "${other}" wrote to the same folder`;
      this.#options.diagnostics?.warn(message, undefined, "give each manual an output folder of its own");
    }
    return { remove, place };
  }

  /** Throws if a pipe, folder or the like is in the way, and is not among the files that go away. */
  #assertRoomFor(name: string, survey: Survey, remove: Set<string>): void {
    const obstacle = survey.obstacleAbove(name);
    if (obstacle !== undefined && !remove.has(obstacle)) {
      const path = this.#pathOf(obstacle);
      const hint = "move it away, or choose another folder";
      throw survey.entry(obstacle)?.isSymbolicLink()
        ? new HelpError("UNSAFE_PATH", `${path} is a symbolic link, which may lead outside ${this.root}`, { hint })
        : new HelpError("IO_ERROR", `cannot write ${this.#pathOf(name)}: ${path} is not a folder`, { hint });
    }
    const entry = survey.entry(name);
    if (!entry || entry.isFile() || (entry.isSymbolicLink() && survey.isLinkToFile(name))) return;
    if (entry.isDirectory() && survey.filesUnder(name).every((inner) => remove.has(inner))) return;
    throw notAFile(this.#pathOf(name), entry);
  }

  #assertNone(foreign: string[], earlier: OwnedFiles | undefined): void {
    const [first] = foreign;
    if (first === undefined) return;
    const reason = earlier?.has(first)
      ? "was changed after qhelp wrote it"
      : "is in the way, and not from an earlier run";
    const message = `${this.#listed(foreign)} would be replaced with different content: ${basename(first)} ${reason}`;
    throw new HelpError(this.#options.foreignFileCode ?? "IO_ERROR", message, {
      hint: "choose another folder, or allow it with --force",
    });
  }

  /** For each name that gets a new file, where that file waits. */
  #movesFor({ remove, place }: Changes, survey: Survey): Map<string, string> {
    const removed = new Set([...remove].map(foldName));
    const moves = new Map<string, string>();
    for (const name of place) {
      const staged = this.#stagedAs(name);
      if ("path" in staged) moves.set(name, staged.path);
      else if (survey.digest(name) !== staged.digest || removed.has(foldName(name))) {
        moves.set(name, this.#toStage(name, staged.data));
      }
    }
    return moves;
  }

  #toStage(name: string, data: string | Uint8Array): string {
    return attempt("write", this.#pathOf(name), () => this.#stage.add(data));
  }

  #apply(remove: Set<string>, moves: Map<string, string>, survey: Survey): void {
    for (const name of remove) {
      const path = this.#pathOf(name);
      attempt("remove", path, () => rmSync(path, { force: true }));
      removeEmptyFolders(dirname(path), this.root);
    }
    for (const folder of unique([...moves.keys()].map((name) => dirname(this.#pathOf(name))))) {
      attempt("write", folder, () => mkdirSync(folder, { recursive: true }));
    }
    for (const [name, staged] of moves) {
      const path = this.#pathOf(name);
      attempt("write", path, () => {
        if (survey.entry(name)?.isDirectory() && fileIdentity(path) !== undefined) rmdirSync(path);
        renameSync(staged, path);
      });
    }
  }

  #listed([first = "", ...others]: string[]): string {
    return this.#pathOf(first) + (others.length > 0 ? ` and ${plural(others.length, "other file")}` : "");
  }

  #stagedAs(name: string): StagedFile {
    return this.#staged.get(name) as StagedFile;
  }

  #pathOf(name: string): string {
    return join(this.root, name);
  }
}

/** A record may have been edited, so its names are not trusted to stay inside the folder. */
function isRecordable(name: string): boolean {
  return OutputFolder.isSafeName(name) && normalizePath(name) === name;
}

/** Looks at the sources only if a file is about to be replaced or removed. */
function sourceTest(sources: Iterable<string>): (path: string) => boolean {
  let identities: Set<string | undefined> | undefined;
  return (path) => {
    identities ??= new Set([...sources].flatMap((source) => fileIdentity(source) ?? []));
    return identities.has(fileIdentity(path));
  };
}

function sizeOf(path: string): number | undefined {
  try {
    return lstatSync(path, { throwIfNoEntry: false })?.size;
  } catch {
    // The survey will say what is wrong.
    return undefined;
  }
}

function notAFile(path: string, entry: Stats): HelpError {
  return new HelpError(
    "IO_ERROR",
    `cannot write ${path}: it is ${entry.isDirectory() ? "a folder" : "not a regular file"}`,
    {
      hint: "move it away, or choose another folder",
    },
  );
}

function attempt<Result>(verb: string, path: string, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    throw fileError(verb, path, error);
  }
}
