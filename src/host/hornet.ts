#!/usr/bin/env node
import { readFile } from "node:fs/promises";
import { fileURLToPath } from "node:url";
import { getSystemErrorMap } from "node:util";
import { version } from "../../package.json";
import { decodeText } from "../fs/encodings/text.ts";
import { messageOf } from "../machine/error-message.ts";
import { DownloadFolder } from "./download-folder.ts";
import { drive } from "./drive.ts";
import { readMailConfig } from "./mail/config.ts";
import { mailRoutes } from "./mail/routes.ts";
import { bootInNode } from "./node-machine.ts";
import { type Invocation, parseInvocation, USAGE } from "./options.ts";
import { repl } from "./repl.ts";
import { serve } from "./serve.ts";
import { StandardTerminal } from "./terminal.ts";

/** This file runs as dist/host/hornet.js. */
const DIST = new URL("..", import.meta.url);

const terminal = new StandardTerminal();
const desktop = new DownloadFolder(".", (path) => console.error(`hornet: wrote ${path}`));

async function evaluate(forms: readonly string[], disk?: string): Promise<void> {
  const supervisor = await bootInNode(DIST, disk, desktop);
  for (const form of forms) {
    const values = await supervisor.use((machine) => machine.evaluateOnTerminal(form, terminal));
    terminal.freshLine();
    for (const value of values) terminal.write(`${value}\n`);
  }
}

async function run(file: string, disk?: string): Promise<void> {
  const bytes = await readFile(file).catch((error: NodeJS.ErrnoException) => {
    throw new Error(`Cannot read ${file}: ${getSystemErrorMap().get(error.errno ?? 0)?.[1] ?? error.message}.`);
  });
  const supervisor = await bootInNode(DIST, disk, desktop);
  await supervisor.use((machine) => machine.loadOnTerminal(decodeText(bytes).text, file, terminal));
}

async function perform(invocation: Invocation): Promise<void> {
  switch (invocation.command) {
    case "help":
      return console.log(USAGE);
    case "version":
      return console.log(version);
    case "serve": {
      const routes = invocation.mail ? mailRoutes(await readMailConfig(invocation.mail)) : {};
      const { url } = await serve(fileURLToPath(new URL("site", DIST)), invocation.port, routes);
      console.log(`Hornet is at ${url}`);
      return new Promise(() => {});
    }
    case "eval":
      return evaluate(invocation.operands, invocation.disk);
    case "run":
      return run(invocation.operands[0], invocation.disk);
    case "repl":
      return repl(await bootInNode(DIST, invocation.disk, desktop));
    case "drive":
      return drive(await bootInNode(DIST, invocation.disk));
  }
}

// Whoever was reading, such as `head`, has had enough.
process.stdout.on("error", (error: NodeJS.ErrnoException) => process.exit(error.code === "EPIPE" ? 0 : 1));

try {
  await perform(parseInvocation(process.argv.slice(2)));
} catch (error) {
  if (process.stdout.isTTY) terminal.freshLine();
  console.error(`hornet: ${messageOf(error)}`);
  process.exitCode = 1;
}
// The machine's processes would go on for ever.
process.stdout.write("", () => process.stderr.write("", () => process.exit()));
