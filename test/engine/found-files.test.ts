import { spawnSync } from "node:child_process";
import { cpSync, existsSync, readdirSync, readFileSync, renameSync, rmSync, truncateSync } from "node:fs";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { deflateSync } from "node:zlib";
import Database from "better-sqlite3";
import { expect, test } from "vitest";
import { generateCollection, generateHelp } from "../../src/index.ts";
import { folderWith, writeFiles } from "../support/files.ts";
import {
  attributes,
  failureOf,
  SUITE_IDENTIFIERS as identifiers,
  open,
  qhp,
  SUITE,
  section,
} from "../support/manuals.ts";
import { askEngine, askQt, hasQt } from "../support/qt.ts";

async function installed() {
  const folder = folderWith(SUITE);
  const { output } = await generateCollection(join(folder, "suite.qhcp"));
  return { folder, collection: output, answers: askEngine(open(output), { identifiers }) };
}

function alter(file, sql, ...values) {
  const database = new Database(file);
  if (values.length > 0) database.prepare(sql).run(...values);
  else database.exec(sql);
  database.close();
}

const snapshot = (folder) =>
  readdirSync(folder)
    .filter((name) => /\.q(ch|hc)/.test(name))
    .map((name) => [name, readFileSync(join(folder, name)).toString("base64")]);

async function installedInOldestLayout() {
  const result = await installed();
  alter(
    join(result.folder, "tools.qch"),
    `ALTER TABLE IndexTable RENAME Identifier TO ContextName; DROP TABLE MetaDataTable;
     UPDATE FileNameTable SET Name = './' || Name WHERE FolderId = 1`,
  );
  const record = /^(Namespace|Folder|FilterAttribute|FilterName|Filter|Settings)Table$/;
  const database = new Database(result.collection);
  for (const name of database.prepare("SELECT name FROM sqlite_master WHERE type = 'table'").pluck().all()) {
    if (!record.test(name)) database.exec(`DROP TABLE ${name}`);
  }
  database.close();
  return result;
}

test("the oldest layouts give the same answers, and nothing is written to them or beside them", async () => {
  const { folder, collection, answers } = await installedInOldestLayout();
  const before = snapshot(folder);
  const engine = open(collection);
  expect(askEngine(engine, { identifiers })).toEqual(answers);
  engine.setCurrentFilter("Expert");
  expect((await engine.search("title")).total).toBe(1);
  expect(snapshot(folder)).toEqual(before);
});

test.skipIf(!hasQt)("an old collection that we open for writing gains what Qt 6 needs", async () => {
  const { collection, answers } = await installedInOldestLayout();
  open(collection, { readOnly: false });
  expect(askQt(collection, { identifiers })).toEqual(answers);
});

test("a collection works after it is moved together with its manuals", async () => {
  const { folder, answers } = await installed();
  const moved = join(folderWith(), "elsewhere");
  cpSync(folder, moved, { recursive: true });
  rmSync(folder, { recursive: true });
  expect(askEngine(open(join(moved, "suite.qhc")), { identifiers })).toEqual(answers);
});

test("a manual whose stored path is dead is found beside the collection, if it is the same manual", async () => {
  const { collection } = await installed();
  alter(collection, "UPDATE NamespaceTable SET FilePath = 'C:\\Old place\\' || iif(Id = 1, 'two.qch', FilePath)");
  const engine = open(collection);
  expect(engine.problems().map(({ namespace }) => namespace)).toEqual(["org.test.app.1.0"]);
  expect(engine.indices()).toEqual(expect.arrayContaining(["Only 2.0", "zebra"]));
});

test("a manual that came along but cannot be read is reported for what it is", async () => {
  const { folder, collection } = await installed();
  alter(collection, "UPDATE NamespaceTable SET FilePath = '../old/' || FilePath");
  truncateSync(join(folder, "one.qch"), 8192);
  expect(open(collection).problems()).toMatchObject([
    { file: join(folder, "one.qch"), error: { code: "DAMAGED_FILE" } },
  ]);
});

test("a manual that is rebuilt answers as it is now, even to an engine that is open", async () => {
  const { folder, collection } = await installed();
  const engine = open(collection);
  expect(engine.indices()).toContain("Only 1.0");
  const body = section({ has: ["1.1"], keywords: '<keyword name="fresh" ref="index.html"/>', files: ["index.html"] });
  writeFiles(folder, {
    "one.qhp": qhp(`<customFilter name="Next">${attributes("1.1")}</customFilter>${body}`, {
      namespace: "org.test.app.1.1",
    }),
  });
  await generateHelp(join(folder, "one.qhp"));
  await setTimeout(5);
  for (const each of [engine, open(collection)]) {
    expect(each.indices()).not.toContain("Only 1.0");
    expect(each.documentsForKeyword("fresh", { filter: "Next" })).toEqual([
      { title: "App", url: "qthelp://org.test.app.1.1/doc/index.html" },
    ]);
  }
});

