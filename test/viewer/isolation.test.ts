import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { page as html, qhcp, qhp, section } from "../support/manuals.ts";
import { chromiumPath, eventually, frameOf, listen, online, shows, useBrowser, WAYS } from "./support.ts";

const MARKUP = `<img src=x onerror="localStorage.setItem('broken', 1)"> & </title></script>`;
const ESCAPED = MARKUP.replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
const BREAK_IN = "localStorage.setItem('broken', 1)";
const SVG = 'xmlns="http://www.w3.org/2000/svg"';

const PRYING_SCRIPT = `
  const attempts = {
    page: () => parent.document.title,
    storage: () => parent.localStorage.length,
    address: () => (top.location.href = "?about"),
    frame: () => frameElement.removeAttribute("sandbox"),
    freshStorage: () => document.body.appendChild(document.createElement("iframe")).contentWindow.localStorage.length,
    database: () => indexedDB.open("a"),
    answers: async () => (await fetch("../../../index.html")).text(),
  };
  ${BREAK_IN};
  document.cookie = "width=250; path=/";
  parent.postMessage({ qhelp: "navigate", href: "javascript:${BREAK_IN}" }, "*");
  parent.postMessage({ qhelp: "moved", href: "javascript:${BREAK_IN}" }, "*");
  const tried = Object.entries(attempts).map(([name, attempt]) => Promise.resolve().then(attempt).then(() => name, () => ""));
  Promise.all(tried).then((names) => {
    const own = [localStorage.getItem("broken"), document.cookie];
    document.querySelector("output").textContent = JSON.stringify({ reached: names.filter(Boolean), own });
  });`;

/** Files that would run a script with the site's origin if a browser opened them as they are. */
const TRAPS = {
  "plain.html": `<script>${BREAK_IN}</script>`,
  "comment.html": `<!--><script>${BREAK_IN}</script>--><!doctype html>`,
  "handler.htm": `<html onload="${BREAK_IN}"><body onload="${BREAK_IN}" onpagehide="${BREAK_IN}">`,
  "wide.html": Buffer.from(`\uFEFF<script>${BREAK_IN}</script>`, "utf16le"),
  "drawing.svg": `<!-- <svg> --><svg ${SVG} onload="${BREAK_IN}" onunload="${BREAK_IN}"><script>${BREAK_IN}</script></svg>`,
  "defaults.svg": `<!DOCTYPE svg [<!ATTLIST script type CDATA "text/plain">]><svg ${SVG}><script type="">${BREAK_IN}</script></svg>`,
  "root.svg": `<script xmlns="http://www.w3.org/1999/xhtml">${BREAK_IN}</script>`,
  "strict.xhtml": `<html xmlns="http://www.w3.org/1999/xhtml"><script>${BREAK_IN}</script></html>`,
  "data.xml": `<a><script xmlns="http://www.w3.org/1999/xhtml">${BREAK_IN}</script></a>`,
};

