import { parseArgs } from "node:util";
import type { NodeOptions } from "./node-machine.ts";
import { DEFAULT_PORT } from "./serve.ts";

export const USAGE = `Hornet, a Lisp Machine.

Usage:
  hornet [serve] [--port N]          Serve the machine to this computer's browser (port ${DEFAULT_PORT})
  hornet repl [--disk DIR]           Be a Lisp listener in this terminal
  hornet eval [--disk DIR] FORM...   Evaluate the forms and print the values of each
  hornet run [--disk DIR] FILE.lisp  Load a file of ZetaLisp
  hornet drive [--disk DIR]          Answer JSON steps, one a line, from standard input
  hornet export --disk DIR FILE.zip  Write the whole disk as a zip
  hornet import --disk DIR FILE.zip  Add the files of a zip to the disk
  hornet --help | --version

Options:
  --disk DIR     Keep the machine's files in DIR; without it they last until it exits
  --mount DIR    Show DIR as host HOST: (also for serve)
  --band NAME    Boot a saved band; HORNET is the system as shipped (also for serve)
  --mail CONFIG  With serve: ZMail uses the IMAP and SMTP account that the file CONFIG describes
  --take-over    Stop any other process that is using the disk, and go on with its unsaved work`;

export type MachineOptions = NodeOptions & { readonly disk?: string };

export type Invocation =
  | { readonly command: "help" | "version" }
  | {
      readonly command: "serve";
      readonly port: number;
      readonly mount?: string;
      readonly band?: string;
      readonly mail?: string;
    }
  | { readonly command: "export" | "import"; readonly disk: string; readonly file: string }
  | {
      readonly command: "eval" | "run" | "drive" | "repl";
      readonly operands: readonly string[];
      readonly machine: MachineOptions;
    };

const MACHINE = ["disk", "mount", "band", "take-over"];

const COMMANDS = {
  serve: { options: ["port", "mount", "band", "mail"], least: 0, most: 0, takes: "no operands" },
  eval: { options: MACHINE, least: 1, most: Infinity, takes: "one or more forms" },
  run: { options: MACHINE, least: 1, most: 1, takes: "one file" },
  repl: { options: MACHINE, least: 0, most: 0, takes: "no operands" },
  drive: { options: MACHINE, least: 0, most: 0, takes: "no operands" },
  export: { options: ["disk"], least: 1, most: 1, takes: "one file" },
  import: { options: ["disk"], least: 1, most: 1, takes: "one file" },
};

const OPTIONS = {
  help: { type: "boolean", short: "h" },
  version: { type: "boolean" },
  port: { type: "string" },
  disk: { type: "string" },
  mail: { type: "string" },
  mount: { type: "string" },
  band: { type: "string" },
  "take-over": { type: "boolean" },
} as const;

function misuse(message: string): never {
  throw new Error(`${message} Try hornet --help.`);
}

function portNumber(text = String(DEFAULT_PORT)): number {
  return /^\d+$/.test(text) && Number(text) < 65536 ? Number(text) : misuse(`"${text}" is not a port from 0 to 65535.`);
}

export function parseInvocation(words: readonly string[]): Invocation {
  // A negative number is a form. The space keeps it from being taken for an option.
  const args = words.map((word) => (words[0] === "eval" && /^-[\d.]/.test(word) ? ` ${word}` : word));
  const { values, positionals } = parseArgs({ args, options: OPTIONS, allowPositionals: true, strict: false });
  if (values.help || values.version) return { command: values.help ? "help" : "version" };
  const [name = "serve", ...operands] = positionals;
  if (!Object.hasOwn(COMMANDS, name)) misuse(`There is no command "${name}".`);
  const command = name as keyof typeof COMMANDS;
  const { options, least, most, takes } = COMMANDS[command];
  for (const [given, value] of Object.entries(values)) {
    if (!options.includes(given)) misuse(`${command} has no option ${given.length > 1 ? "--" : "-"}${given}.`);
    if (given !== "take-over" && (typeof value !== "string" || value === "")) misuse(`--${given} needs a value.`);
  }
  if (operands.length < least || operands.length > most) misuse(`${command} takes ${takes}.`);
  const { port, disk, mount, band, mail } = values as Record<string, string | undefined>;
  const takeOver = values["take-over"] !== undefined;
  if (command === "serve") return { command, port: portNumber(port), mount, band, mail };
  if (command === "export" || command === "import") {
    return { command, disk: disk ?? misuse(`${command} needs --disk.`), file: operands[0] };
  }
  if (takeOver && disk === undefined) misuse("--take-over needs --disk.");
  return { command, operands, machine: { disk, mount, band, takeOver } };
}
