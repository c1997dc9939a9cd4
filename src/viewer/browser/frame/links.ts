import { isOutermost, send } from "./channel.ts";

/** The viewer follows every link, so that it has the history and the address. */
export function followLink(event: MouseEvent): void {
  const link = event.composedPath().find((node) => node instanceof Element && node.matches("a[*|href], area[href]"));
  if (!(link instanceof Element) || event.defaultPrevented || event.button > 1) return;
  const written = link.getAttribute("href") ?? link.getAttribute("xlink:href") ?? "";
  if (/^\s*(javascript|data|blob):/i.test(written) || !URL.canParse(written, document.baseURI)) return;
  const { href, origin } = new URL(written, document.baseURI);
  const target = link.getAttribute("target") || document.querySelector("base")?.target || "_self";
  const staysInItsFrame = target === "_self" ? !isOutermost : !target.startsWith("_") && hasFrame(target);
  if (staysInItsFrame && origin === new URL(location.href).origin) return;
  event.preventDefault();
  send({ qhelp: "navigate", href, newTab: event.button === 1 || event.ctrlKey || event.metaKey || event.shiftKey });
}

function hasFrame(name: string): boolean {
  return !isOutermost || document.querySelector(`:is(iframe, frame)[name="${CSS.escape(name)}"]`) !== null;
}
