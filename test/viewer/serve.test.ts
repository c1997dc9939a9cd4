import { rmSync } from "node:fs";
import { request } from "node:http";
import { dirname, join } from "node:path";
import { beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { packageFile } from "../../src/base/package.ts";
import { generateCollection } from "../../src/index.ts";
import { serveViewer, toNodeListener } from "../../src/viewer/index.ts";
import { folderWith } from "../support/files.ts";
import { run } from "../support/programs.ts";
import { collectionOf, listen, serve, start } from "./support.ts";
import { teapot } from "./teapot.ts";

let collection = "";
beforeAll(async () => {
  collection = await collectionOf(teapot());
});

const siteAt = async ({ url }) => (await fetch(`${url}api/site`)).json();
const statusOf = (url, options) =>
  new Promise((resolve, reject) => {
    request(url, options, (response) => resolve(response.resume().statusCode))
      .on("error", reject)
      .end();
  });

describe("qhelp serve", () => {
  test("serves a collection on loopback, and ends cleanly when told to", async () => {
    const server = await serve([collection]);
    expect(server.output.stdout).toMatch(/^Serving 3 manuals at http:\/\/127\.0\.0\.1:\d+\/\n$/);
    expect((await siteAt(server)).title).toBe("Teapot Help");
    expect(await server.stop()).toBe(process.platform === "win32" ? null : 0);
  });

  test("serves several manuals, or a folder of them", async () => {
    const folder = dirname(await collectionOf(teapot()));
    const namespaces = async (args) => (await siteAt(await serve(args))).manuals;
    expect(await namespaces(["guide.qch", "shop.qch"].map((name) => join(folder, name)))).toHaveLength(2);
    for (const name of ["help.qhcp", "guide.qhp", "addon.qhp", "shop.qhp"]) rmSync(join(folder, name));
    expect((await siteAt(await serve([folder]))).title).toBe("Teapot Help");
    rmSync(join(folder, "help.qhc"));
    expect(await namespaces([folder])).toEqual(["org.test.addon", "org.test.guide", "org.test.Shop"]);
  });

  test("refuses a foreign Host, unless it is allowed", async () => {
    const { url } = await serve([collection, "--allow-host", "Docs.test"]);
    const hosts = [
      "localhost:1",
      "[::1]",
      "docs.test:80",
      "other.test",
      "127.0.0.1.other.test",
      "localhost@other.test",
    ];
    const statuses = await Promise.all(hosts.map((host) => statusOf(url, { headers: { host } })));
    expect(statuses).toEqual([200, 200, 200, 403, 403, 403]);
  });

  test("says so when the port is in use", async () => {
    const other = await listen(() => {});
    onTestFinished(other.close);
    const { port } = new URL(other.url);
    const { status, stderr } = run("qhelp", ["serve", collection, "--port", port]);
    expect([status, stderr]).toEqual([1, expect.stringContaining(`port ${port} on 127.0.0.1 is already in use`)]);
  });

  test.each([
    [["gone.qch"], /cannot read .*gone\.qch/],
    [["text.qch"], /no SQLite database/],
    [["a.qhp", "b.qhp"], /a preview takes only one/],
    [["a.qhp", "--port", "65536"], /from 0 to 65535/],
    [["a.qhp", "--host", " "], /host to listen on is empty/],
  ])("explains what is wrong with %j", (args, cause) => {
    const cwd = folderWith({ "text.qch": "text", "a.qhp": "", "b.qhp": "" });
    const { status, stderr } = run("qhelp", ["serve", ...args], { cwd });
    expect([status, stderr]).toEqual([1, expect.stringMatching(cause)]);
    expect(stderr).not.toContain("    at ");
  });
});

describe("the adapter for node:http", () => {
  const echo = async ({ url }) => new Response(null, { status: url.endsWith("/mount/page") ? 204 : 404 });

  test("gives the handler the whole path, where Express has cut off the mount point", async () => {
    const server = await listen((incoming, outgoing) => {
      toNodeListener(echo)(Object.assign(incoming, { originalUrl: incoming.url, url: "/page" }), outgoing);
    });
    onTestFinished(server.close);
    expect(await statusOf(`${server.url}mount/page`, {})).toBe(204);
  });

  test("answers requests that have no standard form with a 4xx", async () => {
    const server = await serveViewer(echo);
    onTestFinished(server.close);
    expect(await statusOf(server.url, { method: "TRACE" })).toBe(405);
    expect(await statusOf(server.url, { method: "OPTIONS", path: "*" })).toBe(400);
    expect(await statusOf(server.url, { headers: { host: "localhost:99999" } })).toBe(400);
  });
});

test("the example application has its own page, and the viewer beside it", async () => {
  const folder = folderWith();
  const options = { output: join(folder, "kettle.qhc"), manualDirectory: folder };
  const { output } = await generateCollection(packageFile("examples/kettle/kettle.qhcp"), options);
  const env = { ...process.env, PORT: "0" };
  const { url } = await start(packageFile("examples/viewer-app/server.js"), [output], { env });
  const identifiers = [...(await (await fetch(url)).text()).matchAll(/data-help="(.*?)"/g)].map(([, name]) => name);
  expect(identifiers).not.toEqual([]);
  for (const name of identifiers) {
    expect(await (await fetch(`${url}manual/api/identifier?name=${name}`)).json(), name).toHaveLength(1);
  }
});
