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

/** A page that scrolls an element, as Doxygen's tree view does, would ignore these keys until it is clicked. */
export function aimScrollingKey({ key, target }: KeyboardEvent): void {
  const isScrollingKey = /^(Arrow(Up|Down)|Page(Up|Down)|Home|End| )$/.test(key);
  if (!isScrollingKey || target !== document.body || document.documentElement.scrollHeight > innerHeight) return;
  const scrolls = (element: Element): boolean =>
    element.scrollHeight > element.clientHeight && /auto|scroll/.test(getComputedStyle(element).overflowY);
  // Navigation is usually on the left.
  const scroller = document.elementsFromPoint(0.7 * innerWidth, innerHeight / 2).findLast(scrolls);
  if (!(scroller instanceof HTMLElement)) return;
  scroller.tabIndex = 0;
  scroller.style.outline = "0";
  scroller.focus({ preventScroll: true });
}
