import { readFile } from "node:fs/promises";
import { dirname, resolve } from "node:path";
import { decodeText } from "../../fs/encodings/text.ts";

export interface Server {
  readonly host: string;
  readonly port: number;
  readonly security: "tls" | "starttls" | "none";
  readonly login?: { readonly user: string; readonly pass: string };
  /** The certificates to trust, in place of the system's. */
  readonly ca?: string;
  readonly timeoutMs: number;
}

export interface ImapServer extends Server {
  readonly mailbox: string;
  readonly since?: Date;
}

export interface MailConfig {
  readonly address: string;
  readonly name?: string;
  readonly imap?: ImapServer;
  readonly smtp?: Server;
}

const SERVER_SETTINGS = [
  "host",
  "port",
  "security",
  "user",
  "password",
  "passwordVariable",
  "caFile",
  "timeoutSeconds",
];
const PORTS = { imap: { tls: 993, starttls: 143, none: 143 }, smtp: { tls: 465, starttls: 587, none: 25 } };
const LOOPBACK = /^(?:localhost|127(?:\.\d+){3}|::1)$/i;

/** One object of the file. Its complaints name a setting, and never repeat a value, which might be a password. */
class Settings {
  private readonly values: Record<string, unknown>;

  constructor(
    value: unknown,
    private readonly prefix: string,
    known: readonly string[],
  ) {
    if (typeof value !== "object" || value === null || Array.isArray(value)) {
      throw new Error(`${prefix ? `"${prefix.slice(0, -1)}"` : "It"} must be an object, in braces.`);
    }
    this.values = value as Record<string, unknown>;
    const unknown = Object.keys(value).find((key) => !known.includes(key));
    if (unknown) this.refuse(unknown, `is no setting. There are ${known.join(", ")}`);
  }

  refuse(key: string, why: string): never {
    throw new Error(`"${this.prefix}${key}" ${why}.`);
  }

  text(key: string): string | undefined {
    const value = this.values[key];
    if (value === undefined || (typeof value === "string" && /^[^\r\n]+$/.test(value))) return value;
    return this.refuse(key, "must be one line of text, in quotes");
  }

  number(key: string, most: number): number | undefined {
    if (this.values[key] === undefined) return undefined;
    const value = Number(this.values[key]);
    return value > 0 && value <= most ? value : this.refuse(key, `must be a number above 0, and at most ${most}`);
  }

  section(key: string, known: readonly string[]): Settings | undefined {
    return this.values[key] === undefined ? undefined : new Settings(this.values[key], `${key}.`, known);
  }
}

function loginOf(settings: Settings): Server["login"] {
  const [user, variable] = [settings.text("user"), settings.text("passwordVariable")];
  const pass = variable ? process.env[variable] : settings.text("password");
  if (variable && !pass) settings.refuse("passwordVariable", "names an environment variable that is not set");
  if (user && !pass) settings.refuse("password", "is missing");
  if (pass && !user) settings.refuse("user", "is missing");
  return user && pass ? { user, pass } : undefined;
}

async function serverOf(settings: Settings, protocol: "imap" | "smtp", folder: string): Promise<Server> {
  const host = settings.text("host") ?? settings.refuse("host", "is missing");
  const port = settings.number("port", 65535);
  const isTls = port === undefined || port === PORTS[protocol].tls;
  const security = settings.text("security") ?? (isTls ? "tls" : LOOPBACK.test(host) ? "none" : "starttls");
  if (security !== "tls" && security !== "starttls" && security !== "none") {
    return settings.refuse("security", 'must be "tls", "starttls" or "none"');
  }
  const [login, caFile] = [loginOf(settings), settings.text("caFile")];
  if (security === "none" && login && !LOOPBACK.test(host)) {
    settings.refuse("security", 'cannot be "none" for another computer: the password would travel unencrypted');
  }
  const ca =
    caFile &&
    (await readFile(resolve(folder, caFile), "utf8").catch(() => settings.refuse("caFile", "cannot be read")));
  const timeoutMs = 1000 * (settings.number("timeoutSeconds", 3600) ?? 30);
  return { host, port: port ?? PORTS[protocol][security], security, login, ca, timeoutMs };
}

async function imapServerOf(settings: Settings, folder: string): Promise<ImapServer> {
  const server = await serverOf(settings, "imap", folder);
  if (!server.login) settings.refuse("user", "is missing");
  const day = settings.text("since");
  if (day && !(/^\d{4}-\d\d-\d\d$/.test(day) && Date.parse(day))) settings.refuse("since", "must be like 2024-12-31");
  return { ...server, mailbox: settings.text("mailbox") ?? "INBOX", since: day ? new Date(day) : undefined };
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    // The parser's own message quotes the text.
    const position = /at position (\d+)/.exec(String(error))?.[1];
    const line = position && ` (see line ${text.slice(0, Number(position)).split("\n").length})`;
    // eslint-disable-next-line preserve-caught-error
    throw new Error(`It is not JSON${line ?? ""}.`);
  }
}

async function configIn(bytes: Uint8Array, folder: string): Promise<MailConfig> {
  const settings = new Settings(parseJson(decodeText(bytes).text), "", ["address", "name", "imap", "smtp"]);
  const address = settings.text("address") ?? "";
  if (!/^[^\s<>,@]+@[^\s<>,@]+$/.test(address)) settings.refuse("address", "must be your own, as NAME@HOST");
  const imap = settings.section("imap", [...SERVER_SETTINGS, "mailbox", "since"]);
  const smtp = settings.section("smtp", SERVER_SETTINGS);
  if (!imap && !smtp) throw new Error('It needs "imap", "smtp" or both.');
  return {
    address,
    name: settings.text("name"),
    imap: imap && (await imapServerOf(imap, folder)),
    smtp: smtp && (await serverOf(smtp, "smtp", folder)),
  };
}

/** Reads the file that `--mail` names. See docs/mail-accounts.md. */
export const readMailConfig = (path: string): Promise<MailConfig> =>
  readFile(path)
    .then((bytes) => configIn(bytes, dirname(path)))
    .catch((error: NodeJS.ErrnoException) => {
      const why = error.code === "ENOENT" ? "There is no such file." : error.message;
      throw new Error(`Cannot use the mail account in ${path}. ${why}`);
    });
