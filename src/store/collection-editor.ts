import { existsSync, linkSync } from "node:fs";
import { dirname } from "node:path";
import { Draft } from "../base/atomic.ts";
import { HelpError, unlessUnreadable } from "../base/errors.ts";
import { relativePath } from "../base/paths.ts";
import { didYouMean } from "../base/suggest.ts";
import { deleteCopy, isCopyCurrent, writeCopy } from "./collection-copies.ts";
import { type ComponentFilter, notACollection, readRegistrations } from "./collection-record.ts";
import { type Database, guarded, insert, openDatabase, openDraftDatabase, readHeader, schema } from "./database.ts";
import { attributeId, deleteCustomFilter, nameId, readAttributes, writeCustomFilter } from "./filters.ts";
import { helpFileKind } from "./help-file.ts";
import { type ManualFile, withManual } from "./manual-file.ts";
import type { CustomValue } from "./settings.ts";

/**
 * Edits a collection in one transaction, creating it if need be. SQLite's lock makes other writers, Qt among them,
 * wait their turn.
 */
export function editCollection<Result>(path: string, edit: (editor: CollectionEditor) => Result): Result {
  if (!existsSync(path)) {
    const created = createCollection(path, edit);
    if (created) return created.result;
  }
  const hasContent = existsSync(path) && readHeader(path).size > 0 && !existsSync(`${path}-journal`);
  if (hasContent && helpFileKind(path) !== "collection") throw notACollection(path);
  return transact(path, edit, () => {
    const database = openDatabase(path, { readOnly: false });
    // The file stays as it was until the commit, so readers carry on and a kill before then leaves nothing to undo.
    database.pragma("cache_spill = OFF");
    return database;
  });
}

/**
 * A new collection appears whole or not at all. Gives `undefined`, with nothing changed, if another process was first
 * or the file system has no hard links.
 */
function createCollection<Result>(
  path: string,
  edit: (editor: CollectionEditor) => Result,
): { result: Result } | undefined {
  if (/\.qch$/i.test(path)) {
    throw new HelpError("USAGE", `${path} does not exist, and a new collection cannot have a manual's name`, {
      hint: "the name of a collection ends in .qhc",
    });
  }
  const draft = new Draft(path);
  try {
    const result = transact(path, edit, () => openDraftDatabase(draft.path).exec("PRAGMA synchronous = FULL"));
    try {
      // Unlike a rename, a link never replaces a file.
      linkSync(draft.path, path);
    } catch {
      return undefined;
    }
    return { result };
  } finally {
    draft.discard();
  }
}

/** Writes a new collection into an empty draft that will become `path`. */
export function writeCollection(draftPath: string, path: string, edit: (editor: CollectionEditor) => void): void {
  transact(path, edit, () => openDraftDatabase(draftPath));
}

export function notRegistered(path: string, namespace: string, registered: string[]): HelpError {
  return new HelpError("NOT_REGISTERED", `${path} has no manual with the namespace ${namespace}`, {
    hint: didYouMean(namespace, registered) ?? `it has: ${registered.join(", ") || "(none)"}`,
  });
}

function transact<Result>(path: string, edit: (editor: CollectionEditor) => Result, open: () => Database): Result {
  return guarded(path, () => {
    const database = open();
    try {
      database.exec(`BEGIN IMMEDIATE; ${schema("qhc")}`);
      const result = edit(new CollectionEditor(database, path));
      database.exec("COMMIT");
      return result;
    } finally {
      database.close();
    }
  });
}

export class CollectionEditor {
  readonly #database: Database;
  readonly #path: string;

  constructor(database: Database, path: string) {
    this.#database = database;
    this.#path = path;
  }

  /** `file` is where the manual will be, if it is still a draft. Registering the same file again renews its copy. */
  register(manual: ManualFile, file = manual.path): void {
    this.copyManual(manual, file);
    for (const [name, attributes] of manual.customFilters()) this.setCustomFilter(name, attributes);
  }

