/** The row that a key moves to in a list, if it moves at all. */
export function rowAfterKey(key: string, row: number, count: number): number | undefined {
  const by = { ArrowDown: 1, ArrowUp: -1, PageDown: 12, PageUp: -12 }[key];
  return by === undefined ? undefined : Math.max(0, Math.min(count - 1, row + by));
}

/** Lets the arrow keys move through the links of a list. */
export function moveThroughLinks(event: KeyboardEvent & { currentTarget: Element }): void {
  const links = [...event.currentTarget.querySelectorAll("a")];
  const row = rowAfterKey(event.key, links.indexOf(event.target as HTMLAnchorElement), links.length);
  if (row === undefined) return;
  event.preventDefault();
  links[row]?.focus();
}
