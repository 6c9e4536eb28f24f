import type { Labels, StoredMessage } from "../messages/stored-message.ts";
import type { Octets } from "./octets.ts";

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
  /** Where each section starts. What comes before the first is the preamble. */
  starts(file: Octets): Iterable<number>;
  /** Where the last section ends, if something may follow it. */
  end?(file: Octets): number;
  /** Whether a section lacks the separator that goes before it, as at the start of a file that lost its head. */
  isHeadless?(section: Octets): boolean;
  labels(section: Octets): Labels;
  content(section: Octets): Content;
  /** The section with other labels, and every other byte the same. */
  relabel(section: Octets, labels: Labels): Octets;
  /** The section with whatever it lacks, having been last in its file, for another to follow it. */
  close(section: Octets, lineEnd: string): Octets;
  compose(message: StoredMessage, lineEnd: string): Octets;
}

export const withLineEnd = (octets: Octets, lineEnd: string): Octets =>
  lineEnd === "\n" ? octets : octets.replaceAll("\n", lineEnd);
