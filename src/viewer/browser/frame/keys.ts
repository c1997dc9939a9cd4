import { shortcutOf } from "../messages.ts";
import { send } from "./channel.ts";

/** By then, a box that has not taken the focus never will. */
const HAND_OVER_MS = 2000;

/**
 * Tells the viewer of its shortcuts. It takes a moment to move the focus into its search box or index, and a quick
 * reader types on: those letters are sent after it.
 */
export function passOnKeys(): void {
  let handOver: { until: number; place: number } | undefined;
  for (const type of ["blur", "focus", "pointerdown"]) addEventListener(type, () => (handOver = undefined));
  addEventListener("keydown", (event) => {
    const { key, timeStamp } = event;
    if (handOver && timeStamp < handOver.until && key.length === 1 && !event.ctrlKey && !event.metaKey) {
      event.preventDefault();
      send({ qhelp: "typed", key, place: handOver.place++ });
      return;
    }
    const shortcut = shortcutOf(event);
    if (!shortcut) return;
    if (shortcut !== "escape") event.preventDefault();
    if (shortcut === "search" || shortcut === "index") handOver = { until: timeStamp + HAND_OVER_MS, place: 0 };
    send({ qhelp: "shortcut", shortcut });
  });
}
