import { execFile } from "node:child_process";
import { existsSync, readdirSync, readFileSync, rmSync, statSync, utimesSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { promisify } from "node:util";
import Database from "better-sqlite3";
import { expect, test } from "vitest";
import { packageFile } from "../../../src/base/package.ts";
import { folderWith } from "../../support/files.ts";
import { found, manualOf, open, paragraphs } from "./manuals.ts";

const saying = (text, options = {}) => manualOf({ files: paragraphs(text) }, options);
const large = () => manualOf({ files: paragraphs(...Array(450).fill("Steam.")) });

/** The number of pages that had to be indexed. */
async function indexed(engine, options = {}) {
  let pages = 0;
  await engine.buildSearchIndex({ ...options, onProgress: ({ total }) => (pages = total) });
  return pages;
}

function damage(manual, sql) {
  const database = new Database(manual);
  database.exec(sql);
  database.close();
}

test("the index is kept in the cache folder, and nothing is written beside the manual", async () => {
  const manual = await saying("Steam.");
  const beside = readdirSync(dirname(manual));
  const cacheDirectory = join(folderWith(), "new", "cache");
  expect(await indexed(open(manual, { cacheDirectory }))).toBe(1);
  const later = open(manual, { cacheDirectory });
  expect(await indexed(later)).toBe(0);
  expect(await found(later, "steam")).toEqual(["0"]);
  expect(await indexed(later, { rebuild: true })).toBe(1);
  expect(readdirSync(cacheDirectory)).toHaveLength(1);
  expect(readdirSync(dirname(manual))).toEqual(beside);
});

test("only a manual that changed is indexed again, and its old index is removed", async () => {
  const [folder, cacheDirectory] = [folderWith(), folderWith()];
  const engine = open([await saying("Steam.", { folder }), await saying("Bread.", { name: "toaster" })], {
    cacheDirectory,
  });
  expect(await indexed(engine)).toBe(2);
  await saying("Limescale.", { folder });
  await expect.poll(() => indexed(engine)).toBe(1);
  expect([await found(engine, "steam"), await found(engine, "limescale")]).toEqual([[], ["0"]]);
  expect(readdirSync(cacheDirectory)).toHaveLength(2);
});

test("indexes of manuals that are gone or long unused are removed, and other files are left", async () => {
  const cacheDirectory = folderWith({ "notes.txt": "mine" });
  const [gone, unused, kept] = await Promise.all([saying("A"), saying("B"), saying("C")]);
  await indexed(open(unused, { cacheDirectory }));
  const old = readdirSync(cacheDirectory).map((name) => join(cacheDirectory, name));
  for (const manual of [gone, kept]) {
    const engine = open(manual, { cacheDirectory });
    await indexed(engine);
    engine.close();
  }
  for (const file of old) utimesSync(file, 0, 0);
  rmSync(gone);
  await indexed(open(await saying("D"), { cacheDirectory }));
  expect(readdirSync(cacheDirectory)).toHaveLength(3);
  expect(existsSync(join(cacheDirectory, "notes.txt"))).toBe(true);
  expect(await indexed(open(kept, { cacheDirectory }))).toBe(0);
});

test("the index lives in memory when asked, and when the cache folder cannot be made", async () => {
  const manual = await saying("Steam.");
  for (const cacheDirectory of [false, join(manual, "cache")]) {
    const engine = open(manual, { cacheDirectory });
    expect(await found(engine, "steam")).toEqual(["0"]);
    expect(await indexed(engine)).toBe(0);
    expect(engine.problems()).toEqual([]);
    expect(await indexed(open(manual, { cacheDirectory }))).toBe(1);
  }
});

test("a cached index that is damaged in any part is built again", async () => {
  const [manual, cacheDirectory] = [await saying("Steam rises."), folderWith()];
  const first = open(manual, { cacheDirectory });
  const expected = await first.search("steam");
  first.close();
  const file = join(cacheDirectory, readdirSync(cacheDirectory)[0]);
  const whole = readFileSync(file);
  const overwritten = Array.from({ length: whole.length / 4096 }, (_, n) =>
    Buffer.from(whole).fill(7, n * 4096, (n + 1) * 4096),
  );
  for (const bytes of ["", "not a database", whole.subarray(0, whole.length / 2), ...overwritten]) {
    writeFileSync(file, bytes);
    const engine = open(manual, { cacheDirectory });
    expect(await engine.search("steam")).toEqual(expected);
    expect(engine.problems()).toEqual([]);
    engine.close();
  }
});

test("a damaged manual is reported, and the others are searched", async () => {
  const broken = await saying("Steam.", { name: "broken" });
  damage(broken, "DROP TABLE IndexTable; CREATE TABLE IndexTable (Nothing_)");
  const engine = open([broken, await saying("Steam.")]);
  expect((await engine.search("steam")).hits.map((hit) => hit.url)).toEqual([
    "qthelp://org.example.kettle/kettle/0.html",
  ]);
  expect(engine.problems()).toMatchObject([{ file: broken, error: { code: "DAMAGED_FILE" } }]);
  expect(await indexed(engine)).toBe(0);
});

test("a damaged page is reported, from the cache too, and the rest of its manual is searched", async () => {
  const manual = await manualOf({ files: paragraphs("Steam.", "Steam.") });
  damage(
    manual,
    "UPDATE FileDataTable SET Data = x'00000009ff' WHERE Id = (SELECT FileId FROM FileNameTable WHERE Name = '0.html')",
  );
  for (const engine of [open(manual), open(manual)]) {
    expect(await found(engine, "steam")).toEqual(["1"]);
    expect(engine.problems()[0].error.message).toContain("0.html");
  }
});

test("progress rises from nothing to all of the pages", async () => {
  const reports = [];
  await open(await large()).search("steam", { onProgress: (progress) => reports.push(progress) });
  const done = reports.map((report) => report.done);
  expect(reports.length).toBeGreaterThan(3);
  expect(done).toEqual(done.toSorted((left, right) => left - right));
  expect([reports[0], reports.at(-1)]).toEqual([
    { done: 0, total: 450 },
    { done: 450, total: 450 },
  ]);
});

test("cancelling stops the indexing, and the next search starts it again", async () => {
  const cacheDirectory = folderWith();
  const engine = open(await large(), { cacheDirectory });
  const controller = new AbortController();
  const options = { signal: controller.signal, onProgress: ({ done }) => done > 0 && controller.abort() };
  await expect(engine.search("steam", options)).rejects.toMatchObject({ code: "CANCELLED" });
  expect(readdirSync(cacheDirectory)).toEqual([]);
  expect((await engine.search("steam")).total).toBe(450);
  await expect(engine.search("steam", options)).rejects.toMatchObject({ code: "CANCELLED" });
});

test("calls share the indexing, and one that gives up or fails does not stop the others", async () => {
  const engine = open(await large());
  const controller = new AbortController();
  const results = await Promise.allSettled([
    engine.search("steam", { signal: controller.signal, onProgress: ({ done }) => done > 0 && controller.abort() }),
    engine.search("steam", { onProgress: () => JSON.parse("{") }),
    engine.search("steam"),
    engine.buildSearchIndex({ rebuild: true }),
  ]);
  expect(results).toMatchObject([
    { reason: { code: "CANCELLED" } },
    { reason: { name: "SyntaxError" } },
    { value: { total: 450 } },
    { status: "fulfilled" },
  ]);
});

test("closing the engine ends a search that is waiting for the index", async () => {
  const engine = open(await large());
  const search = engine.search("steam", { onProgress: ({ done }) => done > 0 && engine.close() });
  await expect(search).rejects.toMatchObject({ code: "CLOSED" });
});

test("processes share a cache folder, and end by themselves without closing the engine", async () => {
  const cache = folderWith();
  const script = `
    import { HelpEngine } from ${JSON.stringify(pathToFileURL(packageFile("dist/src/index.js")))};
    console.log((await new HelpEngine(${JSON.stringify(await large())}).search("steam")).total);`;
  const env = { ...process.env, QHELP_CACHE_DIR: cache };
  const search = () => promisify(execFile)(process.execPath, ["--input-type=module", "--eval", script], { env });
  expect((await Promise.all([search(), search(), search()])).map(({ stdout }) => stdout)).toEqual(
    Array(3).fill("450\n"),
  );
  expect(readdirSync(cache).map((name) => statSync(join(cache, name)).size > 0)).toEqual([true]);
});
