import { lispString } from "../../lisp/data/strings.ts";
import { values } from "../../lisp/data/value.ts";
import { arg } from "../../lisp/runtime/argument-types.ts";
import { LispError } from "../../lisp/runtime/errors.ts";
import { primitive } from "../../lisp/runtime/primitive.ts";
import {
  componentText,
  componentValue,
  directoryParts,
  directoryValue,
  versionPart,
  versionValue,
} from "./components.ts";
import { NamestringError, parseNamestring, splitHost } from "./grammar.ts";
import { namestring } from "./namestring.ts";
import { translateWildcards, wildcardMatch } from "./wildcards.ts";

primitive(
  "fs:%namestring-host",
  "string",
  [arg.text],
  "The name of the host that STRING mentions, or NIL, and the rest of STRING.",
  (text) => {
    const { host, rest } = splitHost(text);
    return values(host === undefined ? null : lispString(host), lispString(rest));
  },
);

primitive(
  "fs:%parse-namestring",
  "string spaces-separate",
  [arg.text, arg.boolean],
  "The directory, name, type and version in STRING, as four values.",
  (text, spacesSeparate) => {
    try {
      const { directory, name, type, version } = parseNamestring(text, spacesSeparate);
      return values(directoryValue(directory), componentValue(name), componentValue(type), versionValue(version));
    } catch (error) {
      if (!(error instanceof NamestringError)) throw error;
      throw new LispError(error.message, [], "fs:pathname-parse-error", { ":index": error.offset });
    }
  },
);

primitive(
  "fs:%namestring",
  "host-name directory name type version",
  [arg.any, arg.any, arg.any, arg.any, arg.any],
  "The text for those of the components that are not NIL.",
  (host, directory, name, type, version) =>
    namestring({
      host: componentText(host),
      directory: directoryParts(directory),
      name: componentText(name),
      type: componentText(type),
      version: versionPart(version),
    }),
);

primitive(
  "fs:%wildcard-match-p",
  "pattern string",
  [arg.text, arg.text],
  "Whether STRING fits PATTERN, where * stands for any text.",
  (pattern, text) => wildcardMatch(pattern, text) !== undefined,
);

primitive(
  "fs:%translate-wildcards",
  "source target string",
  [arg.text, arg.text, arg.text],
  "TARGET with each * replaced by what the matching * of SOURCE stands for in STRING.",
  translateWildcards,
);
