// The player's routes. The page can read an add-in's screen and press its keys, so no other site may reach them: the
// server listens on loopback only, and refuses a foreign Host (DNS rebinding) or Origin (a cross-site request).

import { createServer, type IncomingMessage, type Server, type ServerResponse } from "node:http";
import { reasonOf } from "../../project/disk.ts";
import { readBytes } from "../../project/files.ts";
import { InputError } from "../../vm/input-error.ts";
import { packagePath } from "../package-files.ts";
import type { Player } from "./player.ts";
import type { PlayerCommand } from "./protocol.ts";

export const LOOPBACK = "127.0.0.1";

const MAX_COMMAND_BYTES = 1024;
/** A page that has stopped reading is dropped; it reconnects by itself. */
const MAX_UNREAD_BYTES = 1 << 24;
const TEXT = "text/plain; charset=utf-8";

const HEADERS = {
  "Cache-Control": "no-store",
  "Content-Security-Policy": "default-src 'self'; img-src data:; base-uri 'none'; frame-ancestors 'none'",
  "Cross-Origin-Resource-Policy": "same-origin",
  "X-Content-Type-Options": "nosniff",
};

type Route = (player: Player, request: IncomingMessage, response: ServerResponse) => void | Promise<void>;

function reply(response: ServerResponse, status: number, type: string, body: string | Uint8Array): void {
  response.writeHead(status, { ...HEADERS, "Content-Type": type }).end(body);
}

function pageFile(name: string, type: string): Route {
  return (_player, _request, response) =>
    reply(response, 200, `${type}; charset=utf-8`, readBytes(packagePath(`dist/player/${name}`)));
}

function parseCommand(body: string): PlayerCommand {
  try {
    const { kind, step } = JSON.parse(body) as Record<string, unknown>;
    if (kind === "pause" || kind === "resume" || kind === "restart") return { kind };
    if (kind === "input" && typeof step === "string") return { kind, step };
  } catch {
    // Text that is no JSON object gets the same answer as any other unknown command.
  }
  throw new InputError("a command is pause, resume, restart, or input with a step");
}

const ROUTES: Readonly<Record<string, Route>> = {
  "GET /": pageFile("index.html", "text/html"),
  "GET /page.js": pageFile("page.js", "text/javascript"),
  "GET /page.css": pageFile("page.css", "text/css"),
  "GET /screen": (player, _, response) => reply(response, 200, "application/octet-stream", player.screen()?.data ?? ""),
  "GET /script": (player, _, response) => reply(response, 200, TEXT, player.script()),
  "GET /events": (player, _, response) => {
    response.writeHead(200, { ...HEADERS, "Content-Type": "text/event-stream" });
    const stop = player.listen((event) => {
      response.write(`data: ${JSON.stringify(event)}\n\n`);
      if (event.kind === "status" && response.writableLength > MAX_UNREAD_BYTES) response.destroy();
    });
    response.on("close", stop);
  },
  "POST /command": async (player, request, response) => {
    let body = "";
    for await (const chunk of request) {
      body += chunk;
      if (body.length > MAX_COMMAND_BYTES) throw new InputError("the command is too long");
    }
    player.handleCommand(parseCommand(body));
    reply(response, 200, TEXT, "");
  },
};

function isSameOrigin({ headers: { host, origin }, socket }: IncomingMessage): boolean {
  const isLocal = [LOOPBACK, "localhost"].some((name) => host === `${name}:${socket.localPort}`);
  return isLocal && (origin === undefined || origin === `http://${host}`);
}

async function handle(player: Player, request: IncomingMessage, response: ServerResponse): Promise<void> {
  const name = `${request.method} ${request.url?.split("?")[0]}`;
  try {
    if (!isSameOrigin(request)) reply(response, 403, TEXT, "only the player's own page may ask");
    else if (!Object.hasOwn(ROUTES, name)) reply(response, 404, TEXT, "there is nothing here");
    else await ROUTES[name](player, request, response);
  } catch (error) {
    reply(response, error instanceof InputError ? 400 : 500, TEXT, (error as Error).message);
  }
}

/** @param port 0 takes any free one. */
export function serve(player: Player, port: number): Promise<Server> {
  return new Promise((resolve, reject) => {
    const server = createServer((request, response) => void handle(player, request, response));
    server.on("error", (error) => reject(new InputError(`cannot listen on port ${port}: ${reasonOf(error)}`)));
    server.listen(port, LOOPBACK, () => resolve(server));
  });
}
