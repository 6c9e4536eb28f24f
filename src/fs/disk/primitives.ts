import { Cons, elements, list, listOf } from "../../lisp/data/cons.ts";
import { sym, T } from "../../lisp/data/standard-packages.ts";
import { isString, lispString, textOf } from "../../lisp/data/strings.ts";
import { Sym } from "../../lisp/data/symbol.ts";
import { type Result, type Value, values } from "../../lisp/data/value.ts";
import { arg, argumentType } from "../../lisp/runtime/argument-types.ts";
import { WrongType } from "../../lisp/runtime/errors.ts";
import { suspendingPrimitive } from "../../lisp/runtime/primitive.ts";
import { type Task, waitFor } from "../../lisp/runtime/task.ts";
import { UnencodableCharacter } from "../encodings/characters.ts";
import { contentsArgument, FileContents } from "../files/contents.ts";
import { componentText, componentValue, directoryParts, directoryValue, versionPart } from "../pathnames/components.ts";
import { fileIdText } from "../pathnames/namestring.ts";
import { diskOf } from "../port.ts";
import { type FileEntry, type FileProperties, isStoreError } from "../stores/store.ts";
import { FileError, type FileRequest } from "./disk.ts";

// An address is the list (host-name directory name type version), and an entry is (address . property-list).
// These primitives answer a failure with the values NIL, a condition name and a message: `fs:access-disk` signals it.

const address = argumentType<FileRequest>("a file address", (value) => {
  const [host, directory, name, type, version] = elements(value);
  const which = versionPart(version);
  return {
    directory: [componentText(host) ?? "", ...(directoryParts(directory) ?? [])],
    name: componentText(name) ?? "",
    type: componentText(type) ?? "",
    version: typeof which === "number" ? which : which === "<" ? "oldest" : "newest",
  };
});

const properties = argumentType<FileProperties>("a property list", (value) => {
  const items = elements(value);
  const result: Record<string, FileProperties[string]> = {};
  for (let i = 0; i + 1 < items.length; i += 2) {
    const [key, item] = [items[i], items[i + 1]];
    if (!(key instanceof Sym)) throw new WrongType(key, "a property name");
    result[key.name.toLowerCase()] = isString(item) ? textOf(item) : typeof item === "number" ? item : item !== null;
  }
  return result;
});

const propertyValue = (value: FileProperties[string]): Value =>
  typeof value === "string" ? lispString(value) : typeof value === "number" ? value : value ? T : null;

function entryValue({ directory, name, type, version, length, stamp, properties }: FileEntry): Value {
  const all = { "length-in-bytes": length, "byte-size": 8, ...properties, stamp };
  const [host, ...path] = directory;
  return new Cons(
    list(lispString(host), directoryValue(path), componentValue(name), componentValue(type), version),
    listOf(Object.entries(all).flatMap(([key, value]) => [sym(`:${key}`), propertyValue(value)])),
  );
}

const STORE_CONDITIONS = { full: "no-more-room", unavailable: "not-available", damaged: "data-error" };

function* access(file: FileRequest, state: string, operation: () => Promise<Value>): Task<Result> {
  const failure = (condition: string, message: string): Result =>
    values(null, sym(`fs:${condition}`), lispString(message));
  try {
    return yield* waitFor(state, operation());
  } catch (error) {
    if (error instanceof FileError) return failure(error.condition, error.message);
    if (isStoreError(error)) return failure(STORE_CONDITIONS[error.reason], error.message);
    if (!(error instanceof UnencodableCharacter)) throw error;
    return failure("unencodable-character", `${fileIdText(file)} was not written. ${error.message}`);
  }
}

suspendingPrimitive(
  "fs:%find-file",
  "address deleted-ok",
  [address, arg.boolean],
  "The entry of a file.",
  (file, deleted) => access(file, "File Lookup", async () => entryValue(await diskOf(file).find(file, deleted))),
);

suspendingPrimitive(
  "fs:%read-file",
  "address deleted-ok",
  [address, arg.boolean],
  "The list (entry contents) for a file.",
  (file, deleted) =>
    access(file, "File Read", async () => {
      const { entry, bytes } = await diskOf(file).read(file, deleted);
      return list(entryValue(entry), FileContents.of(bytes));
    }),
);

suspendingPrimitive(
  "fs:%create-file",
  "address contents properties",
  [address, contentsArgument, properties],
  "Stores a new version, and returns its entry once it is durable.",
  (file, contents, given) =>
    access(file, "File Write", async () => entryValue(await diskOf(file).create(file, contents.bytes(), given))),
);

suspendingPrimitive(
  "fs:%replace-file",
  "address contents stamp",
  [address, contentsArgument, arg.text],
  "Replaces the contents of a version that still has that STAMP, and returns its entry.",
  (file, contents, stamp) =>
    access(file, "File Write", async () =>
      entryValue(await diskOf(file).replace({ ...(await diskOf(file).find(file)), stamp }, contents.bytes())),
    ),
);

suspendingPrimitive(
  "fs:%append-to-file",
  "address contents",
  [address, contentsArgument],
  "Adds to the end of a version, in that file's own encoding, and returns its entry.",
  (file, contents) =>
    access(file, "File Write", async () =>
      entryValue(await diskOf(file).append(file, (old) => contents.bytesAfter(old))),
    ),
);

suspendingPrimitive(
  "fs:%change-file",
  "address properties",
  [address, properties],
  "Sets properties of a version, :DELETED among them, and returns its entry.",
  (file, changes) => access(file, "File Write", async () => entryValue(await diskOf(file).change(file, changes))),
);

suspendingPrimitive(
  "fs:%rename-file",
  "address new-address",
  [address, address],
  "Renames a version, and returns its entry.",
  (from, to) =>
    access(from, "File Write", async () => {
      if (diskOf(from) === diskOf(to)) return entryValue(await diskOf(from).rename(from, to));
      throw new FileError("unknown-operation", "A file cannot be renamed to or from HOST:. Copy it instead.");
    }),
);

suspendingPrimitive(
  "fs:%list-files",
  "address &optional one-name",
  [address, arg.boolean],
  "The entries in the directory of ADDRESS, or with ONE-NAME those of its file. Deleted ones are included.",
  (file, oneName) =>
    access(file, "Directory", async () =>
      listOf((await diskOf(file).list(file.directory, oneName ? file : undefined)).map(entryValue)),
    ),
);

suspendingPrimitive(
  "fs:%subdirectories",
  "address",
  [address],
  "The names of the directories in that of ADDRESS.",
  (file) =>
    access(file, "Directory", async () => listOf((await diskOf(file).subdirectories(file.directory)).map(lispString))),
);

suspendingPrimitive("fs:%create-directory", "address", [address], "Makes the directory of ADDRESS.", (file) =>
  access(file, "Directory", () =>
    diskOf(file)
      .createDirectory(file.directory)
      .then(() => T),
  ),
);

suspendingPrimitive(
  "fs:%expunge",
  "address &optional one-name",
  [address, arg.boolean],
  "Removes the deleted versions in the directory of ADDRESS, or with ONE-NAME those of its file. Returns their entries.",
  (file, oneName) =>
    access(file, "Expunge", async () =>
      listOf((await diskOf(file).expunge(file.directory, oneName ? file : undefined)).map(entryValue)),
    ),
);
