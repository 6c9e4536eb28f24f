import { END_OF_MESSAGE } from "./babyl.ts";
import { decodeOctets, encodeOctets, endingLine, type Octets, trimmed } from "./octets.ts";

// The options stay as the text that they came in, so that unknown ones and their spelling survive. They are only ever text.

const linesOf = (preamble: Octets): Octets[] => preamble.split(END_OF_MESSAGE)[0].split(/(?<=\n)/);

const simplified = (name: string): string => name.trim().toLowerCase().replaceAll("-", " ");

const indexOfOption = (lines: Octets[], name: string): number =>
  lines.findIndex((line) => simplified(line.split(":")[0]) === simplified(name));

/** An option's text; `true` if it is there with no colon, and `undefined` if it is not there. */
export function babylOption(preamble: Octets, name: string): string | true | undefined {
  const lines = linesOf(preamble);
  const line = lines[indexOfOption(lines, name)] as Octets | undefined;
  return line?.includes(":")
    ? decodeOctets(trimmed(line.slice(line.indexOf(":") + 1)))
    : line === undefined
      ? line
      : true;
}

export function withBabylOption(
  preamble: Octets,
  name: string,
  value: string | true | undefined,
  lineEnd: string,
): Octets {
  if (babylOption(preamble, name) === value) return preamble;
  const lines = linesOf(preamble).map((line) => endingLine(line, lineEnd));
  const index = indexOfOption(lines, name);
  const text = value === true ? name : `${name}: ${value}`;
  lines[index < 0 ? lines.length : index] =
    value === undefined ? "" : encodeOctets(text.replace(/\p{Cc}/gu, " ")) + lineEnd;
  return lines.join("") + END_OF_MESSAGE;
}
