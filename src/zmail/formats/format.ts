import type { Labels, StoredMessage } from "../messages/stored-message.ts";
import type { Octets } from "./octets.ts";

/** A file's messages, and what stands before and after them. Joined in order, the pieces are the file. */
export interface Sections {
  readonly preamble: Octets;
  readonly sections: readonly Octets[];
  readonly trailer: Octets;
}

/** What a section holds. Its lines end in "\n". */
export interface Content {
  readonly text: Octets;
  /** The header as it came, where the one in `text` has been reformatted. */
  readonly originalHeader?: Octets;
  /** Who handed the message over and when, as a Unix "From " line has it. */
  readonly envelope?: Octets;
  readonly isDamaged?: boolean;
}

/** One way of keeping messages in a file. A section is one message with its separators. */
export interface MailFormat {
  /** As its Lisp keyword spells it. */
  readonly name: "babyl" | "rmail" | "tenex" | "unix";
  /** The preamble of a new file. */
  readonly preamble: Octets;
  recognizes(file: Octets): boolean;
  split(file: Octets): Sections;
  labels(section: Octets): Labels;
  content(section: Octets): Content;
  /** The section with other labels, and every other byte the same. */
  relabel(section: Octets, labels: Labels): Octets;
  /** The section with whatever it lacks, having been last in its file, for another to follow it. */
  close(section: Octets, lineEnd: string): Octets;
  compose(message: StoredMessage, lineEnd: string): Octets;
}

/** Cuts a file at each of the offsets, the first being where the preamble ends. */
export function cutAt(file: Octets, starts: readonly number[], end = file.length): Sections {
  return {
    preamble: file.slice(0, starts[0] ?? end),
    sections: starts.map((start, index) => file.slice(start, starts[index + 1] ?? end)),
    trailer: file.slice(end),
  };
}

export const withLineEnd = (octets: Octets, lineEnd: string): Octets =>
  lineEnd === "\n" ? octets : octets.replaceAll("\n", lineEnd);
