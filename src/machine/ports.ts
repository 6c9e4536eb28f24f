import type { DiskPort } from "../fs/port.ts";
import type { ClockPort } from "../lisp/processes/clock.ts";
import type { DesktopPort, DisplayPort, ShiftKey, SoundPort } from "../tv/ports.ts";
import type { MailPort } from "../zmail/delivery/account.ts";

export interface ScreenSize {
  readonly width: number;
  readonly height: number;
}

/** Everything outside the machine. */
export interface Ports extends DiskPort {
  readonly clock: ClockPort;
  readonly screen: ScreenSize;
  readonly display?: DisplayPort;
  /** Whether the screen starts as white on black. */
  readonly isInverse?: boolean;
  readonly sound?: SoundPort;
  readonly desktop?: DesktopPort;
  readonly mail?: MailPort;
  /** Files for a disk that has never been used, by their paths on LM:. */
  readonly sampleDisk?: Record<string, string>;
  /** Told whenever work that is not on the disk appears or is gone. */
  readonly onUnsavedWork?: (exists: boolean) => void;
  /** The band to boot in place of the current one. */
  readonly band?: string;
  /** Fails the boot if that band cannot be read, where otherwise the system as shipped would come up. */
  readonly needsBand?: boolean;
  /** Does not reopen the work that was unsaved when the last machine stopped. */
  readonly leavesCheckpoints?: boolean;
  /** Also told what a boot says on the screen about its band and about recovered work. */
  readonly onNews?: (text: string) => void;
  /** Stops this machine, and boots another from a band. */
  readonly restart?: (band: string) => Promise<void>;
}

/** Something done at the console. Keys are named as in the console protocol. */
export type Input =
  | { readonly kind: "key"; readonly name: string }
  | { readonly kind: "text" | "paste"; readonly text: string }
  | { readonly kind: "key-state"; readonly name: string; readonly isDown: boolean }
  | { readonly kind: "shift-state"; readonly key: ShiftKey; readonly isDown: boolean }
  | { readonly kind: "all-keys-up" }
  | { readonly kind: "move"; readonly x: number; readonly y: number }
  | { readonly kind: "buttons"; readonly mask: number }
  | { readonly kind: "wheel"; readonly lines: number }
  | { readonly kind: "inverse"; readonly isOn: boolean }
  | { readonly kind: "resize"; readonly screen: ScreenSize };

/** The standard input and output of the command line. */
export interface Terminal {
  write(text: string): void;
  /** Some more text, or "" at the end. */
  read(): Promise<string>;
}

/** A terminal for a listener. Reading answers `undefined` at the end of the input. */
export interface ListenerTerminal {
  /** How many characters are on the cursor's line. */
  readonly column: number;
  write(text: string): void;
  /** A line without its end. `begun` is its start, which was read as keys and has not been echoed. */
  readLine(begun: string): Promise<string | undefined>;
  /** A key's name, unechoed. Absent where there is no keyboard, and so no prompt or debugger either. */
  readKey?(): Promise<string | undefined>;
}
