import type { ScrollPosition } from "../messages.ts";
import { send } from "./channel.ts";

export function scrollerOf({ id }: ScrollPosition): Element | null {
  return id ? document.getElementById(id) : document.scrollingElement;
}

export function reportScrolling({ target }: Event): void {
  const scroller = target instanceof Element ? target : document.scrollingElement;
  const isMain = target === document || (scroller?.id && scroller.clientWidth > innerWidth / 2);
  if (!scroller || !isMain) return;
  send({ qhelp: "scrolled", position: { id: target === document ? "" : scroller.id, top: scroller.scrollTop } });
}
