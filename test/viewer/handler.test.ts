import { join } from "node:path";
import fc from "fast-check";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { generateHelp, HelpEngine } from "../../src/index.ts";
import { createViewer } from "../../src/viewer/index.ts";
import { writeFiles } from "../support/files.ts";
import { built, page, qhp, section } from "../support/manuals.ts";
import { collectionOf } from "./support.ts";
import { teapot } from "./teapot.ts";

const TEA = "help/org.test.guide/tea";
let engine: HelpEngine;
beforeAll(async () => {
  engine = new HelpEngine(await collectionOf(teapot()));
});
afterAll(() => engine.close());

const get = (path, init?, from = engine) => createViewer(from)(new Request(`http://app.test/${path}`, init));
const json = async (path, from?) => (await get(path, {}, from)).json();

describe("files", () => {
  test.each([
    ["welcome.html", "text/html; charset=utf-8"],
    ["thé à 100%.html", "text/html; charset=windows-1252"],
    ["pot.cpp", "text/plain; charset=utf-8"],
    ["dot.svg", "image/svg+xml; charset=utf-8"],
    ["leaves.dat", "application/octet-stream"],
    ["addon.css", "text/css; charset=utf-8"],
  ])("%s is served byte for byte as %s, in a sandbox", async (name, type) => {
    const response = await get(`${TEA}/${encodeURIComponent(name)}`);
    expect(response.headers.get("Content-Type")).toBe(type);
    expect(response.headers.get("Content-Security-Policy")).toMatch(/^sandbox (?!.*same-origin)/);
    expect(response.headers.get("Access-Control-Allow-Origin")).toBe(null);
    expect(Buffer.from(await response.arrayBuffer())).toEqual(Buffer.from(teapot()[name]));
  });

  test("a style sheet in another encoding keeps its characters", async () => {
    const styles = '@charset "iso-8859-15"; p::after { content: "¤" }';
    const manual = await built({
      "a.css": Buffer.from(styles, "latin1"),
      "help.qhp": qhp(section({ files: ["a.css"] })),
    });
    const response = await get("help/org.test/doc/a.css", {}, manual.engine);
    expect(response.headers.get("Content-Type")).toBe("text/css; charset=utf-8");
    expect(await response.text()).toBe(styles.replace("¤", "€"));
  });

  test("a qthelp link becomes one that a browser can follow, and nothing else changes", async () => {
    const link = 'href="../../org.test.shop/shop/shop.html#cups"';
    const text = await (await get("help/org.test.shop/shop/shop.html")).text();
    expect(text).toBe(teapot()["shop.html"].replace("qthelp://", "../../"));
    expect(await (await get(`${TEA}/index.html`)).text()).toContain(`<a ${link}>full URL</a>`);
  });

  test("links in styles and source sets are spelled out too", async () => {
    const markup = (to) =>
      `<style>a { background: url("${to}a.png") }</style><p style="background: url(&#34;${to}a.png&#34;)">&amp;
      <img srcset="${to}a.png 1x, ${to}a.png 2x" alt='qthelp://org.test/doc/a.png'><!-- <a href="/doc/a.png"> -->`;
    const files = { "a.html": markup("qthelp://org.test/doc/"), "a.png": "" };
    const manual = await built({ ...files, "help.qhp": qhp(section({ files: ["a.*"] })) });
    expect(await (await get("help/org.test/doc/a.html", {}, manual.engine)).text()).toBe(markup("../../org.test/doc/"));
  });

  test("an ETag holds until the manual is built with another text", async () => {
    const files = { "help.qhp": qhp(section({ files: ["a.html"] })), "a.html": page("One") };
    const manual = await built(files);
    const ask = (headers) => get("help/org.test/doc/a.html", { headers }, manual.engine);
    const known = { "If-None-Match": (await ask({})).headers.get("ETag") };
    expect((await ask(known)).status).toBe(304);
    await generateHelp(join(writeFiles(manual.folder, { "a.html": page("Two") }), "help.qhp"));
    await expect.poll(async () => (await ask(known)).text()).toBe(page("Two"));
  });

  test("HEAD and ranges are answered", async () => {
    const head = await get(`${TEA}/leaves.dat`, { method: "HEAD" });
    expect([head.headers.get("Content-Length"), await head.text()]).toEqual(["6", ""]);
    const part = async (Range) => {
      const response = await get(`${TEA}/leaves.dat`, { headers: { Range } });
      return [response.status, response.headers.get("Content-Range"), ...new Uint8Array(await response.arrayBuffer())];
    };
    expect(await part("bytes=1-2")).toEqual([206, "bytes 1-2/6", 1, 2]);
    expect(await part("bytes=-1")).toEqual([206, "bytes 5-5/6", 5]);
    expect(await part("bytes=6-")).toEqual([416, "bytes */6"]);
  });

  test("a missing page gets a 404 that leads to the nearest one", async () => {
    const response = await get(`${TEA}/topics/brewin.html`);
    expect(response.status).toBe(404);
    expect(await response.text()).toMatch(
      /Did you mean &#34;topics\/brewing.html&#34;\?.*href="(\.\.\/){4}\?page=.*brewing/,
    );
    expect((await get("?page=org.test.guide/tea/gone.html")).status).toBe(404);
    expect(await (await get(`${TEA}/%3Cb%3E`)).text()).not.toContain("<b>");
  });

  test.each([
    `${TEA}/..%2f..%2f..%2fpackage.json`,
    `${TEA}/..%5c..%5chelp.qhcp`,
    `${TEA}/help.qhcp`,
    "assets/..%2f..%2fpackage.json",
    "assets/constructor",
    "api/constructor",
    "api/file?url=file:///package.json",
    "help",
    "view//",
  ])("%s reaches no file", async (path) => {
    expect((await get(path)).status).toBe(404);
  });
});

