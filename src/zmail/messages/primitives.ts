import { listOf } from "../../lisp/data/cons.ts";
import { lispString } from "../../lisp/data/strings.ts";
import { values } from "../../lisp/data/value.ts";
import { arg } from "../../lisp/runtime/argument-types.ts";
import { primitive } from "../../lisp/runtime/primitive.ts";
import { encodeOctets } from "../formats/octets.ts";
import { withoutFields } from "../headers/fields.ts";
import { stored, texts } from "./arguments.ts";
import { StoredMessage } from "./stored-message.ts";

primitive("zwei:%make-stored", "text", [arg.text], "A stored message with this header and body.", (text) =>
  StoredMessage.fromText(text),
);

primitive("zwei:%copy-stored", "stored", [stored], "The same mail, for another file.", (message) => message.copy());

primitive(
  "zwei:%stored-source",
  "stored",
  [stored],
  "The header and body as the file has them, with no MIME decoded.",
  (message) => message.text,
);

primitive(
  "zwei:%stored-size",
  "stored",
  [stored],
  "The length of the text, in bytes.",
  (message) => message.content.text.length,
);

primitive(
  "zwei:%stored-with-text",
  "stored text &optional keep-header",
  [stored, arg.text, arg.boolean],
  "STORED with another text. With KEEP-HEADER, its present header is kept as the original one.",
  (message, text, keepHeader) => message.withText(text, keepHeader),
);

primitive(
  "zwei:%stored-with-fields",
  "stored fields",
  [stored, arg.text],
  "STORED as it first came, with the lines in the string FIELDS above its header.",
  (message, fields) => StoredMessage.fromOctets(encodeOctets(fields) + message.networkText()),
);

primitive(
  "zwei:%stored-without-fields",
  "stored names",
  [stored, texts],
  "STORED as it first came, without the fields whose NAMES are given in lower case.",
  (message, names) => StoredMessage.fromOctets(withoutFields(message.wholeText(), names)),
);

primitive(
  "zwei:%stored-reformatted-p",
  "stored",
  [stored],
  "Whether the header shown differs from the original.",
  (message) => message.content.originalHeader !== undefined,
);

primitive("zwei:%stored-labels", "stored", [stored], "The names of the attributes, and the keywords.", ({ labels }) =>
  values(listOf(labels.attributes.map(lispString)), listOf(labels.keywords.map(lispString))),
);

primitive(
  "zwei:%set-stored-labels",
  "stored attributes keywords",
  [stored, texts, texts],
  "Gives STORED the attributes and keywords that it is to be saved with.",
  (message, attributes, keywords) => void (message.labels = { attributes, keywords }),
);
