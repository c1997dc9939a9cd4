import * as fs from "node:fs";
import { availableParallelism } from "node:os";
import { join } from "node:path";
import fc from "fast-check";
import { afterEach, expect, test, vi } from "vitest";
import { HtmlPipeline } from "../../src/generator/output/html/pipeline.ts";
import { buildManual, formatHelpProject, generateHelp, readHelpProject } from "../../src/index.ts";
import { readMarkdown } from "../../src/markup/markdown.ts";
import { EarlyPacker } from "../../src/pack/early-packer.ts";
import { FileReader } from "../../src/pack/file-reader.ts";
import { withManual } from "../../src/store/manual-file.ts";
import { folderWith, writeFiles } from "../support/files.ts";
import { page, qhp, section } from "../support/manuals.ts";
import { run } from "../support/programs.ts";
import { snapshotOf } from "../support/snapshots.ts";

// The real parser, reader and renderer run. They are watched, to show that the cache saves their work.
vi.mock("../../src/markup/markdown.ts", { spy: true });
const reads = vi.spyOn(FileReader.prototype, "read");
const renders = vi.spyOn(HtmlPipeline.prototype, "process");
const namesIn = (spy, pathOf) => spy.mock.calls.map(([given]) => pathOf(given).split(/[\\/]/).at(-1)).sort();

afterEach(() => {
  vi.useRealTimers();
  vi.unstubAllEnvs();
});

/** Sets the clock ahead, so that files which were just written look old enough to be trusted. */
const aMinuteLater = () => vi.useFakeTimers({ toFake: ["Date"], now: Date.now() + 60_000 });

function contentOf(file) {
  return withManual(file, (manual) => ({
    files: manual.files().map(({ id, name, title }) => [name, title, manual.data(id).toString("latin1")]),
    keywords: manual.keywords(),
    contents: manual.contents(),
  }));
}

async function outcomeOf(folder, work) {
  const diagnostics = [];
  const result = await work((diagnostic) => diagnostics.push(diagnostic)).catch((error) => error.message);
  return JSON.parse(JSON.stringify({ diagnostics, result }).replaceAll(JSON.stringify(folder).slice(1, -1), "OUT"));
}

const builtManual = (source, outputDirectory, options) =>
  outcomeOf(outputDirectory, async (onDiagnostic) => {
    const { output, inputs } = await buildManual(source, { ...options, outputDirectory, onDiagnostic });
    return { inputs, html: snapshotOf(join(outputDirectory, "html")), manual: contentOf(output) };
  });

const packedProject = (project, folder, options) =>
  outcomeOf(folder, async (onDiagnostic) => {
    const { output } = await generateHelp(project, { ...options, output: join(folder, "help.qch"), onDiagnostic });
    // The filler is too long for a readable difference.
    return contentOf(output).files.map(([name, title, data]) => [name, title, data.length, data.slice(0, 200)]);
  });

/** Random changes to the files `names`, each of which may get what `contentFor` gives. */
function changesTo(names, contentFor) {
  const name = fc.constantFrom(...names);
  return fc.oneof(
    { weight: 6, arbitrary: name.chain((file) => fc.record({ write: fc.constant(file), content: contentFor(file) })) },
    { weight: 2, arbitrary: fc.record({ rename: name, to: name }) },
    { weight: 2, arbitrary: fc.record({ remove: name }) },
    { weight: 1, arbitrary: fc.record({ damageAt: fc.nat(), isCut: fc.boolean() }) },
  );
}

function apply({ write, content, rename, to, remove, damageAt, isCut }, source, cache) {
  if (write) {
    const file = join(source, write);
    writeFiles(source, { [write]: content });
    // Tools such as tar and rsync set the time of a file that they write.
    fs.utimesSync(file, 1e9, 1e9);
  }
  if (rename && fs.existsSync(join(source, rename))) fs.renameSync(join(source, rename), join(source, to));
  if (remove) fs.rmSync(join(source, remove), { force: true });
  for (const name of damageAt === undefined ? [] : fs.readdirSync(cache)) {
    const bytes = fs.readFileSync(join(cache, name));
    bytes[damageAt % bytes.length] ^= 1;
    fs.writeFileSync(join(cache, name), isCut ? bytes.subarray(0, damageAt % bytes.length) : bytes);
  }
}