test("a missing and a damaged manual are reported by name while the others work, until they are back", async () => {
  const { folder, collection, answers } = await installed();
  renameSync(join(folder, "one.qch"), join(folder, "away"));
  truncateSync(join(folder, "two.qch"), 10_000);
  alter(join(folder, "tools.qch"), "UPDATE ContentsTable SET Data = x'0000000000001000'");
  const engine = open(collection, { readOnly: false });
  expect(engine.contents().map(({ title }) => title)).toEqual(["Add-on"]);
  expect(engine.problems().map(({ namespace, error }) => [namespace, error.message])).toEqual([
    ["org.test.app.1.0", expect.stringMatching(/one.qch: there is no such file/)],
    ["org.test.app.2.0", expect.stringMatching(/two.qch is damaged: it is cut short/)],
    ["org.test.tools", expect.stringMatching(/tools.qch is damaged: its contents/)],
  ]);
  for (const name of ["one", "two", "tools"]) await generateHelp(join(folder, `${name}.qhp`));
  await setTimeout(5);
  expect(engine.problems()).toEqual([]);
  expect(askEngine(engine, { identifiers })).toEqual(answers);
});

test("a keyword that leads nowhere is left out, and an empty title is made up as Qt does", async () => {
  const { folder } = await installed();
  const manual = join(folder, "one.qch");
  alter(manual, "UPDATE IndexTable SET FileId = 1 WHERE Name = 'Only 1.0'; UPDATE FileNameTable SET Title = ''");
  const engine = open(manual);
  expect(engine.documentsForKeyword("Only 1.0")).toEqual([]);
  expect(engine.indices()).toEqual(["start"]);
  expect(engine.documentsForKeyword("start")[0].title).toBe("start : index.html");
});

test.each([
  ["is empty", (file) => truncateSync(file, 0), /is not a Qt help file: it is empty/],
  ["is text", (file) => cpSync(join(file, "../one.qhp"), file), /is not a Qt help file/],
  ["is another database", (file) => alter(file, "DROP TABLE FileDataTable"), /database of another kind/],
  [
    "has a view",
    (file) => alter(file, "DROP TABLE IndexTable; CREATE VIEW IndexTable AS SELECT 1"),
    /views or triggers/,
  ],
  ["is cut short", (file) => truncateSync(file, 8192), /cut short, at 8192 of \d+ bytes/],
  ["is absent", (file) => rmSync(file), /no such file/],
])("a file that %s gets an error that says so", async (_, spoil, cause) => {
  const file = join((await installed()).folder, "one.qch");
  spoil(file);
  expect(await failureOf(() => open(file))).toMatchObject({ name: "HelpError", message: expect.stringMatching(cause) });
});

test.each([
  ["promises more than the limit", 2 ** 31, "LIMIT_EXCEEDED"],
  ["unpacks to more than it promises", 10, "DAMAGED_FILE"],
])("a stored file that %s is refused", async (_, promised, code) => {
  const file = join((await installed()).folder, "one.qch");
  const length = Buffer.alloc(4);
  length.writeUInt32BE(promised);
  alter(
    file,
    "UPDATE FileDataTable SET Data = ? WHERE Id = 2",
    Buffer.concat([length, deflateSync(Buffer.alloc(1e6))]),
  );
  expect((await failureOf(() => open(file).fileData("qthelp://org.test.app.1.0/doc/index.html"))).code).toBe(code);
});

test("a manual in write-ahead mode is read without leaving files beside it", async () => {
  const { folder, collection, answers } = await installed();
  alter(join(folder, "one.qch"), "PRAGMA journal_mode = WAL");
  const before = snapshot(folder);
  expect(askEngine(open(collection), { identifiers })).toEqual(answers);
  expect(snapshot(folder)).toEqual(before);
});

test("an edit that was killed half-way is invisible to readers, and the next writer clears it", async () => {
  const { folder, collection, answers } = await installed();
  const script = `const database = new (require("better-sqlite3"))(process.argv[1]);
    database.exec("PRAGMA cache_size = 1; BEGIN; DELETE FROM NamespaceTable; INSERT INTO SettingsTable VALUES ('big', zeroblob(1e6))");
    process.kill(process.pid, "SIGKILL");`;
  spawnSync(process.execPath, ["-e", script, collection]);
  expect(existsSync(`${collection}-journal`)).toBe(true);
  const before = snapshot(folder);
  expect(askEngine(open(collection), { identifiers })).toEqual(answers);
  expect(snapshot(folder)).toEqual(before);
  expect(askEngine(open(collection, { readOnly: false }), { identifiers })).toEqual(answers);
  expect(existsSync(`${collection}-journal`)).toBe(false);
});
