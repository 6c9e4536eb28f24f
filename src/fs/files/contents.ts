import { ART_16B, ART_32B, ART_8B, LispArray } from "../../lisp/data/array.ts";
import { isString, lispString, textOf } from "../../lisp/data/strings.ts";
import { type LispObject, values } from "../../lisp/data/value.ts";
import { arg, argumentType } from "../../lisp/runtime/argument-types.ts";
import { primitive } from "../../lisp/runtime/primitive.ts";
import { decodeFile, encodeAddition, encodeText, outsideText, TextFormat } from "../encodings/text.ts";
import { FileText } from "../file-text.ts";

/** The bytes of a file, on their way to or from the disk. Text is encoded only as it is stored. */
export class FileContents implements LispObject {
  /** @param bytesAfter The bytes that add these contents to the end of a file. */
  constructor(
    readonly bytes: () => Uint8Array,
    readonly bytesAfter: (old: Uint8Array) => Uint8Array = bytes,
  ) {}

  static of(bytes: Uint8Array): FileContents {
    return new FileContents(() => bytes);
  }

  get typeName(): string {
    return "fs:file-contents";
  }
}

export const contentsArgument = arg.instanceOf("the contents of a file", FileContents);

/** A Lisp string or a `FileText`. */
export const textArgument = argumentType("a string", (value) =>
  value instanceof FileText ? value.text : isString(value) ? textOf(value) : undefined,
);

const piecesArgument = argumentType("a string", (value) =>
  value instanceof FileText ? value : textArgument.convert(value),
);

primitive(
  "fs:file-text-string",
  "text",
  [textArgument],
  "The text that READ-FILE-TEXT returned, as a string.",
  lispString,
);

primitive("fs:%decode-text", "contents", [contentsArgument], "The text in CONTENTS, and its format.", (contents) => {
  const { text, format } = decodeFile(contents.bytes());
  return values(text, format);
});

primitive(
  "fs:%outside-text",
  "contents",
  [contentsArgument],
  "The text in CONTENTS as another program sees it, in which control characters are not the machine's graphics.",
  (contents) => new FileText(outsideText(contents.bytes())),
);

primitive(
  "fs:%encode-text",
  "text &optional format",
  [piecesArgument, arg.optional(arg.instanceOf("a text format", TextFormat))],
  "The contents of a file that holds TEXT.",
  (text, format) =>
    new FileContents(
      () => encodeText(text, format),
      (old) => encodeAddition(old, text),
    ),
);

/** A byte of up to 32 bits takes one, two or four octets, the low one first. */
const packingFor = (byteSize: number) => (byteSize <= 8 ? ART_8B : byteSize <= 16 ? ART_16B : ART_32B);

primitive(
  "fs:%decode-bytes",
  "contents byte-size",
  [contentsArgument, arg.index],
  "An array of the bytes in CONTENTS.",
  (contents, byteSize) => {
    const [octets, type] = [contents.bytes(), packingFor(byteSize)];
    const array = new LispArray(type, [Math.ceil((octets.length * 8) / type.bits)]);
    octets.forEach((octet, index) => (array.words[index >>> 2] |= octet << (8 * (index & 3))));
    return array;
  },
);

primitive(
  "fs:%encode-bytes",
  "array byte-size",
  [arg.array, arg.index],
  "The contents of a file of the bytes in ARRAY.",
  (array, byteSize) => {
    const width = packingFor(byteSize).bits / 8;
    const mask = -1 >>> (32 - byteSize);
    const octets = new Uint8Array(array.activeLength * width);
    return FileContents.of(
      octets.map((_, i) => (Number(array.get(Math.floor(i / width))) & mask) >>> (8 * (i % width))),
    );
  },
);
