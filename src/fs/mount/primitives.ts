import { values } from "../../lisp/data/value.ts";
import { arg } from "../../lisp/runtime/argument-types.ts";
import { LispError } from "../../lisp/runtime/errors.ts";
import { primitive } from "../../lisp/runtime/primitive.ts";
import { componentText, componentValue, directoryParts, directoryValue } from "../pathnames/components.ts";
import { NamestringError } from "../pathnames/grammar.ts";
import { joinFileName, parseUnixName, swapCase } from "./unix-names.ts";

primitive(
  "fs:%parse-unix-name",
  "string base-directory",
  [arg.text, arg.any],
  "The directory, name and type in STRING, as three values. A relative directory starts from BASE-DIRECTORY.",
  (text, base) => {
    try {
      const { directory, name, type } = parseUnixName(text, directoryParts(base) ?? []);
      return values(directoryValue(directory), componentValue(name), componentValue(type));
    } catch (error) {
      if (!(error instanceof NamestringError)) throw error;
      throw new LispError(error.message, [], "fs:pathname-parse-error", { ":index": error.offset });
    }
  },
);

primitive("fs:%unix-directory", "directory", [arg.any], "A directory component as Unix writes it.", (directory) => {
  const parts = directoryParts(directory);
  return parts ? `/${parts.map((part) => `${swapCase(part)}/`).join("")}` : "";
});

primitive(
  "fs:%unix-file-name",
  "name type",
  [arg.any, arg.any],
  "A name and a type as Unix writes them.",
  (name, type) => joinFileName(componentText(name) ?? "", componentText(type) ?? ""),
);
