import type { HTMLAttributes, JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import type { ViewerProps } from "./parts.tsx";

/** A screen's list of links. A reader who comes back to it finds it as it was, with the focus on the link they took. */
export function LinkList({ viewer, ...rest }: ViewerProps & HTMLAttributes<HTMLUListElement>): JSX.Element {
  const list = useRef<HTMLUListElement>(null);
  const toRestore = useRef(viewer.visits.position);
  const links = (): HTMLAnchorElement[] => [...(list.current?.querySelectorAll("a") ?? [])];
  const screen = (): Element | null | undefined => list.current?.closest(".screen");
  // The link may come with a later rendering.
  useLayoutEffect(() => {
    const position = toRestore.current;
    const link = position && links().find(({ href }) => href === position.choice?.href);
    if (!link) return;
    toRestore.current = undefined;
    screen()?.scrollTo(0, position.top);
    link.focus();
  });
  const remember = ({ target }: MouseEvent): void => {
    const href = (target as Element).closest("a")?.href;
    if (href)
      viewer.visits.position = { id: "", top: screen()?.scrollTop ?? 0, choice: { href, among: links().length } };
  };
  return <ul ref={list} onClickCapture={remember} {...rest} />;
}
