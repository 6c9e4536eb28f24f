import { Metrics } from "../../src/zwei/layout/metrics.ts";
import { encode } from "../../src/zwei/text/codes.ts";
import { Text } from "../../src/zwei/text/text.ts";

/** A text, and the place that `‸` marks in it. */
export function marked(source: string): [Text, number] {
  return [new Text(source.replace("‸", "")), source.indexOf("‸")];
}

/** The source with its `‸` moved by `step`, or `undefined` if that fails. */
export function moved(source: string, step: (text: Text, index: number) => number | undefined) {
  const [text, index] = marked(source);
  const end = step(text, index);
  return end === undefined ? undefined : `${text.toString(0, end)}‸${text.toString(end)}`;
}

export const codes = (source: string) => [...encode(source)];

/** Every character is one pixel wide. */
export const unitMetrics = new Metrics(() => 1);
