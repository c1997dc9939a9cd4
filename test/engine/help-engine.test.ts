import { join } from "node:path";
import iconv from "iconv-lite";
import { beforeAll, describe, expect, test } from "vitest";
import { generateCollection, HelpEngine } from "../../src/index.ts";
import { folderWith } from "../support/files.ts";
import { built, failureOf, open, page, qhp, SUITE, section } from "../support/manuals.ts";

let folder = "";
let suite = "";
beforeAll(async () => {
  folder = folderWith(SUITE);
  suite = (await generateCollection(join(folder, "suite.qhcp"))).output;
});
const urls = (links) => links.map(({ url }) => url);
const codeOf = async (work) => (await failureOf(work)).code;

function editable() {
  const file = join(folderWith(), "copy.qhc");
  open(suite).copyCollectionFile(file);
  return open(file, { readOnly: false });
}

test("a collection and its manuals opened directly give the same answers", () => {
  const direct = open(["one", "two", "addon", "tools"].map((name) => join(folder, `${name}.qch`)));
  for (const engine of [open(suite), direct]) {
    expect(engine.registeredDocumentations()).toEqual([
      "org.test.app.1.0",
      "org.test.app.2.0",
      "org.test.addon",
      "org.test.tools",
    ]);
    expect(engine.customFilters()).toEqual(["Version 1.0", "Version 2.0", "Expert", "All"]);
    expect(engine.indices()).toEqual(["_under", "bare", "Only 1.0", "Only 2.0", "Start", "start", "zebra", "Émile"]);
    expect(engine.contents().map(({ title, children }) => children[0]?.title ?? title)).toEqual([
      "Add-on",
      "In 2.0",
      "In 1.0",
      "Expert",
      "Deep",
      "Étude",
    ]);
  }
});

test("a manual describes itself", () => {
  expect(open(suite).describeDocumentation("org.test.tools")).toEqual({
    virtualFolder: "tools",
    version: "",
    metaData: { qchVersion: "1.0", author: "Tools & Co" },
    filterAttributeSets: [
      ["tools", "basic"],
      ["tools", "expert"],
    ],
    files: 5,
    keywords: 7,
    contents: 5,
  });
  expect(HelpEngine.namespaceName(join(folder, "tools.qch"))).toBe("org.test.tools");
  expect(HelpEngine.metaData(join(folder, "two.qch"), "version")).toBe("2.0");
});

test.each([
  ["org.qt-project.core.590", "5.9.0"],
  ["org.qt-project.core.5158", "5.15.8"],
  ["org.qt-project.core.51510", "5.15.10"],
  ["org.qt-project.core.6.4.2", "6.4.2"],
  ["org.other.core.590", ""],
])("the namespace %s stands for the version %j", async (namespace, version) => {
  const { engine } = await built({ "help.qhp": qhp("", { namespace }) });
  expect(engine.filterEngine().namespaceToVersion()).toEqual({ [namespace]: version });
});

