import { join } from "node:path";
import { onTestFinished } from "vitest";
import { generateHelp, HelpEngine } from "../../src/index.ts";
import { folderWith } from "./files.ts";

export const page = (title, body = "") => `<html><head><title>${title}</title></head><body>${body}</body></html>`;

export const attributes = (...names) => names.map((name) => `<filterAttribute>${name}</filterAttribute>`).join("");

/** A filter section. `keywords` and `toc` are XML. */
export function section({ has = [], toc = "", keywords = "", files = [] }) {
  const listed = files.map((name) => `<file>${name}</file>`).join("\n");
  return `<filterSection>${attributes(...has)}\n<toc>${toc}</toc>\n<keywords>${keywords}</keywords>\n<files>${listed}</files></filterSection>`;
}

/** A `.qhp` whose `body` starts on line 4. */
export function qhp(body, { namespace = "org.test", folder = "doc", encoding = "UTF-8" } = {}) {
  return `<?xml version="1.0" encoding="${encoding}"?>
<QtHelpProject version="1.0">
<namespace>${namespace}</namespace><virtualFolder>${folder}</virtualFolder>
${body}
</QtHelpProject>
`;
}

export function qhcp(names, assistant = "") {
  const generate = names.map((name) => `<file><input>${name}.qhp</input><output>${name}.qch</output></file>`);
  const register = names.map((name) => `<file>${name}.qch</file>`);
  return `<QHelpCollectionProject version="1.0"><assistant>${assistant}</assistant>
<docFiles><generate>${generate.join("")}</generate><register>${register.join("")}</register></docFiles>
</QHelpCollectionProject>`;
}

/** An engine that is closed when the test ends. */
export function open(source, options) {
  const engine = new HelpEngine(source, options);
  onTestFinished(() => engine.close());
  return engine;
}

/** Builds the `help.qhp` among these files, and opens the result. */
export async function built(files, options) {
  const folder = folderWith(files);
  const result = await generateHelp(join(folder, "help.qhp"), options);
  return { ...result, folder, engine: open(result.output), warnings: result.diagnostics.map(({ message }) => message) };
}

/** The error that `work` throws or rejects with. */
export async function failureOf(work) {
  try {
    await work();
  } catch (error) {
    return error;
  }
  throw new Error("expected a failure");
}

const product = (name, version) => ({
  [`${name}.qhp`]: qhp(
    `<metaData name="version" value="${version}"/>
    <customFilter name="Version ${version}">${attributes("app", version)}</customFilter>
    ${section({
      has: ["app", version],
      toc: `<section title="App" ref="index.html"><section title="In ${version}" ref="index.html#news"/></section>`,
      keywords: `<keyword name="start" id="App::start" ref="index.html#news"/><keyword name="Only ${version}" ref="index.html"/>`,
      files: ["index.html"],
    })}`,
    { namespace: `org.test.app.${version}` },
  ),
});

/**
 * A collection with most of what the formats allow: two versions of an app, an add-on to the newer one in the same
 * virtual folder, and tools in another, with sections, odd names and every setting.
 */
export const SUITE = {
  ...product("one", "1.0"),
  ...product("two", "2.0"),
  "addon.qhp": qhp(
    `<metaData name="version" value="2.0"/>${section({
      has: ["addon", "2.0"],
      toc: '<section title="Add-on" ref="addon.html"/>',
      keywords: '<keyword name="Start" id="Addon::start" ref="addon.html"/>',
      files: ["addon.html"],
    })}`,
    { namespace: "org.test.addon" },
  ),
  "tools.qhp": qhp(
    `<metaData name="author" value="Tools &amp; Co"/>
    <customFilter name="Expert">${attributes("tools", "expert")}</customFilter>
    <customFilter name="All"/>
    ${section({
      has: ["tools", "basic"],
      toc: `<section title="Tools" ref="t/a.html"><section title="Deep" ref="t/a.html#x y"><section title="No page"/></section></section>
            <section title="Étude" ref="t/é 100%.html"/>`,
      keywords: `<keyword name="start" ref="t/a.html"/><keyword name="zebra" id="Z" ref="t/a.html#z-%7e(%3c)"/>
                 <keyword name="overload" id="Z" ref="t/b.html"/><keyword id="Hidden" ref="t/b.html"/>
                 <keyword name="Émile" ref="t/é 100%.html#é"/><keyword name="_under" ref="t/b.html#a&lt;b"/>`,
      files: ["t/*.html", "t/empty.txt"],
    })}
    ${section({
      has: ["tools", "expert"],
      toc: '<section title="Expert" ref="t/b.html"/>',
      keywords: '<keyword name="zebra" id="Z" ref="t/b.html"/>',
      files: ["t/b.html", "t/[cd].css"],
    })}
    ${section({ keywords: '<keyword name="bare" ref="t/a.html"/>' })}`,
    { namespace: "org.test.tools", folder: "tools" },
  ),
  "suite.qhcp": qhcp(
    ["one", "two", "addon", "tools"],
    `<title>Suite</title><homePage>qthelp://org.test.tools/tools/t/a.html</homePage>
    <startPage>qthelp://org.test.addon/doc/addon.html</startPage><applicationIcon>icon.png</applicationIcon>
    <cacheDirectory base="collection">cache</cacheDirectory>
    <enableFilterFunctionality visible="true">true</enableFilterFunctionality><enableAddressBar>false</enableAddressBar>
    <enableDocumentationManager>false</enableDocumentationManager>
    <enableFullTextSearchFallback>true</enableFullTextSearchFallback>
    <aboutMenuText><text>About</text><text language="de">Über</text></aboutMenuText>
    <aboutDialog><file>about.html</file><file language="de">about.html</file><icon>icon.png</icon></aboutDialog>`,
  ),
  "index.html": page("App", '<a id="news"></a>'),
  "addon.html": page("Add-on", '<a href="index.html">App</a>'),
  "t/a.html": page("zoo &amp; farm"),
  "t/b.html": "no title",
  "t/é 100%.html": page("Odd"),
  "t/.hidden.html": page("Hidden"),
  "t/empty.txt": "",
  "t/c.css": "p {}",
  "about.html": '<img src="icon.png">',
  "icon.png": "not really a picture",
};

export const SUITE_IDENTIFIERS = ["App::start", "Addon::start", "Z", "Hidden", "Nothing"];
