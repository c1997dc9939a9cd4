import { append } from "../base/collections.ts";
import { column, type Database, insert, rows, text } from "./database.ts";

// Manuals and collections keep filter attributes and custom filters in tables of the same shape.

export function readAttributes(database: Database): string[] {
  return column(database, `SELECT DISTINCT ${text("Name")} FROM FilterAttributeTable ORDER BY Id`);
}

export function readCustomFilters(database: Database): Map<string, string[]> {
  const filters = new Map<string, string[]>();
  const found = rows<{ name: string; attribute: string }>(
    database,
    `SELECT ${text("n.Name")} AS name, ${text("a.Name")} AS attribute FROM FilterNameTable n
     LEFT JOIN FilterTable f ON f.NameId = n.Id LEFT JOIN FilterAttributeTable a ON a.Id = f.FilterAttributeId
     ORDER BY n.Id, f.rowid`,
  );
  for (const { name, attribute } of found) {
    if (attribute) append(filters, name, attribute);
    else if (!filters.has(name)) filters.set(name, []);
  }
  return filters;
}

/** The attributes in a table that ties them to items or sets, by the id in its column `key`. */
export function readAttributeLists(database: Database, table: string, key: string): Map<number, string[]> {
  const names = new Map(
    rows<{ id: number; name: string }>(
      database,
      `SELECT Id AS id, ${text("Name")} AS name FROM FilterAttributeTable`,
    ).map(({ id, name }) => [id, name]),
  );
  const lists = new Map<number, string[]>();
  const ties = database.prepare<[], [number, number]>(`SELECT DISTINCT ${key}, FilterAttributeId FROM ${table}`);
  for (const [id, attribute] of ties.raw().all()) {
    const name = names.get(attribute);
    if (name !== undefined) append(lists, id, name);
  }
  return lists;
}

/** The id of a name in a table of (id, Name), which is added if it is new. */
export function nameId(database: Database, table: string, name: string): number {
  const [id] = column<number>(database, `SELECT rowid FROM ${table} WHERE Name = ?`, name);
  return id ?? insert(database, `INSERT INTO ${table} VALUES (NULL, ?)`, name);
}

export function attributeId(database: Database, attribute: string): number {
  return nameId(database, "FilterAttributeTable", attribute);
}

/** Adds a custom filter, or replaces the one of that name. */
export function writeCustomFilter(database: Database, name: string, attributes: string[]): void {
  const id = nameId(database, "FilterNameTable", name);
  database.prepare("DELETE FROM FilterTable WHERE NameId = ?").run(id);
  for (const attribute of new Set(attributes)) {
    insert(database, "INSERT INTO FilterTable VALUES (?, ?)", id, attributeId(database, attribute));
  }
}

export function deleteCustomFilter(database: Database, name: string): void {
  database.prepare("DELETE FROM FilterTable WHERE NameId IN (SELECT Id FROM FilterNameTable WHERE Name = ?)").run(name);
  database.prepare("DELETE FROM FilterNameTable WHERE Name = ?").run(name);
}