describe("the JSON routes", () => {
  test("give the site, its contents, index, topics and files", async () => {
    expect(await json("api/site")).toMatchObject({
      title: "Teapot Help",
      startPage: "qthelp://org.test.guide/tea/welcome.html",
      filters: ["Basics", "Extras"],
      filterSelector: "shown",
      addressBar: "hidden",
    });
    const addon = { title: "Add-on", url: "qthelp://org.test.addon/tea/addon.html" };
    expect(await json("api/contents?filter=Extras")).toEqual([{ ...addon, children: [] }]);
    expect(await json("api/index?text=wat&limit=1")).toEqual({ total: 2, bestMatch: "water", keywords: ["rainwater"] });
    expect(await json("api/keyword?name=water&filter=Extras")).toEqual([addon]);
    expect(await json("api/identifier?name=nothing")).toEqual([]);
    expect(await json("api/file?url=qthelp://org.test.guide/tea/addon.html")).toEqual({ ...addon, type: "text/html" });
  });

  test("search in pages", async () => {
    const all = await json("api/search?q=water");
    expect(all.total).toBe(2);
    expect(await json("api/search?q=water&offset=1&limit=1")).toEqual({ total: 2, hits: all.hits.slice(1) });
  });

  test("a lone manual opens at its first entry, under that entry's title", async () => {
    const toc = '<section title="Only" ref="b.html"/>';
    const manual = await built({ "help.qhp": qhp(section({ toc, files: ["*.html"] })), "a.html": "", "b.html": "" });
    expect(await json("api/site", manual.engine)).toMatchObject({
      title: "Only",
      startPage: "qthelp://org.test/doc/b.html",
      filterSelector: "shown",
    });
  });

  test("a missing manual is reported without the server's folders", async () => {
    const { output, folder } = await built({ "help.qhp": qhp("") });
    const partial = new HelpEngine([output, join(folder, "gone.qch")]);
    const { problems } = await json("api/site", partial);
    partial.close();
    expect(problems).toEqual([{ severity: "warning", message: expect.stringMatching(/ gone\.qch/) }]);
  });

  test.each([
    ["api/search", /"q" is missing/],
    ["api/search?q=a&limit=101", /from 0 to 100/],
    ["api/search?q=a&offset=-1", /whole number/],
    [`api/keyword?name=${"a".repeat(2001)}`, /longer than/],
    ["api/contents?filter=Basic", /no filter named "Basic"/],
    ["api/%ff", /invalid % escape/],
  ])("bad request %# gets a 400 that names the cause", async (path, cause) => {
    const response = await get(path);
    expect([response.status, (await response.json()).error.message]).toEqual([400, expect.stringMatching(cause)]);
  });
});

test("only GET and HEAD are allowed", async () => {
  const response = await get("", { method: "POST" });
  expect([response.status, response.headers.get("Allow")]).toEqual([405, "GET, HEAD"]);
});

test("no address makes the handler fail", async () => {
  const starts = ["", "?page=", "help/", `${TEA}/`, "view/a/tea/", "api/search?q=", "api/file?url=", "api/index?text="];
  const piece = fc.oneof(fc.string(), fc.constantFrom("%", "%00", "..", "/", "\\", "index.html", "&filter=", "é"));
  const property = fc.asyncProperty(fc.constantFrom(...starts), fc.array(piece), async (start, pieces) => {
    expect((await get(start + pieces.join(""))).status).toBeLessThan(500);
  });
  await fc.assert(property, { seed: 5, numRuns: 300 });
});

test.each(["/help", "help/", "/a/é b/"])("the handler can be mounted at %s", async (basePath) => {
  const handler = createViewer(engine, { basePath });
  const base = new URL(basePath.replace(/\/$/, ""), "http://app.test").href;
  const redirect = await handler(new Request(`${base}?keyword=water`));
  expect(new URL(redirect.headers.get("Location"), base).href).toBe(`${base}/?keyword=water`);
  expect((await handler(new Request(`${base}/${TEA}/index.html`))).status).toBe(200);
  expect((await handler(new Request(`${base}x/`))).status).toBe(404);
});
