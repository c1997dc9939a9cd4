import { readdirSync, renameSync, rmSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { folderWith, writeFiles } from "../support/files.ts";
import { page as html, qhcp, qhp, section } from "../support/manuals.ts";
import { chromiumPath, eventually, frameOf, scrollOf, serve, shows, useBrowser } from "./support.ts";

const long = (title) => `# ${title}\n\n${"A paragraph.\n\n".repeat(200)}`;
const textAt = (url) => eventually(async () => (await fetch(url)).text());
const PROJECT = qhp(section({ toc: '<section title="A" ref="a.html"/>', files: ["*.html"] }));

describe.skipIf(!chromiumPath)("in Chromium, a preview", () => {
  const open = useBrowser();

  test("shows an edit at the same scroll position, with its warnings and new pages", async () => {
    const folder = folderWith({ "index.md": long("Before") });
    const page = await open((await serve([folder])).url);
    await shows(page, "Before");
    await frameOf(page).locator("p").first().hover();
    await page.mouse.wheel(0, 1500);
    await eventually(() => page.evaluate(() => history.state.position?.top)).toBe(1500);

    writeFiles(folder, { "index.md": `${long("After")}[dead](gone.md)\n` });
    await shows(page, "After");
    expect(await scrollOf(page)).toBe(1500);
    expect(await page.getByRole("list", { name: "Problems" }).textContent()).toMatch(/index\.md:403:1: warning:.*gone/);

    writeFiles(folder, { "gone.md": "# Found\n" });
    await page.getByRole("treeitem", { name: "Found" }).waitFor();
    await page.getByText("no problems").waitFor();
  });

  test("keeps the last good build while an edit is broken", async () => {
    const folder = folderWith({ "help.qhp": "<QtHelpProject>", "a.html": html("A", "<h1>Good</h1>") });
    const { url, output } = await serve([join(folder, "help.qhp")]);
    const page = await open(url);
    const alert = () => page.getByRole("alert").allTextContents();
    await eventually(alert).toEqual(["The build failed. 1 error"]);

    writeFiles(folder, { "help.qhp": PROJECT });
    await shows(page, "Good");
    writeFiles(folder, { "help.qhp": PROJECT.replace("<toc>", "<toc>&"), "a.html": html("A", "<h1>Better</h1>") });
    await eventually(alert).toEqual([expect.stringContaining("this is the last good one")]);
    await page.reload();
    await shows(page, "Good");
    expect(output.stderr).toMatch(/help\.qhp:5:\d+: error/);

    writeFiles(folder, { "help.qhp": PROJECT });
    await shows(page, "Better");
    await eventually(alert).toEqual([]);
  });
});

test("a collection's preview writes nothing among the sources, and leaves nothing behind", async () => {
  const files = { "a.html": "one", "help.qhcp": qhcp(["manual"]), "manual.qhp": PROJECT };
  const [folder, temporary] = [folderWith(files), folderWith()];
  const server = await serve([folder], { env: { ...process.env, TMPDIR: temporary } });
  const url = `${server.url}help/org.test/doc/`;
  await textAt(`${url}a.html`).toBe("one");

  // As many editors save.
  renameSync(join(writeFiles(folder, { ".a.html.swp": "two" }), ".a.html.swp"), join(folder, "a.html"));
  await textAt(`${url}a.html`).toBe("two");
  writeFiles(folder, { "b.html": "new" });
  await textAt(`${url}b.html`).toBe("new");
  rmSync(join(folder, "b.html"));
  await textAt(`${url}b.html`).toContain("Page not found");

  await server.stop();
  expect(readdirSync(folder).sort()).toEqual(Object.keys(files));
  expect(readdirSync(temporary)).toEqual([]);
});

test("a .qdocconf's preview follows sources outside its own folder", async () => {
  const source = (text) => `/*!\n\\page index.html\n\\title Start\n${text}\n*/\n`;
  const folder = folderWith({
    "doc/app.qdocconf": "project = App\nsourcedirs = ../src\nsources.fileextensions = *.qdoc\n",
    "src/index.qdoc": source("First words."),
  });
  const { url } = await serve([join(folder, "doc/app.qdocconf")]);
  const { startPage } = await (await fetch(`${url}api/site`)).json();
  writeFiles(folder, { "src/index.qdoc": source("Second thoughts.") });
  await textAt(startPage.replace("qthelp://", `${url}help/`)).toContain("Second thoughts.");
});

test("a first build that fails in a file outside the project's folder is mended there", async () => {
  const folder = folderWith({ "app/help.qhcp": qhcp(["../m/manual"]), "m/manual.qhp": "<", "m/a.html": "one" });
  const { url } = await serve([join(folder, "app/help.qhcp")]);
  writeFiles(folder, { "m/manual.qhp": PROJECT });
  await textAt(`${url}help/org.test/doc/a.html`).toBe("one");
});
