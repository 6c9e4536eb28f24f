import type { DirectoryPath, FileName } from "../stores/store.ts";

export const QUOTE = "≡";
/** Stands for a component that is left out. */
export const OMITTED = "↔";
export const UNSPECIFIC = "∪";

/** `undefined` is a component left out. "" is an unspecific one: the root directory, or no type at all. */
export interface NameParts {
  readonly host?: string;
  readonly directory?: readonly string[];
  readonly name?: string;
  readonly type?: string;
  /** "<" is the oldest, ">" the newest and "*" any. */
  readonly version?: number | "<" | ">" | "*" | "";
}

function quoted(component: string): string {
  if (component === "") return UNSPECIFIC;
  return component.replace(/[.:;#<>≡↔∪]|^\s|\s$|\p{Changes_When_Uppercased}/gu, `${QUOTE}$&`);
}

/** The text that parses back into these parts. Only the parts given are shown. */
export function namestring({ host, directory, name, type, version }: NameParts): string {
  let text = host === undefined ? "" : `${host}:`;
  if (directory) text += `${directory.map(quoted).join(".")};`;
  if (name !== undefined) text += quoted(name);
  if (type !== undefined) text += type === "" ? "." : `.${quoted(type)}`;
  return version === undefined ? text : `${text}#${version === "" ? UNSPECIFIC : version}`;
}

export const directoryText = ([host, ...directory]: DirectoryPath): string => namestring({ host, directory });

/** A file's name for messages and truenames. A version shows only if it is a number. */
export function fileIdText(file: FileName & { readonly version: number | string }): string {
  const version = typeof file.version === "number" ? file.version : undefined;
  return directoryText(file.directory) + namestring({ name: file.name, type: file.type, version });
}
