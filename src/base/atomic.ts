import {
  chmodSync,
  closeSync,
  fsyncSync,
  mkdirSync,
  openSync,
  readdirSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { basename, dirname, join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { errorCode, fileError } from "./errors.ts";

const DRAFT_SUFFIX = /^(\d+)-\w+\.tmp$/;

/** A file that is written beside its target and takes the target's place only when whole. */
export class Draft {
  /** Write here. */
  readonly path: string;
  readonly #target: string;

  constructor(target: string) {
    try {
      mkdirSync(dirname(target), { recursive: true });
      const old = statSync(target, { throwIfNoEntry: false });
      if (old?.isDirectory()) throw systemError("EISDIR");
      // Replacing a symbolic link would leave the file that it stands for out of date.
      this.#target = old ? realpathSync(target) : target;
      const folder = dirname(this.#target);
      const prefix = `.${basename(this.#target)}.`;
      this.path = join(folder, `${prefix}${process.pid}-${Math.random().toString(36).slice(2, 8)}.tmp`);
      writeFileSync(this.path, "", { flag: "wx" });
      removeAbandoned(folder, prefix);
    } catch (error) {
      throw fileError("write", target, error);
    }
  }

  commit(): void {
    for (const pause of this.#replace()) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, pause);
  }

  /** Lets other work run while it waits, so that an engine in this very thread can let go of the old file. */
  async commitPolitely(): Promise<void> {
    for (const pause of this.#replace()) await setTimeout(pause);
  }

  /** Does nothing after a commit, so it suits a `finally` block. */
  discard(): void {
    rmSync(this.path, { force: true });
  }

  *#replace(): Generator<number> {
    try {
      const descriptor = openSync(this.path, "r+");
      try {
        fsyncSync(descriptor);
      } finally {
        closeSync(descriptor);
      }
      const old = statSync(this.#target, { throwIfNoEntry: false });
      if (old?.isFile()) chmodSync(this.path, old.mode);
      yield* renamePatiently(this.path, this.#target);
    } catch (error) {
      this.discard();
      throw fileError("write", this.#target, error);
    }
  }
}

export function writeAtomically(target: string, data: string | Uint8Array): void {
  const draft = new Draft(target);
  try {
    writeFileSync(draft.path, data);
    draft.commit();
  } catch (error) {
    throw fileError("write", target, error);
  } finally {
    draft.discard();
  }
}

/** Clears the drafts of processes that were killed. */
function removeAbandoned(folder: string, prefix: string): void {
  for (const name of readdirSync(folder)) {
    const owner = name.startsWith(prefix) ? DRAFT_SUFFIX.exec(name.slice(prefix.length))?.[1] : undefined;
    if (owner !== undefined && !isRunning(Number(owner))) rmSync(join(folder, name), { force: true });
  }
}

function isRunning(processId: number): boolean {
  try {
    // Signal 0 only asks whether the process exists.
    return process.kill(processId, 0);
  } catch (error) {
    return errorCode(error) === "EPERM";
  }
}

/**
 * Windows refuses to replace a file while a viewer or virus scanner has it open, which is often brief. Yields the
 * milliseconds to wait before each further attempt.
 */
function* renamePatiently(from: string, to: string): Generator<number> {
  for (let pause = 10; ; pause *= 2) {
    try {
      renameSync(from, to);
      return;
    } catch (error) {
      const inUse = process.platform === "win32" && ["EPERM", "EACCES", "EBUSY"].includes(errorCode(error) ?? "");
      if (!inUse) throw error;
      if (pause > 2000) throw systemError("EBUSY");
      yield pause;
    }
  }
}

function systemError(code: string): Error {
  return Object.assign(new Error(code), { code });
}
