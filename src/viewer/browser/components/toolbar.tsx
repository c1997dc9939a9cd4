import type { JSX } from "preact";
import { fileKey, toHelpUrl } from "../../common/urls.ts";
import { MOST_MARKS } from "../messages.ts";
import { leadsToFile, trailOf } from "../outline.ts";
import { titleOf } from "../views.ts";
import { IconButton, onPlainClick, type ViewerProps } from "./parts.tsx";

export function Toolbar({ viewer }: ViewerProps): JSX.Element {
  const { visits, preferences } = viewer;
  const link = viewer.currentLink();
  const [previous, next] = [viewer.neighbour(-1), viewer.neighbour(1)];
  return (
    <div class={`toolbar ${viewer.frame.isLoading.value ? "loading" : ""}`}>
      <IconButton icon="back" label="Back" disabled={!visits.canGoBack.value} onClick={() => history.back()} />
      <IconButton
        icon="forward"
        label="Forward"
        disabled={!visits.canGoForward.value}
        onClick={() => history.forward()}
      />
      {viewer.layout.showsAddressBar.value ? <AddressBar viewer={viewer} /> : <Breadcrumbs viewer={viewer} />}
      <IconButton
        icon="left"
        label="Previous page"
        title={previous && `Previous: ${previous.title}`}
        disabled={!previous}
        onClick={() => viewer.run("previous")}
      />
      <IconButton
        icon="right"
        label="Next page"
        title={next && `Next: ${next.title}`}
        disabled={!next}
        onClick={() => viewer.run("next")}
      />
      <IconButton
        icon="bookmark"
        label="Bookmark this page"
        disabled={!link}
        aria-pressed={link !== undefined && preferences.isBookmarked(link.url)}
        onClick={() => link && preferences.toggleBookmark(link)}
      />
      <IconButton icon="print" label="Print" class="wide-only" onClick={() => viewer.run("print")} />
    </div>
  );
}

function Breadcrumbs({ viewer }: ViewerProps): JSX.Element {
  const view = viewer.view.value;
  const entry = viewer.entry.value;
  const trail = "file" in view && entry && fileKey(entry.url) === fileKey(view.file.url) ? trailOf(entry) : [];
  return (
    <nav class="breadcrumbs" aria-label="Breadcrumbs">
      <ol>
        {trail.slice(0, -1).map((step) => (
          <li key={step.id}>
            {leadsToFile(step) ? (
              <a href={viewer.href({ page: step.url })} onClick={onPlainClick(() => viewer.goToEntry(step))}>
                {step.title}
              </a>
            ) : (
              step.title
            )}
          </li>
        ))}
        <li aria-current="page">{trail.at(-1)?.title ?? titleOf(view)}</li>
      </ol>
    </nav>
  );
}

function AddressBar({ viewer }: ViewerProps): JSX.Element {
  const url = viewer.currentLink()?.url ?? "";
  const onKeyDown = ({ key, currentTarget }: KeyboardEvent & { currentTarget: HTMLInputElement }): void => {
    if (key === "Enter" && currentTarget.value.trim()) viewer.go({ page: toHelpUrl(currentTarget.value.trim()) });
  };
  return (
    <div class="field address">
      <input key={url} type="text" aria-label="Address" spellcheck={false} defaultValue={url} onKeyDown={onKeyDown} />
    </div>
  );
}

/** Steps through the words of a search in the open page. */
export function MarkBar({ viewer }: ViewerProps): JSX.Element | null {
  const { current, total } = viewer.frame.marks.value;
  if (total === 0) return null;
  const all = total < MOST_MARKS ? total : `${total}+`;
  return (
    <div class="mark-bar">
      <span role="status">{current > 0 ? `${current} of ${all}` : `${all} ${total > 1 ? "matches" : "match"}`}</span>
      <IconButton icon="up" label="Previous match" onClick={() => viewer.run("previous-mark")} />
      <IconButton icon="down" label="Next match" onClick={() => viewer.run("next-mark")} />
      <IconButton icon="close" label="Clear the marks" onClick={() => viewer.clearMarks()} />
    </div>
  );
}
