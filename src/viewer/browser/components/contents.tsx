import type { JSX } from "preact";
import { useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import { type Entry, leadsToFile, trailOf } from "../outline.ts";
import { Icon } from "./icons.tsx";
import { rowAfterKey } from "./list-keys.ts";
import { onPlainClick, type ViewerProps } from "./parts.tsx";
import { Rows } from "./rows.tsx";

const TYPE_AHEAD_MS = 700;

/** The contents, as a tree that follows the open page. */
export function Contents({ viewer, isShown }: ViewerProps & { isShown: boolean }): JSX.Element {
  const { value: outline, failure } = viewer.outline.value;
  const current = viewer.entry.value;
  const [open, setOpen] = useState<ReadonlySet<string>>(new Set());
  const [cursorId, setCursorId] = useState<string>();
  const typed = useRef({ text: "", at: 0 });
  const rows = useMemo(() => outline?.visible(open) ?? [], [outline, open]);
  const cursor = rows.findIndex(({ id }) => id === cursorId);

  const expand = (entries: Entry[]): void => setOpen((last) => new Set([...last, ...entries.map(({ id }) => id)]));
  const toggle = (entry: Entry): void => {
    if (open.has(entry.id)) setOpen(new Set([...open].filter((id) => id !== entry.id)));
    else expand([entry]);
    setCursorId(entry.id);
  };
  const activate = (entry: Entry): void => {
    if (!leadsToFile(entry) || entry === current) toggle(entry);
    if (leadsToFile(entry)) viewer.goToEntry(entry);
    setCursorId(entry.id);
  };
  useLayoutEffect(() => {
    if (outline?.roots.length === 1) expand(outline.roots);
  }, [outline?.roots[0]?.id]);
  useLayoutEffect(() => {
    expand(trailOf(current));
    if (current) setCursorId(current.id);
  }, [current?.id]);

  const typeAhead = ({ key, timeStamp }: KeyboardEvent): Entry | undefined => {
    const text = (timeStamp - typed.current.at < TYPE_AHEAD_MS ? typed.current.text : "") + key.toLowerCase();
    typed.current = { text, at: timeStamp };
    const from = Math.max(0, cursor + (text.length === 1 ? 1 : 0));
    return [...rows.slice(from), ...rows].find(({ title }) => title.toLowerCase().startsWith(text));
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const { key } = event;
    const entry = rows[cursor] ?? rows[0];
    if (!entry || event.ctrlKey || event.metaKey || event.altKey) return;
    const isOpen = open.has(entry.id) && entry.children.length > 0;
    const moveTo = (target: Entry | undefined): void => setCursorId((target ?? entry).id);
    const row = rowAfterKey(key, cursor, rows.length);
    if (row !== undefined) moveTo(rows[row]);
    else if (key === "Home" || key === "End") moveTo(rows.at(key === "Home" ? 0 : -1));
    else if (key === "ArrowRight") isOpen ? moveTo(entry.children[0]) : expand([entry]);
    else if (key === "ArrowLeft") isOpen ? toggle(entry) : moveTo(entry.parent);
    else if (key === "Enter" || key === " ") activate(entry);
    else if (/^[\p{L}\p{N}]$/u.test(key)) moveTo(typeAhead(event));
    else return;
    event.preventDefault();
  };

  if (!outline) return <p class="empty">{failure}</p>;
  if (rows.length === 0)
    return <p class="empty">There are no contents{viewer.filter.value && " under this filter"}.</p>;
  const row = (index: number, style: Record<string, string>): JSX.Element | undefined => {
    const entry = rows[index];
    if (!entry) return undefined;
    const isParent = entry.children.length > 0;
    const onClick = (event: MouseEvent): void => {
      const isOnArrow = isParent && (event.target as Element).closest(".twisty") !== null;
      onPlainClick(() => (isOnArrow ? toggle(entry) : activate(entry)))(event);
    };
    return (
      <a
        key={entry.id}
        id={`entry-${index}`}
        role="treeitem"
        class={`row ${index === cursor ? "cursor" : ""}`}
        style={{ ...style, "--level": String(entry.level - 1) }}
        href={viewer.href({ page: entry.url })}
        title={entry.title}
        tabIndex={-1}
        aria-level={entry.level}
        aria-posinset={entry.position}
        aria-setsize={(entry.parent?.children ?? outline.roots).length}
        aria-expanded={isParent ? open.has(entry.id) : undefined}
        aria-selected={entry.id === current?.id}
        onClick={onClick}
      >
        <span class="twisty">{isParent && <Icon name="right" />}</span>
        <span class="label">{entry.title || "Untitled"}</span>
      </a>
    );
  };
  return (
    <Rows
      role="tree"
      aria-label="Contents"
      aria-activedescendant={cursor < 0 ? undefined : `entry-${cursor}`}
      tabIndex={0}
      data-entrance
      count={rows.length}
      active={cursor}
      anchor={`${isShown}${cursorId}`}
      row={row}
      onKeyDown={onKeyDown}
      // A row that is scrolled away ceases to exist, and must not take the focus with it.
      onFocusIn={({ currentTarget }) => currentTarget.focus({ preventScroll: true })}
    />
  );
}
