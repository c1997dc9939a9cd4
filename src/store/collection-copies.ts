import { statSync } from "node:fs";
import { sourceDate } from "../base/clock.ts";
import { encodeContents } from "./contents.ts";
import { column, type Database, insert, rows } from "./database.ts";
import { attributeId, nameId } from "./filters.ts";
import type { ItemKind, ManualFile } from "./manual-file.ts";

// A collection holds a copy of each manual's names, keywords and contents. We never read the copies, but Qt 6
// answers from them alone, so they must be complete.

/** An item's id in the manual and in the collection. */
type IdPair = [inManual: number, inCollection: number];

/** ISO 8601 without a zone: local time as Qt 5.15 and 6.4 expect, but UTC when the result must be reproducible. */
export function qtTime(date: Date): string {
  const offset = sourceDate() ? 0 : date.getTimezoneOffset();
  return new Date(date.getTime() - offset * 60_000).toISOString().slice(0, -1);
}

/** Qt copies a manual again when its size or time differs from this. */
function sizeAndTime(file: string): [number, string] {
  const { size, mtime } = statSync(file);
  const fixed = sourceDate();
  const capped = fixed && (fixed < mtime || fixed.getTime() > Date.now()) ? fixed : mtime;
  return [size, qtTime(capped).replace(/\.\d+$/, "")];
}

export function isCopyCurrent(database: Database, namespaceId: number, file: string): boolean {
  const sql = "SELECT 1 FROM TimeStampTable WHERE NamespaceId = ? AND Size = ? AND TimeStamp = ?";
  return rows(database, sql, namespaceId, ...sizeAndTime(file)).length > 0;
}

export function writeCopy(database: Database, namespaceId: number, manual: ManualFile, storedPath: string): void {
  const add = (sql: string, ...values: unknown[]): number => insert(database, sql, ...values);
  const folderId = add("INSERT INTO FolderTable VALUES (NULL, ?, ?)", namespaceId, manual.virtualFolder);
  const componentId = nameId(database, "ComponentTable", manual.virtualFolder);
  add("INSERT INTO ComponentMapping VALUES (?, ?)", componentId, namespaceId);
  add("INSERT INTO VersionTable VALUES (?, ?)", namespaceId, manual.version || null);
  add(
    "INSERT INTO TimeStampTable VALUES (?, ?, ?, ?, ?)",
    namespaceId,
    folderId,
    storedPath,
    ...sizeAndTime(manual.path),
  );

  const attributeIds = new Map(manual.filterAttributes().map((name) => [name, attributeId(database, name)]));
  let [setId = 0] = column<number>(database, "SELECT ifnull(max(FilterAttributeSetId), 0) FROM FileAttributeSetTable");
  for (const attributes of manual.attributeSets()) {
    setId++;
    for (const name of attributes) {
      add("INSERT INTO FileAttributeSetTable VALUES (?, ?, ?)", namespaceId, setId, attributeIds.get(name));
    }
  }

  const addFile = database.prepare("INSERT INTO FileNameTable VALUES (?, ?, NULL, ?)");
  const addKeyword = database.prepare("INSERT INTO IndexTable VALUES (NULL, ?, ?, ?, ?, ?)");
  const fileIds = new Map<string, number>();
  const copied: Record<ItemKind, IdPair[]> = {
    File: manual.files().map(({ id, name, title }) => {
      const copyId = Number(addFile.run(folderId, name, title).lastInsertRowid);
      fileIds.set(name, copyId);
      return [id, copyId];
    }),
    Index: manual.keywords().map(({ id, name, identifier, file, anchor }) => {
      const result = addKeyword.run(name || null, identifier || null, namespaceId, fileIds.get(file), anchor || null);
      return [id, Number(result.lastInsertRowid)];
    }),
    Contents: manual.contents().map(({ id, entries }) => {
      const data = entries.length > 0 ? encodeContents(entries) : null;
      return [id, add("INSERT INTO ContentsTable VALUES (NULL, ?, ?)", namespaceId, data)];
    }),
  };
  writeAttributes(database, namespaceId, manual, copied, attributeIds);
}

function writeAttributes(
  database: Database,
  namespaceId: number,
  manual: ManualFile,
  copied: Record<ItemKind, IdPair[]>,
  attributeIds: Map<string, number>,
): void {
  const kinds = Object.keys(copied) as ItemKind[];
  const lists = kinds.flatMap((kind) => copied[kind].map(([id]) => manual.attributesOf(kind, id)));
  const used = new Set(lists.flat());
  if (lists.every((list) => list.length === used.size)) {
    for (const name of used) {
      insert(database, "INSERT INTO OptimizedFilterTable VALUES (?, ?)", namespaceId, attributeIds.get(name));
    }
    return;
  }
  for (const kind of kinds) {
    const tie = database.prepare(`INSERT INTO ${kind}FilterTable VALUES (?, ?)`);
    for (const [id, copyId] of copied[kind]) {
      for (const name of manual.attributesOf(kind, id)) tie.run(attributeIds.get(name), copyId);
    }
  }
}

export function deleteCopy(database: Database, namespaceId: number): void {
  const ofManual = "NamespaceId = @namespaceId";
  const inFolder = `FolderId IN (SELECT Id FROM FolderTable WHERE ${ofManual})`;
  const conditions = {
    FileFilterTable: `FileId IN (SELECT FileId FROM FileNameTable WHERE ${inFolder})`,
    IndexFilterTable: `IndexId IN (SELECT Id FROM IndexTable WHERE ${ofManual})`,
    ContentsFilterTable: `ContentsId IN (SELECT Id FROM ContentsTable WHERE ${ofManual})`,
    FileNameTable: inFolder,
    FolderTable: ofManual,
    IndexTable: ofManual,
    ContentsTable: ofManual,
    FileAttributeSetTable: ofManual,
    OptimizedFilterTable: ofManual,
    TimeStampTable: ofManual,
    VersionTable: ofManual,
    ComponentMapping: ofManual,
  };
  for (const [table, condition] of Object.entries(conditions)) {
    database.prepare(`DELETE FROM ${table} WHERE ${condition}`).run({ namespaceId });
  }
  database.exec("DELETE FROM ComponentTable WHERE ComponentId NOT IN (SELECT ComponentId FROM ComponentMapping)");
}
