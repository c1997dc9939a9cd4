// What the server and the static site tell the page. The files of this folder run in Node and in browsers alike.

export type { SearchHit, SearchProgress, SearchResults, Snippet } from "../../engine/search/types.ts";

export interface Link {
  title: string;
  url: string;
}

export interface ContentsItem extends Link {
  children: ContentsItem[];
}

export interface FileInfo extends Link {
  /** Its media type. */
  type: string;
}

export type LookupKind = "keyword" | "identifier";

/** A `hidden` control can be shown by the reader; one that is `off` cannot. */
export type ControlState = "shown" | "hidden" | "off";

export interface Problem {
  severity: "warning" | "error";
  message: string;
  /** `file:line:column`, as far as it is known. */
  place?: string;
  hint?: string;
}

export interface Site {
  title: string;
  /** A `data:` URL. */
  icon?: string;
  homePage?: string;
  startPage?: string;
  /** Their namespaces. */
  manuals: string[];
  filters: string[];
  currentFilter: string;
  filterSelector: ControlState;
  addressBar: ControlState;
  /** By language; `default` stands for any other. */
  aboutMenuTexts: Record<string, string>;
  problems: Problem[];
  /** Only in a live preview. `revision` changes with every build that succeeds. */
  preview?: { revision: string; failed: boolean };
}

export interface About {
  /** HTML or plain text, by language. */
  texts: Record<string, string>;
  /** `data:` URLs, by the `src` that the texts use. */
  images: Record<string, string>;
  icon?: string;
  version: string;
}

export interface Failure {
  /** `suggestion` is the URL of a file with a name much like a missing one. */
  error: { message: string; hint?: string; suggestion?: string };
}

/** What some routes give, by their `apiAddress`. */
export type Answers = Record<string, unknown>;

export function apiAddress(route: string, parameters: Record<string, string> = {}): string {
  return `api/${route}?${new URLSearchParams(parameters)}`;
}
