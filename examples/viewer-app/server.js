// An application with the viewer mounted inside it: node server.js [HELP]
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { fileURLToPath } from "node:url";
import { HelpEngine } from "qhelp";
import { createViewer, toNodeListener } from "qhelp/viewer";

const help = process.argv[2] ?? fileURLToPath(new URL("../kettle/out/kettle.qhc", import.meta.url));
const viewer = toNodeListener(createViewer(new HelpEngine(help), { basePath: "/manual" }));
const page = readFileSync(new URL("index.html", import.meta.url));

const server = createServer((request, response) => {
  if (request.url.startsWith("/manual")) viewer(request, response);
  else response.writeHead(200, { "Content-Type": "text/html; charset=utf-8" }).end(page);
});
server.listen(Number(process.env.PORT ?? 3000), "127.0.0.1", () => {
  console.log(`Open http://127.0.0.1:${server.address().port}/`);
});