  /** Keeps a manual that cannot be read just now on record. */
  registerUnread(namespace: string, file: string): void {
    const sql = "INSERT INTO NamespaceTable VALUES (NULL, ?, ?)";
    insert(this.#database, sql, namespace, relativePath(dirname(this.#path), file));
  }

  unregister(namespace: string): void {
    const registrations = readRegistrations(this.#database, this.#path);
    const found = registrations.find((other) => other.namespace === namespace);
    const namespaces = registrations.map((other) => other.namespace);
    if (!found) throw notRegistered(this.#path, namespace, namespaces);
    this.#remove(found.id);
  }

  /** Copies again the manuals that changed. One that cannot be read stays as it is: it may come back. */
  renewCopies(): void {
    for (const { id, file } of readRegistrations(this.#database, this.#path)) {
      if (!existsSync(file) || isCopyCurrent(this.#database, id, file)) continue;
      // A nested transaction is undone alone.
      const renew = this.#database.transaction((manual: ManualFile) => this.#renew(manual));
      unlessUnreadable(() => withManual(file, renew));
    }
  }

  addAttributes(attributes: string[]): void {
    for (const attribute of attributes) attributeId(this.#database, attribute);
  }

  setCustomFilter(name: string, attributes: string[] | undefined): void {
    if (attributes) writeCustomFilter(this.#database, name, attributes);
    else deleteCustomFilter(this.#database, name);
  }

  setComponentFilter(name: string, filter: ComponentFilter | undefined): void {
    const database = this.#database;
    const id = nameId(database, "Filter", name);
    for (const table of ["ComponentFilter", "VersionFilter", ...(filter ? [] : ["Filter"])]) {
      database.prepare(`DELETE FROM ${table} WHERE FilterId = ?`).run(id);
    }
    for (const component of filter?.components ?? []) {
      insert(database, "INSERT INTO ComponentFilter VALUES (?, ?)", component, id);
    }
    for (const version of filter?.versions ?? []) {
      insert(database, "INSERT INTO VersionFilter VALUES (?, ?)", version || null, id);
    }
  }

  setValue(key: string, value: CustomValue | undefined): void {
    if (value === undefined) {
      this.#database.prepare("DELETE FROM SettingsTable WHERE Key = ?").run(key);
      return;
    }
    if (!(["string", "boolean"].includes(typeof value) || Number.isFinite(value) || value instanceof Uint8Array)) {
      throw new HelpError("USAGE", `the value for "${key}" must be a string, number, boolean or Uint8Array`);
    }
    // The driver binds every number as a float, which Qt would not read as a switch.
    const isInteger = typeof value === "boolean" || (typeof value === "number" && Number.isSafeInteger(value));
    insert(
      this.#database,
      "INSERT OR REPLACE INTO SettingsTable VALUES (?, ?)",
      key,
      isInteger ? BigInt(value) : value,
    );
  }

  /** Unlike a registration, this must not undo what the user did to the manual's custom filters. */
  #renew(manual: ManualFile): void {
    const fresh = manual.customFiltersNewTo(readAttributes(this.#database));
    this.copyManual(manual);
    for (const [name, attributes] of fresh) this.setCustomFilter(name, attributes);
  }

  /** Registers a manual without its custom filters. */
  copyManual(manual: ManualFile, file = manual.path): void {
    const registrations = readRegistrations(this.#database, this.#path);
    const rival = registrations.find((other) => other.namespace === manual.namespace && other.file !== file);
    if (rival && existsSync(rival.file)) {
      throw new HelpError("ALREADY_REGISTERED", `the namespace ${manual.namespace} is taken by ${rival.file}`, {
        hint: `unregister it first, or give ${file} a namespace of its own`,
      });
    }
    if (rival) this.#remove(rival.id);
    const known = registrations.find((other) => other.file === file);
    if (known) this.#remove(known.id);
    const storedPath = relativePath(dirname(this.#path), file);
    const sql = "INSERT INTO NamespaceTable VALUES (?, ?, ?)";
    const id = insert(this.#database, sql, known?.id ?? null, manual.namespace, storedPath);
    writeCopy(this.#database, id, manual, storedPath);
  }

  #remove(id: number): void {
    deleteCopy(this.#database, id);
    this.#database.prepare("DELETE FROM NamespaceTable WHERE Id = ?").run(id);
  }
}