describe("filters", () => {
  test("a custom filter shows what has all of its attributes, and a call may bring its own", () => {
    const engine = open(suite);
    engine.setCurrentFilter("Expert");
    expect(engine.indices()).toEqual(["zebra"]);
    expect(engine.identifiers()).toEqual(["Z"]);
    expect(engine.files("org.test.tools", { extension: "css" })).toEqual(["qthelp://org.test.tools/tools/t/c.css"]);
    expect(engine.documentsForIdentifier("App::start")).toEqual([]);
    expect(engine.documentsForIdentifier("App::start", { filter: "" })).toHaveLength(2);
    expect(urls(engine.linksForKeyword("start", { filter: "Version 1.0" }))).toEqual([
      "qthelp://org.test.app.1.0/doc/index.html#news",
    ]);
    expect(engine.indices({ filter: { attributes: ["app"], versions: ["2.0"] } })).toEqual(["Only 2.0", "start"]);
    expect(engine.currentFilter()).toBe("Expert");
  });

  test("an unknown filter is an error that offers the nearest", async () => {
    expect(await failureOf(() => open(suite).setCurrentFilter("Expret"))).toMatchObject({
      code: "UNKNOWN_FILTER",
      hint: 'did you mean "Expert"?',
    });
  });

  test("filters of both kinds, and the choice among them, are stored", () => {
    const engine = editable();
    engine.addCustomFilter("Second", ["2.0"]);
    engine.removeCustomFilter("Expert");
    engine.filterEngine().setFilterData("Loose", { versions: ["", "1.0"] });
    engine.setCurrentFilter("Second");
    expect(open(engine.collectionFile()).indices()).toEqual(["Only 2.0", "Start", "start"]);
    engine.filterEngine().setActiveFilter("Loose");

    const again = open(engine.collectionFile());
    const filterEngine = again.filterEngine();
    expect(again.filters()).toEqual(["Version 1.0", "Version 2.0", "All", "Second", "Loose"]);
    expect(filterEngine.activeFilter()).toBe("Loose");
    expect(filterEngine.namespacesForFilter("Loose")).toEqual(["org.test.app.1.0", "org.test.tools"]);
    expect(filterEngine.indices()).toEqual(again.indices());
    expect(filterEngine.availableComponents()).toEqual(["doc", "tools"]);
    expect(filterEngine.availableVersions()).toEqual(["", "1.0", "2.0"]);
    engine.filterEngine().removeFilter("Loose");
    expect([engine.currentFilter(), engine.filterEngine().filters()]).toEqual(["", []]);
  });

  test("the index is narrowed by text or wildcard, with its best match", () => {
    const engine = open(suite);
    expect(engine.filterIndices("start")).toEqual({ keywords: ["Start", "start"], bestMatch: "start" });
    expect(engine.filterIndices("z")).toEqual({ keywords: ["zebra"], bestMatch: "zebra" });
    expect(engine.filterIndices("b")).toEqual({ keywords: ["bare", "zebra"], bestMatch: "bare" });
    expect(engine.filterIndices("o*[2-9].?", { wildcard: true }).keywords).toEqual(["Only 2.0"]);
    expect(engine.filterIndices("o*")).toEqual({ keywords: [], bestMatch: undefined });
  });
});

describe("files", () => {
  test("a relative link crosses to the manual of the same version in the same virtual folder", () => {
    const engine = open(suite);
    const from = "qthelp://org.test.addon/doc/addon.html";
    expect(engine.resolve("index.html#news", from)).toBe("qthelp://org.test.app.2.0/doc/index.html#news");
    expect(engine.resolve("index.html", from, { filter: "Version 1.0" })).toBe(
      "qthelp://org.test.app.1.0/doc/index.html",
    );
    expect(engine.resolve("../tools/t/%C3%A9%20100%25.html", from)).toBe(
      "qthelp://org.test.tools/tools/t/é 100%25.html",
    );
    expect(engine.resolve("#top", from)).toBe(`${from}#top`);
    expect(engine.resolve("https://example.org/a", from)).toBe("https://example.org/a");
    expect(engine.resolve("t/a.html", from)).toBeUndefined();
    expect(engine.findFile("qthelp://unknown/doc/index.html")).toBe("qthelp://org.test.app.1.0/doc/index.html");
  });

  test("a file's data comes whatever the filter, and an absent one is undefined", () => {
    const engine = open(suite);
    engine.setCurrentFilter("Expert");
    expect(engine.fileText("qthelp://org.test.addon/doc/index.html")).toBe(SUITE["index.html"]);
    expect(engine.fileData("qthelp://org.test.tools/tools/t/empty.txt")).toHaveLength(0);
    for (const url of [
      "qthelp://org.test.tools/tools/no.html",
      "qthelp://org.test.tools/",
      "file:///doc/index.html",
      "%",
    ]) {
      expect(engine.fileData(url)).toBeUndefined();
    }
  });

  test("a link into a namespace in mixed case reaches that manual's page", async () => {
    const manual = (name) =>
      built({
        "help.qhp": qhp(section({ keywords: `<keyword name="${name}" ref="a.html"/>`, files: ["a.html"] }), {
          namespace: `org.${name}`,
        }),
        "a.html": page(name),
      });
    const engine = open([(await manual("Kettle")).output, (await manual("Toaster")).output]);
    expect(engine.fileText(engine.documentsForKeyword("Toaster")[0].url)).toBe(page("Toaster"));
  });

  test("a file has a MIME type, and text decoded as it declares", async () => {
    const html = '<meta charset="windows-1251">Чай';
    const { engine } = await built({
      "help.qhp": qhp(section({ files: ["a.*"] })),
      "a.html": iconv.encode(html, "cp1251"),
      "a.svg": "",
      "a.zzz": "",
    });
    expect(engine.fileText("qthelp://org.test/doc/a.html")).toBe(html);
    expect(engine.files("org.test").map((url) => engine.mimeType(url))).toEqual([
      "text/html",
      "image/svg+xml",
      "application/octet-stream",
    ]);
  });
});

