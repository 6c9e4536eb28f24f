import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { execFileSync } from "node:child_process";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";
import { brotliDecompressSync } from "node:zlib";
import {
  type Browser,
  type BrowserContext,
  type BrowserContextOptions,
  chromium,
  type LaunchOptions,
} from "playwright-core";

const COMMANDS = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "chrome.exe"];
const APPLICATIONS = [
  "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
  "/Applications/Chromium.app/Contents/MacOS/Chromium",
  "C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe",
];
const ARGUMENTS = ["--disable-gpu", "--disable-quic", "--disable-sync"];

const fromRoot = (path: string): string => fileURLToPath(new URL(`../../${path}`, import.meta.url));

function installedBrowser(): string | undefined {
  const named = process.env.CHROME_BIN;
  if (named && existsSync(named)) return named;
  const folders = (process.env.PATH ?? "").split(delimiter);
  const onPath = (command: string): string[] => folders.map((folder) => join(folder, command));
  const found = (named ? onPath(named) : [...COMMANDS.flatMap(onPath), ...APPLICATIONS]).find(existsSync);
  if (named && !found) throw new Error(`CHROME_BIN is ${named}, which does not exist.`);
  return found;
}

/**
 * Unpacks the Chromium of @sparticuz/chromium, with the libraries and fonts that a bare system lacks. The package's own
 * unpacker gives the libraries only on AWS Lambda, and writes to fixed names in the shared temporary folder.
 */
function unpackBrowser(): string {
  if (process.platform !== "linux" || process.arch !== "x64") {
    throw new Error("The browser tests need Chrome or Chromium. Put it on PATH, or name it in CHROME_BIN.");
  }
  const packaged = fromRoot("node_modules/@sparticuz/chromium");
  const { version } = JSON.parse(readFileSync(join(packaged, "package.json"), "utf8")) as { version: string };
  const folder = fromRoot(`.cache/chromium-${version}`);
  if (existsSync(folder)) return folder;

  const partial = `${folder}.${process.pid}`;
  const inflate = (name: string): Buffer => brotliDecompressSync(readFileSync(join(packaged, "bin", `${name}.br`)));
  mkdirSync(partial, { recursive: true });
  writeFileSync(join(partial, "chromium"), inflate("chromium"), { mode: 0o755 });
  for (const name of ["al2023.tar", "swiftshader.tar", "fonts.tar"]) {
    execFileSync("tar", ["-xf", "-", "-C", partial], { input: inflate(name) });
  }
  const fonts = `<fontconfig><dir prefix="relative">fonts</dir><cachedir prefix="xdg">fontconfig</cachedir></fontconfig>`;
  writeFileSync(join(partial, "fonts.conf"), fonts);
  if (!existsSync(folder)) renameSync(partial, folder);
  return folder;
}

function launchOptions(): LaunchOptions {
  const executablePath = installedBrowser();
  if (executablePath) return { executablePath, args: ARGUMENTS };
  const folder = unpackBrowser();
  return {
    executablePath: join(folder, "chromium"),
    args: ARGUMENTS,
    env: { ...process.env, LD_LIBRARY_PATH: join(folder, "lib"), FONTCONFIG_PATH: folder },
  };
}

/** Starts the browser in CHROME_BIN, or one on PATH, or else the packaged one. Throws if there is none. */
export const launchChromium = (): Promise<Browser> => chromium.launch(launchOptions());

/** The same browser, keeping its storage in a folder. */
export const launchWithProfile = (folder: string, options: BrowserContextOptions): Promise<BrowserContext> =>
  chromium.launchPersistentContext(folder, { ...launchOptions(), ...options });