const SITE = {
  "index.md": "# Home\n\nSee [tea](tea.md#steeping), [the guide](guide/) and [pots](Pots).\n",
  "tea.md": '# Tea\n\n## Steeping\n\n![cup](cup.png)\n\n--8<-- "note.txt"\n\n```qml\nKettle {}\n```\n',
  "guide/index.md": "# Guide\n",
  "guide/pots.md": '# Pots\n\n[Back](../tea.md#pouring) <a href="lids.md">lids</a> [up][top]\n\n[top]: ../index.md\n',
  "guide/lids.md": "---\ndescription: All about lids\n---\n# Lids\n\n[[Pots]] and [steeping][]\n",
  "note.txt": "Mind the [lid](guide/lids.md).\n",
  "cup.png": "one",
};
const BLOCKS = [
  ...["# Tea", "# Pots", "## Steeping", "## Pouring", "Plain words.", "[[Tea]]", "{{< unknown >}}", "A[^1]\n\n[^1]: B"],
  ...["- [Pots](guide/pots.md)\n- [Tea](tea.md)", "[x](tea.md#pouring)", "[y](gone.md)", "![cup](cup.png)"],
  ...['--8<-- "note.txt"', "```qml\nKettle {}\n```", '<img srcset="gone.png">', '<a id="steeping"></a>'],
];
const FRONT_MATTER = ["", "", "---\ntitle: Other\n---\n", "---\nweight: 1\n---\n", "---\ndraft: true\n---\n"];
const OTHER_CONTENT = {
  "cup.png": ["one", "two"],
  "qhelp.yml": ["title: Kitchen\n", "language: de\n", "exclude: [tea.md]\n", "labels:\n  contents: Overview\n"],
  "extra.qdoc": [
    "/*!\n\\page extra.html\n\\title Pots\n\\l Steeping\n*/\n",
    "/*!\n\\qmltype Kettle\n\\inqmlmodule Kitchen\n*/\n",
  ],
  "kettle.h": ["/*!\n\\class Kettle\n\\inmodule Kitchen\n*/\nclass Kettle {};\n"],
};

test("after any edits, renames and deletions, a rebuild gives what a build from nothing gives", async () => {
  const markdown = fc
    .tuple(fc.constantFrom(...FRONT_MATTER), fc.array(fc.constantFrom(...BLOCKS), { maxLength: 4 }))
    .map(([top, blocks]) => `${top}${blocks.join("\n\n")}\n`);
  const names = [...new Set([...Object.keys(SITE), ...Object.keys(OTHER_CONTENT), "new.md"])];
  const change = changesTo(names, (name) => (OTHER_CONTENT[name] ? fc.constantFrom(...OTHER_CONTENT[name]) : markdown));
  const property = fc.asyncProperty(fc.array(change, { minLength: 5, maxLength: 8 }), async (changes) => {
    const [source, output, cacheDirectory] = [folderWith(SITE), folderWith(), folderWith()];
    // With one name throughout, the output folder never holds the pages of a second manual.
    const options = { name: "site" };
    await builtManual(source, output, { ...options, cacheDirectory });
    for (const each of changes) {
      apply(each, source, cacheDirectory);
      const cold = await builtManual(source, folderWith(), { ...options, cacheDirectory: false });
      expect(await builtManual(source, output, { ...options, cacheDirectory })).toEqual(cold);
    }
  });
  // Random changes seldom give the code in an unchanged page something to link to.
  const examples = [[[{ write: "extra.qdoc", content: OTHER_CONTENT["extra.qdoc"][1] }]]];
  await fc.assert(property, { seed: 17, numRuns: 20, examples, endOnFailure: true });
});

/** Large enough for its files to be recorded. */
const PROJECT = {
  "help.qhp": qhp(section({ files: ["*.html", "filler.txt"] })),
  "filler.txt": "0".repeat(2_200_000),
  "a.html": page("A"),
  "b.html": page("B"),
  "c.html": Buffer.from(page("é"), "latin1"),
};

