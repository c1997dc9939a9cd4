import type { JSX } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import type { FileInfo, Link } from "../../common/api.ts";
import { partsOf } from "../../common/urls.ts";
import { leadsToFile } from "../outline.ts";
import { hitAddress, statusOf, useSearch } from "../search.ts";
import { fileName } from "../views.ts";
import { Icon } from "./icons.tsx";
import { LinkList } from "./link-list.tsx";
import { moveThroughLinks } from "./list-keys.ts";
import { Marked, MODIFIER, placeOf, type ViewerProps, ViewLink } from "./parts.tsx";

const HITS_A_PAGE = 20;
const TOPICS_AT_A_GLANCE = 8;

/** Every view but a manual's own page. */
export function Screen({ viewer }: ViewerProps): JSX.Element | null {
  const view = viewer.view.value;
  const screen = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    // A list that has found the reader's last choice again has placed the screen and the focus.
    if (viewer.visits.position?.choice && screen.current?.querySelector("a:focus")) return;
    screen.current?.scrollTo(0, 0);
    const choice = view.kind === "topics" ? screen.current?.querySelector<HTMLElement>("input, a") : undefined;
    if (choice) choice.focus();
    else if (document.activeElement === document.body) screen.current?.focus();
  }, [view]);
  if (view.kind === "page" || view.kind === "blank") return null;
  return (
    // biome-ignore lint/a11y/noStaticElementInteractions: the keys only move between the links inside
    <div
      id="view"
      class="screen"
      ref={screen}
      tabIndex={-1}
      onKeyDown={(event) => isArrow(event) && moveThroughLinks(event)}
    >
      {view.kind === "library" && <Library viewer={viewer} />}
      {view.kind === "topics" && <Topics key={view.name} viewer={viewer} {...view} />}
      {view.kind === "download" && <Download viewer={viewer} file={view.file} />}
      {view.kind === "search" && (
        <>
          <h1>Results for “{view.query}”</h1>
          <Results key={view.query} viewer={viewer} query={view.query} />
        </>
      )}
      {view.kind === "failure" && (
        <>
          <h1>{view.heading}</h1>
          <p class="lead" role="alert">
            {view.message}{" "}
            {view.suggestion ? (
              <ViewLink viewer={viewer} to={{ page: view.suggestion }}>
                {view.hint}
              </ViewLink>
            ) : (
              view.hint
            )}
          </p>
          {view.query && <h2>Pages that mention “{view.query}”</h2>}
          {view.query && <Results key={view.query} viewer={viewer} query={view.query} />}
        </>
      )}
    </div>
  );
}

function isArrow({ key }: KeyboardEvent): boolean {
  return key.startsWith("Arrow");
}

function Library({ viewer }: ViewerProps): JSX.Element {
  const roots = viewer.outline.value.value?.roots ?? [];
  return (
    <>
      <h1>{viewer.site.value.title}</h1>
      <p class="lead">
        Choose a manual
        <span class="wide-only">
          , or press <kbd>/</kbd> or <kbd>{MODIFIER} K</kbd> to search them all
        </span>
        .
      </p>
      <LinkList viewer={viewer} class="cards">
        {roots.map((root) => {
          const { url } = [root, ...root.children].find(leadsToFile) ?? root;
          return (
            <li key={root.id}>
              <ViewLink viewer={viewer} to={{ page: url }}>
                <Icon name="book" />
                <span class="text">
                  <strong class="label">{root.title}</strong>
                  <span class="place">{partsOf(url).namespace}</span>
                </span>
              </ViewLink>
            </li>
          );
        })}
      </LinkList>
    </>
  );
}

function Topics({ viewer, name, links }: ViewerProps & { name: string; links: Link[] }): JSX.Element {
  const [text, setText] = useState("");
  const shown = links.filter(({ title }) => title.toLowerCase().includes(text.trim().toLowerCase()));
  return (
    <>
      <h1>{name}</h1>
      <p class="lead">Choose one of {links.length} topics.</p>
      {links.length > TOPICS_AT_A_GLANCE && (
        <label class="field">
          <Icon name="search" />
          <input
            type="text"
            aria-label="Filter the topics"
            placeholder="Filter the topics"
            onInput={({ currentTarget }) => setText(currentTarget.value)}
            onKeyDown={({ key }) => key === "Enter" && shown[0] && viewer.go({ page: shown[0].url })}
          />
        </label>
      )}
      <LinkList viewer={viewer} class="hits" aria-label="Topics">
        {shown.map(({ title, url }) => (
          <li key={url}>
            <ViewLink viewer={viewer} to={{ page: url }}>
              <strong>{title}</strong>
              <span class="place">{placeOf(url)}</span>
            </ViewLink>
          </li>
        ))}
      </LinkList>
    </>
  );
}

function Download({ viewer, file }: ViewerProps & { file: FileInfo }): JSX.Element {
  const name = fileName(file.url);
  const href = viewer.source.href(file);
  return (
    <>
      <h1>{name}</h1>
      <p class="lead">This file is not a page.</p>
      <p class="actions">
        {file.type === "application/pdf" && (
          <a class="button" href={href} target="_blank" rel="noopener">
            Open in a new tab
          </a>
        )}
        <a class="button" href={href} download={name}>
          Download
        </a>
      </p>
    </>
  );
}

function Results({ viewer, query }: ViewerProps & { query: string }): JSX.Element {
  const [count, setCount] = useState(Math.max(HITS_A_PAGE, viewer.visits.position?.choice?.among ?? 0));
  const search = useSearch(viewer, query, count);
  const { total, hits } = search;
  const filter = viewer.filter.value;
  const found = total === 1 ? "1 page matches" : `${total ? total.toLocaleString("en") : "No"} pages match`;
  return (
    <>
      <p class="lead" role="status">
        {statusOf(search) ?? `${found}${filter && ` under the filter “${filter}”`}.`}
      </p>
      <LinkList viewer={viewer} class="hits" aria-label="Results">
        {hits.map((hit) => (
          <li key={hit.url}>
            <ViewLink viewer={viewer} to={hitAddress(hit, query)}>
              <strong>{hit.title}</strong>
              <span class="place">{placeOf(hit.url)}</span>
              <span class="snippet">
                <Marked {...hit.snippet} />
              </span>
            </ViewLink>
          </li>
        ))}
      </LinkList>
      {hits.length < total && (
        <button type="button" class="button" onClick={() => setCount(hits.length + HITS_A_PAGE)}>
          Show more
        </button>
      )}
    </>
  );
}
