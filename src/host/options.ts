import { parseArgs } from "node:util";
import { DEFAULT_PORT } from "./serve.ts";

export const USAGE = `Hornet, a Lisp Machine.

Usage:
  hornet [serve] [--port N]          Serve the machine to this computer's browser (port ${DEFAULT_PORT})
  hornet repl [--disk DIR]           Be a Lisp listener in this terminal
  hornet eval [--disk DIR] FORM...   Evaluate the forms and print the values of each
  hornet run [--disk DIR] FILE.lisp  Load a file of ZetaLisp
  hornet drive [--disk DIR]          Answer JSON steps, one a line, from standard input
  hornet --help | --version

With serve --mail CONFIG, ZMail uses the IMAP and SMTP account that the file CONFIG describes.
With --disk the machine keeps its files in DIR; without it they last until it exits.`;

export type Invocation =
  | { readonly command: "help" | "version" }
  | { readonly command: "serve"; readonly port: number; readonly mail?: string }
  | {
      readonly command: "eval" | "run" | "drive" | "repl";
      readonly operands: readonly string[];
      readonly disk?: string;
    };

const COMMANDS = {
  serve: { option: "port", least: 0, most: 0, takes: "no operands" },
  eval: { option: "disk", least: 1, most: Infinity, takes: "one or more forms" },
  run: { option: "disk", least: 1, most: 1, takes: "one file" },
  repl: { option: "disk", least: 0, most: 0, takes: "no operands" },
  drive: { option: "disk", least: 0, most: 0, takes: "no operands" },
};

const OPTIONS = {
  help: { type: "boolean", short: "h" },
  version: { type: "boolean" },
  port: { type: "string" },
  disk: { type: "string" },
  mail: { type: "string" },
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
  const { option, least, most, takes } = COMMANDS[command];
  for (const [given, value] of Object.entries(values)) {
    if (given !== option && !(command === "serve" && given === "mail"))
      misuse(`${command} has no option ${given.length > 1 ? "--" : "-"}${given}.`);
    if (typeof value !== "string" || value === "") misuse(`--${given} needs a value.`);
  }
  if (operands.length < least || operands.length > most) misuse(`${command} takes ${takes}.`);
  const value = values[option] as string | undefined;
  return command === "serve"
    ? { command, port: portNumber(value), mail: values.mail as string | undefined }
    : { command, operands, disk: value };
}
