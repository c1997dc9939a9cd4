import type { IncomingMessage, ServerResponse } from "node:http";
import type { ViewerHandler } from "./handler.ts";

export type NodeListener = (request: IncomingMessage, response: ServerResponse) => void;

/** Makes a handler fit `http.createServer`, Express and Connect. */
export function toNodeListener(handler: ViewerHandler): NodeListener {
  return (incoming, outgoing) => {
    const gone = new AbortController();
    outgoing.once("close", () => outgoing.writableFinished || gone.abort());
    const request = toRequest(incoming, gone.signal);
    if (typeof request === "number") {
      sendText(outgoing, request, request === 405 ? "The viewer answers GET and HEAD." : "The request is malformed.");
      return;
    }
    handler(request)
      .then((response) => send(response, outgoing))
      .catch((error: unknown) => {
        console.error(error);
        if (outgoing.headersSent) outgoing.destroy();
        else sendText(outgoing, 500, "The viewer failed; the server's log has the cause.");
      });
  };
}

export function sendText(outgoing: ServerResponse, status: number, text: string): void {
  outgoing.writeHead(status, { "Content-Type": "text/plain; charset=utf-8", "X-Content-Type-Options": "nosniff" });
  outgoing.end(`${text}\n`);
}

/** A request that has no standard form gives the status to answer with. */
function toRequest(incoming: IncomingMessage & { originalUrl?: string }, signal: AbortSignal): Request | number {
  const { method = "GET", headers } = incoming;
  // Express cuts the mount path off `url`.
  const target = incoming.originalUrl ?? incoming.url ?? "";
  const host = headers.host ?? "localhost";
  if (method === "TRACE") return 405;
  if (!target.startsWith("/") || !/^[\w.:[\]-]+$/.test(host)) return 400;
  try {
    const scheme = "encrypted" in incoming.socket ? "https" : "http";
    const pairs = Object.entries(headers).map(([name, value]): [string, string] => [name, String(value)]);
    return new Request(`${scheme}://${host}${target}`, { method, signal, headers: pairs });
  } catch {
    return 400;
  }
}

async function send(response: Response, outgoing: ServerResponse): Promise<void> {
  outgoing.writeHead(response.status, [...response.headers].flat());
  const reader = response.body?.getReader();
  if (reader) {
    if (outgoing.destroyed) return reader.cancel();
    outgoing.once("close", () => reader.cancel().catch(() => {}));
    // The viewer's bodies are in memory already, so there is no point in waiting for the socket to drain.
    for (let part = await reader.read(); !part.done; part = await reader.read()) outgoing.write(part.value);
  }
  outgoing.end();
}
