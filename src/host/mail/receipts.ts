import { createHash } from "node:crypto";

/**
 * What the machine keeps, as one line of JSON, for each batch of mail that it has safely stored. The record is on the
 * machine's own disk, beside the mail, so the two cannot disagree after a crash, and each disk gets every message.
 */
export interface Receipt {
  readonly format: 1;
  /** USER at HOST/MAILBOX */
  readonly mailbox: string;
  /** The mailbox's UIDVALIDITY. The numbers below mean nothing under another. */
  readonly validity: string;
  readonly lastUid: number;
  /** Messages below this UID were there when the server renumbered them, so they may have been fetched before. */
  readonly renumberedBelow: number;
  readonly digests: readonly string[];
}

export const digestOf = (message: Uint8Array): string =>
  createHash("sha256").update(message).digest("base64url").slice(0, 16);

function parseReceipt(line: string, index: number): Receipt {
  const refuse = (why: string): never => {
    throw new Error(`Line ${index + 1} of FETCHED.RECEIPTS ${why}`);
  };
  let receipt: Partial<Receipt> | null = null;
  try {
    receipt = JSON.parse(line) as Partial<Receipt> | null;
  } catch {
    // Refused below, like any other line that is no receipt.
  }
  if (Number(receipt?.format) > 1) refuse("was written by a later release of Hornet.");
  const isWhole = Number.isInteger(receipt?.lastUid) && Array.isArray(receipt?.digests);
  return isWhole ? (receipt as Receipt) : refuse("is damaged. Without that line, some mail may be fetched again.");
}

/** The receipts for one mailbox, oldest first. */
export const receiptsFor = (mailbox: string, text: string): Receipt[] =>
  text
    .split("\n")
    .flatMap((line, index) => (line.trim() ? [parseReceipt(line, index)] : []))
    .filter((receipt) => receipt.mailbox === mailbox);
