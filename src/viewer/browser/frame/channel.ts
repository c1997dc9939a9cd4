import { FRAME_NAME, type PageMessage } from "../messages.ts";

/** False in a frame within a page, whose messages that page passes on. */
export const isOutermost = window.name === FRAME_NAME;

export function send(message: PageMessage): void {
  parent.postMessage(message, "*");
}
