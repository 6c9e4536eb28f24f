import type { Keymap } from "./keys/keymap.ts";

const STORAGE_KEY = "hornet-preferences";
const VERSION = 1;

export interface Preferences {
  /** Changes to the standard keymap. */
  readonly keys: Keymap;
  /** How many steps larger than usual a pixel is. */
  readonly zoom: number;
  readonly isInverse: boolean;
  readonly showsKeyboard: boolean;
}

function fieldsOf(value: unknown): Record<string, unknown> {
  return typeof value === "object" && value !== null ? { ...value } : {};
}

function storedFields(text: string | null): Record<string, unknown> {
  try {
    return fieldsOf(JSON.parse(text ?? "{}"));
  } catch {
    return {};
  }
}

/** Whatever is missing or malformed has its default. */
export function parsePreferences(text: string | null): Preferences {
  const { keys, zoom, isInverse, showsKeyboard } = storedFields(text);
  const bindings = Object.entries(fieldsOf(keys)).filter(
    (each): each is [string, string] => typeof each[1] === "string",
  );
  return {
    keys: Object.fromEntries(bindings),
    zoom: Number.isInteger(zoom) ? (zoom as number) : 0,
    isInverse: isInverse === true,
    showsKeyboard: showsKeyboard === true,
  };
}

/** The user's choices, kept by the browser if it will. */
export class PreferenceStore {
  current: Preferences;

  constructor(private readonly onUnkept: () => void) {
    this.current = parsePreferences(this.read());
  }

  change(changes: Partial<Preferences>): void {
    this.current = { ...this.current, ...changes };
    try {
      // Another tab's choices stay, and so do the fields of a later release.
      localStorage.setItem(STORAGE_KEY, JSON.stringify({ version: VERSION, ...storedFields(this.read()), ...changes }));
    } catch {
      this.onUnkept();
    }
  }

  private read(): string | null {
    try {
      return localStorage.getItem(STORAGE_KEY);
    } catch {
      return null;
    }
  }
}