describe.skipIf(!chromiumPath)("in Chromium", () => {
  const open = useBrowser();
  const heard = [];
  let otherSite = { url: "", close() {} };
  beforeAll(async () => {
    otherSite = await listen((request, response) => response.end(String(heard.push(request.url))));
  });
  afterAll(() => otherSite.close());

  describe.each(WAYS)("somebody else's manual, %s,", (way) => {
    const site = online(way, () => {
      const files = {
        ...TRAPS,
        "titled.html": html(ESCAPED, `<h1>Titled</h1><p>needle ${ESCAPED}</p>`),
        "prying.html": html("Prying", `<output></output><script>${PRYING_SCRIPT}</script>`),
        "online.html": html(
          "Online",
          `<link rel="stylesheet" href="${otherSite.url}a.css"><script src="${otherSite.url}a.js"></script>
          <h1>Online</h1><img src="${otherSite.url}a.png"><a href="${otherSite.url}visit">outside</a>`,
        ),
        "moving.html": html("Moving", '<script>location.replace("titled.html")</script>'),
        "nested.html": html("Nested", '<iframe src="graph.svg"></iframe>'),
        "graph.svg": `<svg ${SVG}><a href="titled.html" target="_top"><text y="20">node</text></a></svg>`,
      };
      const toc = `<section title="${ESCAPED}" ref="titled.html"/>`;
      const keywords = ["titled", "prying"].map((name) => `<keyword name="${ESCAPED}" ref="${name}.html"/>`).join("");
      const about = "<aboutDialog><file>plain.html</file></aboutDialog>";
      return {
        ...files,
        "help.qhcp": qhcp(["odd"], `<title>${ESCAPED}</title>${about}`),
        "odd.qhp": qhp(section({ toc, keywords, files: Object.keys(files) })),
      };
    });
    const isBroken = (page) => page.evaluate(() => localStorage.getItem("broken") !== null);

    test("has markup in its titles, keywords and snippets shown as text", async () => {
      const page = await open(site.url);
      const holdsMarkup = (locator) => eventually(() => locator.first().textContent()).toContain(MARKUP);
      await shows(page, "Titled");
      expect(await page.title()).toBe(MARKUP);
      for (const selector of [".brand", "[role=treeitem]", ".breadcrumbs"]) await holdsMarkup(page.locator(selector));
      await page.getByRole("button", { name: "Bookmark this page" }).click();
      await page.getByRole("tab", { name: "Bookmarks" }).click();
      await holdsMarkup(page.locator(".bookmarks"));

      await page.goto(`${site.url}?search=needle&index=img`);
      for (const selector of [".hits strong", ".snippet", "[role=option]"]) await holdsMarkup(page.locator(selector));
      await page.getByRole("option").click();
      await holdsMarkup(page.getByRole("list", { name: "Topics" }));
      for (const name of ["search", "identifier", "page"]) {
        await page.goto(`${site.url}?${new URLSearchParams({ [name]: MARKUP })}&about`);
        await holdsMarkup(page.locator(".screen"));
      }
      await page.locator("dialog iframe").waitFor();
      expect(await page.locator('img[src="x"]').count()).toBe(0);
      expect(await isBroken(page)).toBe(false);
    });

    test("runs its scripts, which reach neither the viewer nor its storage", async () => {
      const page = await open(`${site.url}?page=org.test/doc/prying.html`);
      const report = () => frameOf(page).locator("output").textContent().then(JSON.parse);
      await eventually(report).toEqual({ reached: [], own: ["1", "width=250"] });
      expect(page.url()).toBe(`${site.url}?page=org.test/doc/prying.html`);
      expect(await isBroken(page)).toBe(false);
      expect(await page.context().cookies()).toEqual([]);
    });

    test("runs no script with the site's origin when a file is opened or framed directly", async () => {
      const page = await open(site.url);
      await shows(page, "Titled");
      const routes = way === "served" ? ["help", "view"] : ["view"];
      const names = Object.keys(TRAPS).map((name) => (way === "exported" ? name.replace(".xml", "~xml.txt") : name));
      const urls = routes.flatMap((route) => names.map((name) => `${site.url}${route}/org.test/doc/${name}`));
      const tab = await page.context().newPage();
      for (const url of urls) {
        expect((await tab.request.get(url)).status(), url).toBe(200);
        await tab.goto(url, { waitUntil: "commit" });
        if (/\/view\/.*\.(x?html?|svg)$/.test(url) && !url.endsWith("root.svg")) {
          await eventually(() => tab.url()).toContain("?page=");
        } else {
          await tab.waitForLoadState();
        }
        expect(await isBroken(page), url).toBe(false);
      }
      await page.evaluate((sources) => {
        const load = (src) => (onload) =>
          document.body.append(Object.assign(document.createElement("iframe"), { src, onload }));
        return Promise.all(sources.map((src) => new Promise(load(src))));
      }, urls);
      expect(await isBroken(page)).toBe(false);
    });

    test("loads nothing from another site, and opens a link to one in a new tab", async () => {
      heard.length = 0;
      const page = await open(`${site.url}?page=org.test/doc/online.html`);
      await shows(page, "Online");
      const [tab] = await Promise.all([
        page.context().waitForEvent("page"),
        frameOf(page).getByText("outside").click(),
      ]);
      await tab.waitForLoadState();
      expect(await tab.evaluate(() => window.opener)).toBe(null);
      expect(heard.filter((path) => path !== "/favicon.ico")).toEqual(["/visit"]);
    });

    test("is followed when a script or a frame within a page goes elsewhere", async () => {
      const page = await open(`${site.url}?page=org.test/doc/moving.html`);
      await eventually(() => page.url()).toMatch(/titled\.html$/);
      await shows(page, "Titled");
      await page.goto(`${site.url}?page=org.test/doc/nested.html`);
      await frameOf(page).frameLocator("iframe").locator("text").click();
      await shows(page, "Titled");
    });
  });
});
