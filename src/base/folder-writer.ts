import { lstatSync, mkdirSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { errorCode, fileError, HelpError } from "./errors.ts";
import { escapesFolder, normalizePath } from "./paths.ts";

/** Writes files under one folder and never outside it, whatever their names and whatever links lie there. */
export class FolderWriter {
  readonly root: string;
  readonly #checked = new Set<string>();

  constructor(root: string) {
    this.root = resolve(root);
  }

  static isSafeName(name: string): boolean {
    const path = normalizePath(name);
    return !escapesFolder(path) && path !== "." && !path.endsWith("/");
  }

  write(name: string, data: string | Uint8Array): void {
    const file = this.#prepare(name);
    try {
      try {
        writeFileSync(file, data, { flag: "wx" });
      } catch (error) {
        if (errorCode(error) !== "EEXIST") throw error;
        // Writing into the old file would follow a link.
        rmSync(file);
        writeFileSync(file, data, { flag: "wx" });
      }
    } catch (error) {
      throw fileError("write", file, error);
    }
  }

  remove(name: string): void {
    const file = this.#prepare(name);
    try {
      rmSync(file, { force: true });
    } catch (error) {
      throw fileError("remove", file, error);
    }
  }

  #prepare(name: string): string {
    if (!FolderWriter.isSafeName(name)) throw new HelpError("UNSAFE_PATH", `${name} would lie outside ${this.root}`);
    const file = join(this.root, normalizePath(name));
    try {
      this.#makeFolder(dirname(file));
    } catch (error) {
      throw fileError("write", file, error);
    }
    return file;
  }

  #makeFolder(folder: string): void {
    if (this.#checked.has(folder)) return;
    if (folder !== this.root) {
      this.#makeFolder(dirname(folder));
      if (lstatSync(folder, { throwIfNoEntry: false })?.isSymbolicLink()) {
        throw new HelpError("UNSAFE_PATH", `${folder} is a symbolic link, which may lead outside ${this.root}`);
      }
    }
    mkdirSync(folder, { recursive: true });
    this.#checked.add(folder);
  }
}