test("after any edits, renames and deletions, packing again gives what packing from nothing gives", async () => {
  aMinuteLater();
  const pages = fc.constantFrom(page("A"), page("B"), page("X"), PROJECT["c.html"], "");
  const change = changesTo(["a.html", "b.html", "c.html", "d.html"], () => pages);
  const property = fc.asyncProperty(fc.array(change, { minLength: 4, maxLength: 6 }), async (changes) => {
    const [source, output, cacheDirectory] = [folderWith(PROJECT), folderWith(), folderWith()];
    const project = join(source, "help.qhp");
    await packedProject(project, output, { cacheDirectory });
    for (const each of changes) {
      apply(each, source, cacheDirectory);
      const cold = await packedProject(project, folderWith(), { cacheDirectory: false });
      expect(await packedProject(project, output, { cacheDirectory })).toEqual(cold);
    }
  });
  await fc.assert(property, { seed: 17, numRuns: 8, endOnFailure: true });
});

test("packing again reads only the files that changed, or that are too new to be trusted", async () => {
  const [source, output, cacheDirectory] = [folderWith(PROJECT), folderWith(), folderWith()];
  const filesRead = async (options) => {
    reads.mockClear();
    await packedProject(join(source, "help.qhp"), output, { cacheDirectory, ...options });
    return namesIn(reads, (file) => file);
  };
  const all = ["a.html", "b.html", "c.html", "filler.txt"];
  vi.useFakeTimers({ toFake: ["Date"], now: fs.statSync(join(source, "a.html")).ctimeMs + 500 });
  await filesRead();
  expect(await filesRead()).toEqual(all);

  aMinuteLater();
  await filesRead();
  writeFiles(source, { "b.html": page("X") });
  expect(await filesRead()).toEqual(["b.html"]);
  expect(await filesRead({ cacheDirectory: false })).toEqual(all);
  vi.stubEnv("SOURCE_DATE_EPOCH", "1700000000");
  expect(await filesRead()).toEqual(all);
});

test("another manual in the output's place is not taken for the last build", async () => {
  aMinuteLater();
  const [source, output, cacheDirectory] = [folderWith(PROJECT), folderWith(), folderWith()];
  const first = await packedProject(join(source, "help.qhp"), output, { cacheDirectory });
  const other = folderWith({ ...PROJECT, "a.html": page("Z") });
  await packedProject(join(other, "help.qhp"), output, { cacheDirectory: false });
  expect(await packedProject(join(source, "help.qhp"), output, { cacheDirectory })).toEqual(first);
});

test("a rebuild parses only the pages that an edit reaches, and leaves the others' files alone", async () => {
  const source = folderWith({ "a.md": "# A\n\n[b](b.md)\n", "b.md": "# B\n\nOne\n", "c.md": "# C\n\nTwo\n" });
  const [output, cacheDirectory] = [folderWith(), folderWith()];
  const pagesParsed = async (options) => {
    readMarkdown.mockClear();
    await builtManual(source, output, { cacheDirectory, ...options });
    return namesIn(readMarkdown, ({ file }) => file);
  };
  await pagesParsed();
  const { ino } = fs.statSync(join(output, "html/c.html"));
  writeFiles(source, { "b.md": "# B\n\nThree\n" });
  expect(await pagesParsed()).toEqual(["b.md"]);
  expect(fs.statSync(join(output, "html/c.html")).ino).toBe(ino);
  expect(await pagesParsed({ rehypePlugins: [() => undefined] })).toEqual(["a.md", "b.md", "c.md"]);
});

test("--no-cache leaves no cache, and a cache that cannot be written costs only time", () => {
  const cwd = folderWith({ "docs/index.md": "# Home\n\nText\n", blocked: "a file" });
  const build = (cache, ...flags) =>
    run("qhelp", ["build", "docs", "--strict", ...flags], { cwd, env: { QHELP_CACHE_DIR: join(cwd, cache) } }).status;
  expect(build("cache", "--no-cache")).toBe(0);
  expect(fs.existsSync(join(cwd, "cache"))).toBe(false);
  expect(build("cache")).toBe(0);
  // One file is the project's, and the other holds qhelp's compiled code.
  expect(fs.readdirSync(join(cwd, "cache"))).toHaveLength(2);
  expect(build("blocked/cache")).toBe(0);
});

