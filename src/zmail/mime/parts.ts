import { bytesOf } from "../formats/octets.ts";
import type { StoredMessage } from "../messages/stored-message.ts";
import { mimeLibraries } from "./loading.ts";
import { oneLine, withWindowsCharacters } from "./words.ts";

export interface Attachment {
  readonly name: string;
  readonly type: string;
  readonly bytes: Uint8Array;
}

export interface Parts {
  /** Every part that is meant to be read, as plain text. */
  readonly text: string;
  readonly attachments: readonly Attachment[];
}

const HTML_OPTIONS = {
  wordwrap: 100,
  limits: { maxDepth: 200, maxInputLength: 2 ** 22, ellipsis: "[...]" },
  selectors: [
    { selector: "a", options: { hideLinkHrefIfSameAsText: true } },
    { selector: "img", format: "description" },
    { selector: "tr", format: "block" },
    ...["td", "th"].map((selector) => ({ selector, format: "inlineSurround", options: { suffix: " " } })),
    ...["h1", "h2", "h3", "h4", "h5", "h6"].map((selector) => ({ selector, options: { uppercase: false } })),
    { selector: "title", format: "skip" },
  ],
};

function plainTextOf(html: string): string {
  const text = mimeLibraries().htmlToText(html, {
    ...HTML_OPTIONS,
    formatters: {
      description(element, _walk, builder) {
        const { alt } = element.attribs as { alt?: string };
        if (alt) builder.addInline(`[${alt}]`);
      },
    },
  });
  // Bulk mail pads its preview with characters that have no width.
  return text.replace(/[\u00ad\u200b\u200c\ufeff]|\u034f/g, "").replaceAll("\u00a0", " ");
}

/** Takes a message apart. Rejects if it goes beyond the parser's limits on nesting and on the number of parts. */
export async function partsOf(message: StoredMessage): Promise<Parts> {
  const email = await mimeLibraries().PostalMime.parse(bytesOf(message.networkText()));
  const text = email.text?.trim() || !email.html ? (email.text ?? "") : plainTextOf(email.html);
  return {
    text: withWindowsCharacters(text).replaceAll("\r\n", "\n"),
    attachments: email.attachments.map(({ filename, mimeType, content }, index) => ({
      name: oneLine(filename ?? "").trim() || `part-${index + 1}`,
      type: oneLine(mimeType),
      bytes: new Uint8Array(content as ArrayBuffer),
    })),
  };
}
