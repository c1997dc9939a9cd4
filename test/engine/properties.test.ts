import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import Database from "better-sqlite3";
import fc from "fast-check";
import { expect, test } from "vitest";
import {
  extractHelp,
  formatHelpProject,
  generateCollection,
  generateHelp,
  HelpEngine,
  HelpError,
} from "../../src/index.ts";
import { folderWith } from "../support/files.ts";
import { page, SUITE } from "../support/manuals.ts";
import { askEngine } from "../support/qt.ts";

const seeded = (numRuns) => ({ seed: 20261218, numRuns });

const FILES = ["a.html", "b c.html", "d/é.html", "x[1].html"];
const IDENTIFIERS = ["A::b", "a::b", "<&>"];
const someAttributes = fc.subarray(["one", "two", "é & ü"]);
const text = fc.string({ unit: fc.constantFrom(..."aAbé &<>\"'%;\\😀"), minLength: 1, maxLength: 3 });
const ref = fc.constantFrom(...FILES);
const { entry } = fc.letrec((tie) => ({
  entry: fc.record({
    title: text,
    ref,
    children: fc.oneof({ maxDepth: 3 }, fc.constant([]), fc.array(tie("entry"), { maxLength: 2 })),
  }),
}));
const filterSection = fc.record({
  filterAttributes: someAttributes,
  contents: fc.array(entry, { maxLength: 2 }),
  keywords: fc.array(fc.record({ name: text, id: fc.constantFrom(undefined, ...IDENTIFIERS), ref }), { maxLength: 6 }),
  files: fc.subarray(FILES).map((paths) => paths.map((path) => ({ path }))),
});

/** The filter rules, said plainly. */
function model(sections, filter) {
  const passes = (attributes) => filter.every((name) => attributes.includes(name));
  const url = (path) => `qthelp://org.test/doc/${path}`;
  const listing = (path) => sections.filter(({ files }) => files.some((file) => file.path === path));
  const stored = FILES.filter((path) => listing(path).length > 0);
  const shown = sections.filter((each) => passes(each.filterAttributes));
  const keywords = shown.flatMap((each) =>
    each.keywords
      .filter((keyword) => stored.includes(keyword.ref))
      .filter((keyword, place, all) => !keyword.id || all.findIndex(({ id }) => id === keyword.id) === place),
  );
  const tree = ({ title, ref, children }) => ({ title, url: url(ref), children: children.map(tree) });
  return {
    files: stored
      .filter((path) => passes(listing(path).flatMap((each) => each.filterAttributes)))
      .map(url)
      .sort(),
    keywords: keywords.map(({ name, ref }) => `${name} ${url(ref)}`).sort(),
    identifiers: keywords
      .filter(({ id }) => id)
      .map(({ id, ref }) => `${id} ${url(ref)}`)
      .sort(),
    contents: shown.flatMap(({ contents }) => contents.map((each) => JSON.stringify(tree(each)))).sort(),
  };
}

function observed(manual, attributes) {
  const engine = new HelpEngine(manual);
  const answers = askEngine(engine, { filter: { attributes }, identifiers: IDENTIFIERS });
  engine.close();
  const pairs = (links) =>
    Object.entries(links)
      .flatMap(([name, list]) => list.map(({ url }) => `${name} ${url}`))
      .sort();
  return {
    files: Object.keys(answers.files).sort(),
    keywords: pairs(answers.keywords),
    identifiers: pairs(answers.identifiers),
    contents: answers.contents.map((each) => JSON.stringify(each)).sort(),
  };
}

test("random projects agree with a plain model of the filter rules, also after extraction", async () => {
  const folder = folderWith(Object.fromEntries(FILES.map((name) => [name, page(name)])));
  const property = fc.asyncProperty(
    fc.array(filterSection, { maxLength: 4 }),
    someAttributes,
    async (filterSections, filter) => {
      const project = { namespace: "org.test", virtualFolder: "doc", metaData: {}, customFilters: [], filterSections };
      writeFileSync(join(folder, "help.qhp"), formatHelpProject(project));
      const { output } = await generateHelp(join(folder, "help.qhp"));
      expect(observed(output, filter)).toEqual(model(filterSections, filter));
      const extracted = await extractHelp(output, { outputDirectory: join(folder, "extracted"), force: true });
      expect(observed((await generateHelp(extracted.output)).output, filter)).toEqual(model(filterSections, filter));
    },
  );
  await fc.assert(property, seeded(80));
});

