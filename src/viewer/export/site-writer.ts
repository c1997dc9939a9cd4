import { closeSync, existsSync, mkdirSync, openSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { Zip, ZipDeflate, ZipPassThrough } from "fflate";
import { Draft } from "../../base/atomic.ts";
import { sourceDate } from "../../base/clock.ts";
import { fileError, HelpError } from "../../base/errors.ts";
import { FolderWriter } from "../../base/folder-writer.ts";
import { SEARCH_FOLDER, SITE_FILE } from "../common/site-layout.ts";

/** Takes a site's files. Nothing of an earlier site is touched before `commit`. */
export interface SiteWriter {
  write(name: string, data: Uint8Array): void;
  commit(): void;
  /** Does nothing after `commit`. */
  discard(): void;
}

/** All that a site has at its top. Whatever else is in the folder, such as `.git` or `CNAME`, stays. */
const PARTS = ["view", "assets", SEARCH_FOLDER, "data", "index.html"];
const PACKED_ALREADY = /\.(png|jpe?g|gif|webp|avif|woff2?|zip|gz|mp[34]|webm|pf_\w+|pagefind)$/i;

export function openSiteWriter(output: string): SiteWriter {
  return /\.zip$/i.test(output) ? zipWriter(resolve(output)) : folderWriter(resolve(output));
}

function folderWriter(folder: string): SiteWriter {
  const foreign = existsSync(join(folder, SITE_FILE))
    ? undefined
    : PARTS.find((part) => existsSync(join(folder, part)));
  if (foreign) {
    throw new HelpError("USAGE", `${join(folder, foreign)} is in the way, and is not from an earlier export`, {
      hint: "choose another folder, or remove it",
    });
  }
  const stage = join(folder, ".qhelp-export");
  writing(folder, () => {
    // It may be left from an export that was interrupted.
    rmSync(stage, { recursive: true, force: true });
    mkdirSync(stage, { recursive: true });
  });
  const files = new FolderWriter(stage);
  return {
    write: (name, data) => files.write(name, data),
    commit: () =>
      writing(folder, () => {
        for (const part of [...PARTS, ".nojekyll"]) {
          if (existsSync(join(folder, part))) renameSync(join(folder, part), join(stage, `old-${part}`));
          if (existsSync(join(stage, part))) renameSync(join(stage, part), join(folder, part));
        }
      }),
    discard: () => rmSync(stage, { recursive: true, force: true }),
  };
}

function zipWriter(file: string): SiteWriter {
  const mtime = zipTime();
  const draft = new Draft(file);
  let descriptor: number | undefined = writing(file, () => openSync(draft.path, "w"));
  const close = (): void => {
    if (descriptor !== undefined) closeSync(descriptor);
    descriptor = undefined;
  };
  let chunks: Uint8Array[] = [];
  let entries = 0;
  let size = 0;
  const zip = new Zip((error, chunk) => {
    if (error) throw fileError("write", file, error);
    chunks.push(chunk);
  });
  const flush = (): void => {
    const data = Buffer.concat(chunks);
    chunks = [];
    size += data.length;
    if (entries > 0xffff || size > 0xffffffff) {
      throw new HelpError("LIMIT_EXCEEDED", "a zip file holds at most 65,535 files and 4 GB", {
        hint: "export to a folder",
      });
    }
    writing(file, () => writeFileSync(descriptor ?? -1, data));
  };
  return {
    write(name, data): void {
      const entry = PACKED_ALREADY.test(name) ? new ZipPassThrough(name) : new ZipDeflate(name, { level: 4 });
      entry.mtime = mtime;
      entries++;
      zip.add(entry);
      entry.push(data, true);
      flush();
    },
    commit(): void {
      zip.end();
      flush();
      close();
      draft.commit();
    },
    discard(): void {
      close();
      draft.discard();
    },
  };
}

/** A zip file has local times from 1980 on. A fixed time must come out the same in every zone. */
function zipTime(): Date {
  const fixed = sourceDate();
  if (!fixed) return new Date();
  const time = Math.min(Math.max(fixed.getTime(), Date.UTC(1980, 0, 2)), Date.UTC(2099, 0, 1));
  return new Date(new Date(time).toISOString().replace("Z", ""));
}

function writing<Result>(file: string, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    throw fileError("write", file, error);
  }
}
