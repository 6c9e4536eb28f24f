#!/usr/bin/env node
import { readFile } from "node:fs/promises";
import { fileURLToPath } from "node:url";
import { getSystemErrorMap } from "node:util";
import { version } from "../../package.json";
import { decodeText } from "../fs/encodings/text.ts";
import { messageOf } from "../machine/error-message.ts";
import type { Supervisor } from "../machine/supervisor.ts";
import { DownloadFolder } from "./download-folder.ts";
import { drive } from "./drive.ts";
import { readMailConfig } from "./mail/config.ts";
import { mailRoutes } from "./mail/routes.ts";
import { bootInNode } from "./node-machine.ts";
import { type Invocation, type MachineOptions, parseInvocation, USAGE } from "./options.ts";
import { mountFolder, mountRoutes } from "./real-folder.ts";
import { repl } from "./repl.ts";
import { serve } from "./serve.ts";
import { StandardTerminal } from "./terminal.ts";

/** This file runs as dist/host/hornet.js. */
const DIST = new URL("..", import.meta.url);

const terminal = new StandardTerminal();
const tell = (text: string): void => console.error(`hornet: ${text}`);
const desktop = new DownloadFolder(".", (path) => tell(`wrote ${path}`));

/** Boots a machine for `action`, and checkpoints its unsaved work when that is over. */
async function withMachine(options: MachineOptions, action: (supervisor: Supervisor) => Promise<void>): Promise<void> {
  const onTakenOver = (): void => {
    tell(`Another process has taken over ${options.disk}, with the unsaved work.`);
    process.exit(1);
  };
  const supervisor = await bootInNode(DIST, options.disk, { ...options, onNews: tell, onTakenOver });
  await action(supervisor).finally(() => supervisor.close());
}

async function evaluate(forms: readonly string[], supervisor: Supervisor): Promise<void> {
  for (const form of forms) {
    const values = await supervisor.use(
      (machine) => machine.evaluateOnTerminal(form, terminal),
      () => [],
    );
    terminal.freshLine();
    for (const value of values) terminal.write(`${value}\n`);
  }
}

async function run(file: string, options: MachineOptions): Promise<void> {
  const bytes = await readFile(file).catch((error: NodeJS.ErrnoException) => {
    throw new Error(`Cannot read ${file}: ${getSystemErrorMap().get(error.errno ?? 0)?.[1] ?? error.message}.`);
  });
  await withMachine(options, (supervisor) =>
    supervisor.use(
      (machine) => machine.loadOnTerminal(decodeText(bytes).text, file, terminal),
      () => {},
    ),
  );
}

async function perform(invocation: Invocation): Promise<void> {
  switch (invocation.command) {
    case "help":
      return console.log(USAGE);
    case "version":
      return console.log(version);
    case "serve": {
      const { port, mount, band, mail } = invocation;
      const routes = {
        ...(mount !== undefined && mountRoutes(await mountFolder(mount))),
        ...(mail !== undefined && mailRoutes(await readMailConfig(mail))),
      };
      const { url } = await serve(fileURLToPath(new URL("site", DIST)), port, routes);
      console.log(`Hornet is at ${url}${band === undefined ? "" : `?band=${encodeURIComponent(band)}`}`);
      return new Promise(() => {});
    }
    case "eval":
      return withMachine({ ...invocation.machine, desktop }, (supervisor) => evaluate(invocation.operands, supervisor));
    case "run":
      return run(invocation.operands[0], { ...invocation.machine, desktop });
    case "repl":
      return withMachine({ ...invocation.machine, desktop }, repl);
    case "drive":
      return withMachine(invocation.machine, drive);
    case "export":
      return (await import("./archive-commands.ts")).exportToFile(invocation.disk, invocation.file);
    case "import":
      return (await import("./archive-commands.ts")).importFromFile(invocation.disk, invocation.file);
  }
}

// Whoever was reading, such as `head`, has had enough.
process.stdout.on("error", (error: NodeJS.ErrnoException) => process.exit(error.code === "EPIPE" ? 0 : 1));

try {
  await perform(parseInvocation(process.argv.slice(2)));
} catch (error) {
  if (process.stdout.isTTY) terminal.freshLine();
  tell(messageOf(error));
  process.exitCode = 1;
}
// The machine's processes would go on for ever.
process.stdout.write("", () => process.stderr.write("", () => process.exit()));
