import type { Viewer } from "./viewer.ts";

/** Keeps a preview up to date. A hidden tab lets go: browsers allow only six connections to one server. */
export function followBuilds(viewer: Viewer): void {
  let events: EventSource | undefined;
  const connect = (): void => {
    events?.close();
    if (document.hidden) return;
    events = new EventSource("api/events");
    events.onerror = () => {
      viewer.isOffline.value = true;
    };
    events.onmessage = () => {
      viewer.isOffline.value = false;
      void viewer.refresh();
    };
  };
  document.addEventListener("visibilitychange", connect);
  connect();
}
