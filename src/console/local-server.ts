// Calls the routes of `hornet serve`, from the page or its worker.
import {
  type CallRoute,
  errorFrom,
  type Handshake,
  HANDSHAKE_ROUTE,
  noSuchRoute,
  packMessage,
  type Reply,
  ROUTE_PREFIX,
  TOKEN_HEADER,
  unpackMessage,
} from "../machine/routes.ts";

const NO_SERVER: Handshake = { token: "", routes: [] };
const OLD_TOKEN = 401;

let handshake = NO_SERVER;

function post(name: string, request: unknown): Promise<Response> {
  const options = { method: "POST", headers: { [TOKEN_HEADER]: handshake.token }, body: packMessage(request) };
  return fetch(`${location.origin}/${ROUTE_PREFIX}${name}`, options).catch(() => {
    throw new Error(`The server at ${location.origin} does not answer. Is "hornet serve" still running?`);
  });
}

async function answerIn(response: Response): Promise<unknown> {
  if (!response.ok) throw new Error(`The server refused (status ${response.status}). ${await response.text()}`);
  const reply = unpackMessage(new Uint8Array(await response.arrayBuffer())) as Reply;
  if ("failure" in reply) throw errorFrom(reply.failure);
  return reply.answer;
}

/** Whatever else serves the site does not know the handshake. */
async function shakeHands(): Promise<void> {
  if (!["127.0.0.1", "localhost"].includes(location.hostname)) return;
  handshake = (await answerIn(await post(HANDSHAKE_ROUTE, null)).catch(() => NO_SERVER)) as Handshake;
}

/** The names of the server's routes: none on a static host, or offline. */
export async function serverRoutes(): Promise<readonly string[]> {
  await shakeHands().catch(() => (handshake = NO_SERVER));
  return handshake.routes;
}

export const callServer: CallRoute = async (name, request) => {
  if (!handshake.routes.includes(name)) await shakeHands();
  if (!handshake.routes.includes(name)) throw noSuchRoute(name);
  const response = await post(name, request);
  if (response.status !== OLD_TOKEN) return answerIn(response);
  // The server has been started again.
  await shakeHands();
  return answerIn(await post(name, request));
};
