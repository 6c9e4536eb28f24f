import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { request } from "node:http";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { buffer } from "node:stream/consumers";
import { afterAll, beforeAll, expect, test } from "vitest";
import { serve, type Site } from "../../src/host/serve.ts";
import { packMessage, TOKEN_HEADER, unpackMessage } from "../../src/machine/routes.ts";

const folder = mkdtempSync(join(tmpdir(), "hornet-guard-"));
let site: Site;
let token: string;
let calls = 0;

function ask(route: string, headers: object, body = packMessage(null), method = "POST") {
  const all = { origin: new URL(site.url).origin, [TOKEN_HEADER]: token, "content-length": body.length, ...headers };
  const given = Object.fromEntries(Object.entries(all).filter(([, value]) => value !== undefined));
  return new Promise<{ status?: number; body: Buffer }>((resolve, reject) => {
    request(`${site.url}api/${route}`, { method, headers: given }, async (response) =>
      resolve({ status: response.statusCode, body: await buffer(response) }),
    )
      .on("error", reject)
      .end(body);
  });
}

beforeAll(async () => {
  writeFileSync(join(folder, "index.html"), "");
  site = await serve(folder, 0, {
    echo: async (sent) => (calls++, sent),
    fail: () => Promise.reject(Object.assign(new Error("Full."), { name: "StoreError", reason: "full" })),
  });
  ({ token } = (unpackMessage((await ask("handshake", {})).body) as { answer: { token: string } }).answer);
});
afterAll(() => {
  site.close();
  rmSync(folder, { recursive: true });
});

test("the page's own requests are answered, with bytes and errors whole", async () => {
  const sent = { text: "≠", parts: [new Uint8Array([0, 255]), { more: new Uint8Array(0) }] };
  expect(unpackMessage((await ask("echo", {}, packMessage(sent))).body)).toEqual({ answer: sent });
  const failure = { name: "StoreError", message: "Full.", reason: "full" };
  expect(unpackMessage((await ask("fail", {})).body)).toEqual({ failure });
  expect(unpackMessage((await ask("constructor", {})).body)).toMatchObject({ failure: { name: "NoSuchRoute" } });
  expect(unpackMessage((await ask("echo", {}, new Uint8Array(2))).body)).toHaveProperty("failure");
});

test.each([
  ["no token", "echo", { [TOKEN_HEADER]: undefined }, "POST", 401],
  ["a wrong token", "echo", { [TOKEN_HEADER]: "0".repeat(64) }, "POST", 401],
  ["no origin", "echo", { origin: undefined }, "POST", 403],
  ["another origin", "echo", { origin: "http://other.test" }, "POST", 403],
  ["another origin's handshake", "handshake", { origin: "null" }, "POST", 403],
  ["another name for this computer", "handshake", { host: "other.test", origin: "http://other.test" }, "POST", 403],
  ["another method", "echo", {}, "PUT", 405],
])("%s is refused", async (_name, route, headers, method, status) => {
  const before = calls;
  const answer = await ask(route, headers, undefined, method);
  expect([answer.status, calls]).toEqual([status, before]);
  expect(answer.body.toString()).not.toContain(token);
});
