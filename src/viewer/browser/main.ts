/*! Includes Preact (c) Jason Miller and Preact Signals (c) Preact Team, both under the MIT License. */
import "../../../assets/viewer/viewer.css";
import { h, render } from "preact";
import { App } from "./components/app.tsx";
import { followBuilds } from "./live.ts";
import { ServerSource } from "./sources/server.ts";
import { StaticSource } from "./sources/static.ts";
import { Viewer } from "./viewer.ts";

const root = document.getElementById("app") ?? document.body;
const { answers } = root.dataset;
const source = answers ? new ServerSource(JSON.parse(answers)) : new StaticSource();
try {
  const viewer = new Viewer(source, await source.site());
  render(h(App, { viewer }), root);
  if (viewer.site.value.preview) followBuilds(viewer);
} catch (error) {
  const message = `The documentation could not be loaded. ${error instanceof Error ? error.message : error}`;
  render(h("p", { class: "fatal", role: "alert" }, message), root);
}