describe("editing", () => {
  test("a new collection is created, and manuals come and go", async () => {
    const engine = open(join(folderWith(), "new/my.qhc"), { readOnly: false });
    expect(engine.registerDocumentation(join(folder, "one.qch"))).toBe("org.test.app.1.0");
    engine.registerDocumentation(join(folder, "one.qch"));
    expect(engine.documentsForKeyword("start")).toHaveLength(1);
    expect(engine.documentationFileName("org.test.app.1.0")).toBe(join(folder, "one.qch"));

    const rival = await built({ "help.qhp": qhp("", { namespace: "org.test.app.1.0" }) });
    expect(await codeOf(() => engine.registerDocumentation(rival.output))).toBe("ALREADY_REGISTERED");
    engine.unregisterDocumentation("org.test.app.1.0");
    expect(engine.indices()).toEqual([]);
    expect(await codeOf(() => engine.unregisterDocumentation("org.test.app.1.0"))).toBe("NOT_REGISTERED");
  });

  test("custom values and Assistant's settings keep their types", () => {
    const engine = editable();
    const values = { text: "'; DROP TABLE SettingsTable; --", whole: 7, fraction: 0.5, bytes: Buffer.from([0, 1]) };
    for (const [key, value] of Object.entries(values)) engine.setCustomValue(key, value);
    engine.setAssistantSettings({ title: "Mine", enableAddressBar: true });
    const again = open(engine.collectionFile());
    for (const [key, value] of Object.entries(values)) expect(again.customValue(key)).toEqual(value);
    expect(again.assistantSettings()).toMatchObject({
      title: "Mine",
      enableAddressBar: true,
      hideFilterFunctionality: false,
      aboutMenuTexts: { de: "Über", default: "About" },
      aboutImages: { "icon.png": Buffer.from(SUITE["icon.png"]) },
    });
    engine.removeCustomValue("whole");
    expect(engine.customValue("whole", "gone")).toBe("gone");
  });

  test("misuse is a HelpError with a code", async () => {
    const engine = open(suite);
    expect(await codeOf(() => engine.addCustomFilter("x", []))).toBe("READ_ONLY");
    expect(await codeOf(() => engine.copyCollectionFile(suite))).toBe("IO_ERROR");
    expect(await codeOf(() => open(join(folder, "one.qch"), { readOnly: false }))).toBe("NOT_A_HELP_FILE");
    expect(await codeOf(() => editable().setCustomValue("x", {}))).toBe("USAGE");
    engine.close();
    expect(await codeOf(() => engine.indices())).toBe("CLOSED");
  });
});

test.each([
  ["a filter's name in place of the options", (engine) => engine.documentsForKeyword("start", "Expert")],
  ["attributes in place of the options", (engine) => engine.files("org.test.tools", ["expert"], "html")],
  ["attributes in place of the filter", (engine) => engine.indices({ filter: ["expert"] })],
  ["one attribute in place of a list", (engine) => engine.contents({ filter: { attributes: "expert" } })],
  ["a custom filter without its list", (engine) => engine.addCustomFilter("Expert")],
  ["a custom filter with a text for its list", (engine) => engine.addCustomFilter("Mine", "expert")],
  ["one component in place of a list", (engine) => engine.filterEngine().setFilterData("Mine", { components: "doc" })],
  ["a setting of the wrong type", (engine) => engine.setAssistantSettings({ title: {} })],
  ["a search without a query", (engine) => engine.search()],
  ["a URL in place of a path", () => open(new URL("file:///app.qhc"))],
])("%s is refused, not misread", async (_, call) => {
  expect(await codeOf(() => call(editable()))).toBe("USAGE");
});

test("a filter of the other kind is not offered as a correction of its own name", async () => {
  expect(await failureOf(() => open(suite).filterEngine().setActiveFilter("Expert"))).toMatchObject({
    message: 'there is no component filter named "Expert"',
    hint: "the component filters are: (none)",
  });
});
