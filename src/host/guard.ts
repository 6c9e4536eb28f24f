// Routes reach the user's files and mail, so only the page that this server serves may call them.
import { randomBytes, timingSafeEqual } from "node:crypto";
import type { IncomingMessage, ServerResponse } from "node:http";
import { buffer } from "node:stream/consumers";
import { messageOf } from "../machine/error-message.ts";
import {
  callDirectly,
  type Failure,
  type Handshake,
  HANDSHAKE_ROUTE,
  packMessage,
  type Reply,
  ROUTE_PREFIX,
  type Routes,
  TOKEN_HEADER,
  unpackMessage,
} from "../machine/routes.ts";

/** The largest file, and room for what is said about it. */
const MAX_REQUEST_BYTES = 257 * 2 ** 20;
/** Any other name could be one that another site has pointed at this computer. */
const LOOPBACK_HOST = /^(127\.0\.0\.1|localhost)(:\d+)?$/;

type Refusal = readonly [status: number, why: string];

function isToken(given: unknown, token: string): boolean {
  const [a, b] = [Buffer.from(String(given)), Buffer.from(token)];
  return a.length === b.length && timingSafeEqual(a, b);
}

function refusalOf({ method, headers }: IncomingMessage, token: string | undefined): Refusal | undefined {
  const { host = "", origin } = headers;
  if (!LOOPBACK_HOST.test(host)) return [403, "The request is not addressed to this computer."];
  if (origin !== `http://${host}`) return [403, "Only Hornet's own page may ask this."];
  if (method !== "POST") return [405, "Only POST is answered here."];
  if (token !== undefined && !isToken(headers[TOKEN_HEADER], token)) return [401, "The token is missing or old."];
  if (!(Number(headers["content-length"]) <= MAX_REQUEST_BYTES)) return [413, "The request is too long."];
  return undefined;
}

function failureOf(error: unknown): Failure {
  const { name = "Error", reason } = Object(error) as Partial<Failure>;
  return { name, message: messageOf(error), reason: typeof reason === "string" ? reason : undefined };
}

/** Answers the requests under `ROUTE_PREFIX`. The token is new for each server. */
export function guardRoutes(routes: Routes): (request: IncomingMessage, response: ServerResponse) => Promise<void> {
  const handshake: Handshake = { token: randomBytes(32).toString("hex"), routes: Object.keys(routes) };
  const call = callDirectly({ ...routes, [HANDSHAKE_ROUTE]: async () => handshake });

  async function replyTo(name: string, request: IncomingMessage): Promise<Reply> {
    try {
      return { answer: await call(name, unpackMessage(await buffer(request))) };
    } catch (error) {
      return { failure: failureOf(error) };
    }
  }

  return async (request, response) => {
    const name = (request.url as string).slice(ROUTE_PREFIX.length + 1);
    const refusal = refusalOf(request, name === HANDSHAKE_ROUTE ? undefined : handshake.token);
    response.setHeader("Cache-Control", "no-store").setHeader("X-Content-Type-Options", "nosniff");
    if (refusal) {
      response.writeHead(refusal[0], { "Content-Type": "text/plain", Connection: "close" }).end(refusal[1]);
    } else {
      const reply = packMessage(await replyTo(name, request));
      response.writeHead(200, { "Content-Type": "application/octet-stream" }).end(reply);
    }
  };
}
