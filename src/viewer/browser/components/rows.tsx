import type { ComponentChild, HTMLAttributes, JSX } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";

/** Rows drawn beyond each edge, so that fast scrolling shows no gap. */
const SPARE_ROWS = 20;
const ROW_HEIGHT = matchMedia("(pointer: coarse)").matches ? 40 : 30;

interface RowsProps extends HTMLAttributes<HTMLDivElement> {
  count: number;
  /** Kept in view, and always drawn, since a screen reader is pointed at it. */
  active: number;
  /** When this changes, the active row is brought into view again. */
  anchor: unknown;
  row(index: number, style: Record<string, string>): ComponentChild;
}

/** A list of any length, of which only the rows in view exist. */
export function Rows({ count, active, anchor, row, ...rest }: RowsProps): JSX.Element {
  const list = useRef<HTMLDivElement>(null);
  const [firstInView, setFirstInView] = useState(0);
  const measure = (): void => setFirstInView(Math.floor((list.current?.scrollTop ?? 0) / ROW_HEIGHT));
  useLayoutEffect(() => {
    const element = list.current;
    if (!element || active < 0) return;
    const top = active * ROW_HEIGHT;
    const { scrollTop, clientHeight } = element;
    const least = top + 1.5 * ROW_HEIGHT - clientHeight;
    const isFar = top < scrollTop - 2 * ROW_HEIGHT || least > scrollTop + 2 * ROW_HEIGHT;
    element.scrollTop = isFar ? top - clientHeight / 3 : Math.max(least, Math.min(top, scrollTop));
    measure();
  }, [anchor, active < 0]);

  const end = Math.min(count, firstInView + Math.ceil(innerHeight / ROW_HEIGHT) + SPARE_ROWS);
  const start = Math.max(0, Math.min(end, firstInView) - SPARE_ROWS);
  const drawn = Array.from({ length: end - start }, (_, place) => start + place);
  if (active >= 0 && active < start) drawn.unshift(active);
  if (active >= end && active < count) drawn.push(active);
  return (
    <div class="rows" ref={list} onScroll={measure} {...rest}>
      <div role="presentation" style={{ height: `${count * ROW_HEIGHT}px`, "--row": `${ROW_HEIGHT}px` }}>
        {drawn.map((index) => row(index, { top: `${index * ROW_HEIGHT}px` }))}
      </div>
    </div>
  );
}