const damage = (pieces) =>
  fc.array(fc.record({ at: fc.nat(), drop: fc.nat(12), add: pieces }), { minLength: 1, maxLength: 4 });

function damaged(bytes, edits) {
  return edits.reduce((data, { at, drop, add }) => {
    const place = at % (data.length + 1);
    return Buffer.concat([data.subarray(0, place), Buffer.from(add), data.subarray(place + drop)]);
  }, Buffer.from(bytes));
}

/** Whether the work ended in a result. Any exception but a HelpError fails the test. */
async function succeeds(work) {
  try {
    await work();
    return true;
  } catch (error) {
    expect(error).toBeInstanceOf(HelpError);
    return false;
  }
}

function readEverything(file) {
  const engine = new HelpEngine(file);
  try {
    for (const filter of ["", ...engine.filters()]) askEngine(engine, { filter, identifiers: ["Z"] });
    engine.assistantSettings();
    for (const { error } of engine.problems()) throw error;
  } finally {
    engine.close();
  }
}

test.each([
  ["tools.qhp", generateHelp],
  ["suite.qhcp", generateCollection],
])("a damaged %s ends in a result or a HelpError", async (name, generate) => {
  const folder = folderWith(SUITE);
  const pieces = fc.constantFrom(
    "",
    "<",
    ">",
    "&",
    '"',
    "</",
    "/>",
    "<!--",
    "<![CDATA[",
    "&#0;",
    "\0",
    "*[",
    "../",
    "%",
    "\\",
    [0xff],
  );
  const outcomes = new Set();
  const property = fc.asyncProperty(damage(pieces), async (edits) => {
    writeFileSync(join(folder, name), damaged(SUITE[name], edits));
    outcomes.add(await succeeds(() => generate(join(folder, name), { manualDirectory: folder })));
  });
  await fc.assert(property, seeded(300));
  expect(outcomes).toEqual(new Set([true, false]));
});

test("damaged contents data ends in a result or a HelpError", async () => {
  const { output } = await generateHelp(join(folderWith(SUITE), "tools.qhp"));
  const database = new Database(output);
  database.pragma("synchronous = OFF");
  const original = database.prepare("SELECT Data FROM ContentsTable WHERE Id = 1").pluck().get();
  const outcomes = new Set();
  const property = fc.asyncProperty(damage(fc.uint8Array({ maxLength: 8 })), async (edits) => {
    database.prepare("UPDATE ContentsTable SET Data = ? WHERE Id = 1").run(damaged(original, edits));
    outcomes.add(await succeeds(() => readEverything(output)));
  });
  await fc.assert(property, seeded(300));
  database.close();
  expect(outcomes).toEqual(new Set([true, false]));
});

test.each(["tools.qch", "suite.qhc"])("overwritten bytes in %s end in a result or a HelpError", async (name) => {
  const folder = folderWith(SUITE);
  await generateCollection(join(folder, "suite.qhcp"));
  const original = readFileSync(join(folder, name));
  const used = [...original.keys()].filter((place) => original[place] !== 0);
  const outcomes = new Set();
  const property = fc.asyncProperty(
    fc.array(fc.tuple(fc.nat(used.length - 1), fc.nat(255)), { minLength: 1 }),
    async (edits) => {
      const bytes = Buffer.from(original);
      for (const [place, value] of edits) bytes[used[place]] = value;
      writeFileSync(join(folder, "damaged"), bytes);
      outcomes.add(await succeeds(() => readEverything(join(folder, "damaged"))));
    },
  );
  await fc.assert(property, { ...seeded(300), unbiased: true });
  expect(outcomes).toEqual(new Set([true, false]));
});
