import { sym } from "../../lisp/data/standard-packages.ts";
import { isDump } from "../../lisp/dump/format.ts";
import { primitive } from "../../lisp/runtime/primitive.ts";
import { contentsArgument } from "./contents.ts";

/** The 16-bit words 143150 and 071660, in octal, with which an original QFASL file begins. Either byte may be first. */
const ORIGINAL_MAGIC = [
  [0x68, 0xc6, 0xb0, 0x73],
  [0xc6, 0x68, 0x73, 0xb0],
];

primitive(
  "fs:%compiled-file-kind",
  "contents",
  [contentsArgument],
  "For the CONTENTS of a file: :NATIVE if this machine compiled it, :ORIGINAL if a Lisp Machine did, and otherwise NIL.",
  (contents) => {
    const bytes = contents.bytes();
    if (isDump(bytes)) return sym(":native");
    return ORIGINAL_MAGIC.some((magic) => magic.every((byte, i) => bytes[i] === byte)) ? sym(":original") : null;
  },
);