test("a rebuild renders a folder's index page again only if the pages that it lists have changed", async () => {
  const source = folderWith({ "index.md": "# Home\n\n[pots](guide/pots.md)\n", "guide/index.md": "# Guide\n" });
  const [output, cacheDirectory] = [folderWith(), folderWith()];
  const pagesRendered = async (text) => {
    writeFiles(source, { "guide/pots.md": text });
    renders.mockClear();
    await builtManual(source, output, { cacheDirectory });
    return renders.mock.calls.map(([{ name }]) => name).sort();
  };
  await pagesRendered("# Pots\n\nOne\n");
  expect(await pagesRendered("# Pots\n\nTwo\n")).toEqual(["guide/pots.html"]);
  expect(await pagesRendered("# Pans\n\nTwo\n")).toContain("guide/index.html");
  expect(fs.readFileSync(join(output, "html/guide/index.html"), "utf8")).toContain('<li><a href="pots.html">Pans</a>');
});

test("a rebuild finds a dead link in a page that it does not read, when its target goes away", async () => {
  const source = folderWith({ "index.html": page("A", '<img srcset="b.html"><iframe src="b.html#x"></iframe>') });
  const [output, cacheDirectory] = [folderWith(), folderWith()];
  const warningsWith = async (body) => {
    writeFiles(source, { "b.html": page("B", body) });
    return (await builtManual(source, output, { cacheDirectory })).diagnostics.map(({ message }) => message);
  };
  expect(await warningsWith('<p id="x">Here</p>')).toEqual([]);
  reads.mockClear();
  expect(await warningsWith("<p>Gone</p>")).toEqual([expect.stringMatching(/anchor.*\bx\b/)]);
  expect(namesIn(reads, (file) => file)).toEqual(["b.html"]);
});

/** Builds with the program, and gives the inode of each file of the cache. A file that is saved again gets a new one. */
function cacheAfterBuild(cwd) {
  const cache = join(cwd, "cache");
  expect(run("qhelp", ["build", "docs", "--strict"], { cwd, env: { QHELP_CACHE_DIR: cache } }).status).toBe(0);
  expect(fs.readFileSync(join(cwd, "out/html/index.html"), "utf8")).toContain("<p>Text</p>");
  return new Map(fs.readdirSync(cache).map((name) => [join(cache, name), fs.statSync(join(cache, name)).ino]));
}

test("the program uses its compiled code again, unless that is damaged", () => {
  const cwd = folderWith({ "docs/index.md": "# Home\n\nText\n" });
  const first = cacheAfterBuild(cwd);
  expect(cacheAfterBuild(cwd)).toEqual(first);
  apply({ damageAt: 100_000 }, cwd, join(cwd, "cache"));
  for (const [file, inode] of cacheAfterBuild(cwd)) expect(inode).not.toBe(first.get(file));
});

test.skipIf(process.getuid?.() !== 0)("a cache that another user has written is not used", () => {
  const cwd = folderWith({ "docs/index.md": "# Home\n\nText\n" });
  for (const file of cacheAfterBuild(cwd).keys()) fs.chownSync(file, 12345, 12345);
  expect([...cacheAfterBuild(cwd).keys()].map((file) => fs.statSync(file).uid)).toEqual([0, 0]);
});

test("pages that a second thread packs during a first build are stored as they are written", async () => {
  const text = (page) => Array.from({ length: 8000 }, (_, n) => Math.imul(page + 1, n * n).toString(36)).join(" ");
  const pages = Array.from({ length: 60 }, (_, n) => [`p${n}.md`, `# Page ${n}\n\n${text(n)}\n`]);
  const source = folderWith(Object.fromEntries(pages));
  // This gives the thread the time to start.
  const rehypePlugins = [() => () => new Promise((resolve) => setTimeout(resolve, 30))];
  const { result } = await builtManual(source, folderWith(), { rehypePlugins });
  const stored = result.manual.files.filter(([name]) => /^p\d+\.html$/.test(name));
  expect(stored).toHaveLength(pages.length);
  for (const [name, title, data] of stored) {
    expect(title).toContain(`Page ${name.slice(1, -5)} `);
    expect(data === result.html[name], name).toBe(true);
  }
});

test.skipIf(availableParallelism() < 2)("the second thread writes the same project as the first would", async () => {
  const project = readHelpProject(join(folderWith(PROJECT), "help.qhp"));
  const packer = new EarlyPacker();
  packer.add({ name: "large.html", data: page("Large", "tea ".repeat(300_000)) });
  packer.addProject(project);
  await expect.poll(() => packer.textOf(JSON.stringify(project)), { timeout: 60_000 }).toBe(formatHelpProject(project));
  expect(await packer.textOf(JSON.stringify({ ...project, namespace: "changed.since" }))).toBeUndefined();
  packer.close();
});
