import { chmodSync, copyFileSync, existsSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { errorCode, fileError } from "../base/errors.ts";
import {
  column,
  type Database,
  damaged,
  fileStamp,
  guarded,
  keepCacheSmall,
  notAHelpFile,
  openDatabase,
  readHeader,
  rows,
} from "./database.ts";

export type HelpFileKind = "manual" | "collection";

/** A help file that is open for reading. */
export interface OpenHelpFile {
  kind: HelpFileKind;
  database: Database;
  tables: Set<string>;
  close(): void;
}

/** Opens a `.qch` or `.qhc`, whatever its name, and never writes to it or beside it. */
export function openHelpFile(path: string): OpenHelpFile {
  const stamp = fileStamp(path);
  const { isDatabase, size, expectedSize, writeAheadLog } = readHeader(path);
  if (!isDatabase) throw notAHelpFile(path, size === 0 ? "it is empty" : "it is no SQLite database");
  // In the middle of another process's commit, the header is ahead of the size.
  if (size < expectedSize && !existsSync(`${path}-journal`) && fileStamp(path) === stamp) {
    throw damaged(path, `it is cut short, at ${size} of ${expectedSize} bytes`);
  }
  return guarded(path, () => {
    if (writeAheadLog) return openCopy(path);
    try {
      return identify(path, openDatabase(path, { readOnly: true }));
    } catch (error) {
      // A writer was killed. Undoing its half-done edit takes a write, which only a copy may get.
      if (errorCode(error) === "SQLITE_READONLY_ROLLBACK") return openCopy(path);
      throw error;
    }
  });
}

export function helpFileKind(path: string): HelpFileKind {
  const file = openHelpFile(path);
  file.close();
  return file.kind;
}

function openCopy(path: string): OpenHelpFile {
  let folder: string | undefined;
  const remove = (): void => {
    if (folder) rmSync(folder, { recursive: true, force: true });
  };
  try {
    folder = mkdtempSync(join(tmpdir(), "qhelp-"));
    const copy = join(folder, "copy");
    for (const suffix of ["-journal", "-wal", ""]) {
      if (!existsSync(path + suffix)) continue;
      copyFileSync(path + suffix, copy + suffix);
      chmodSync(copy + suffix, 0o600);
    }
    return identify(path, openDatabase(copy, { readOnly: false }), remove);
  } catch (error) {
    remove();
    throw errorCode(error)?.startsWith("SQLITE_") ? error : fileError("read", path, error);
  }
}

function identify(path: string, database: Database, cleanUp?: () => void): OpenHelpFile {
  const close = (): void => {
    database.close();
    cleanUp?.();
  };
  try {
    keepCacheSmall(database);
    // A view or trigger could run without end, and no help file has one.
    const objects = rows<{ type: string; name: string }>(database, "SELECT type, name FROM sqlite_master");
    if (objects.some(({ type }) => type === "view" || type === "trigger")) {
      throw notAHelpFile(path, "it is a database with views or triggers");
    }
    const tables = new Set(objects.map(({ name }) => name));
    if (tables.has("FileDataTable")) return { kind: "manual", database, tables, close };
    if (columnsOf(database, "NamespaceTable").includes("FilePath")) {
      return { kind: "collection", database, tables, close };
    }
    throw notAHelpFile(path, "it is a database of another kind");
  } catch (error) {
    close();
    throw error;
  }
}

export function columnsOf(database: Database, table: string): string[] {
  return column<string>(database, "SELECT name FROM pragma_table_info(?)", table);
}
