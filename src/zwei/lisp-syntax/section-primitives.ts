import { elements, list, listOf } from "../../lisp/data/cons.ts";
import { lispString } from "../../lisp/data/strings.ts";
import type { Value } from "../../lisp/data/value.ts";
import { arg } from "../../lisp/runtime/argument-types.ts";
import { primitive } from "../../lisp/runtime/primitive.ts";
import { listTable } from "../motion/primitives.ts";
import { bpArg, intervalArg, rangeOf, setting } from "../text/arguments.ts";
import { Mark, type Text } from "../text/text.ts";
import { findHeadedSections, findSections, nameKey, SectionRecord, sectionsLater, type Section } from "./sections.ts";

const found = new WeakMap<Text, { version: number; sections: Section[] }>();
const records = new WeakMap<Text, Map<Value, SectionRecord>>();

/** How the current buffer's sections are found, as its variables are now. */
function sectionFinder(): (text: Text) => Section[] {
  const headings = elements(setting("*section-headings*")).flatMap((heading) => arg.text.convert(heading) ?? []);
  const table = Array.from(listTable());
  return (text) => (headings.length > 0 ? findHeadedSections(text, headings) : findSections(text, table));
}

function sectionsOf(text: Text): Section[] {
  let known = found.get(text);
  if (known?.version !== text.version) {
    found.set(text, (known = { version: text.version, sections: sectionFinder()(text) }));
  }
  return known.sections;
}

/** With `fresh`, that becomes the record. */
function recordOf(text: Text, name: Value, fresh?: SectionRecord): SectionRecord {
  const named = records.get(text) ?? new Map<Value, SectionRecord>();
  const record = fresh ?? named.get(name) ?? new SectionRecord();
  records.set(text, named.set(name, record));
  return record;
}

function describe(text: Text, wanted: (section: Section) => boolean): Value {
  const entry = ({ name, operator, start, end }: Section): Value =>
    list(
      name === undefined ? null : lispString(name),
      lispString(operator),
      new Mark(text, start),
      new Mark(text, end),
    );
  return listOf(sectionsOf(text).filter(wanted).map(entry));
}

primitive(
  "zwei:%sections",
  "interval &optional changed-since",
  [intervalArg, arg.optional(arg.any)],
  "The top-level forms, each as (name operator start end); with CHANGED-SINCE, those that differ from that record.",
  (text, since) => {
    const record = since ? recordOf(text, since) : undefined;
    return describe(text, (section) => record?.hasChanged(section) ?? true);
  },
);

primitive(
  "zwei:%sections-named",
  "interval name",
  [intervalArg, arg.text],
  "Like %SECTIONS, for the definitions of NAME. Case and package prefixes do not matter.",
  (text, name) => {
    const key = nameKey(name);
    return describe(text, (section) => section.name !== undefined && nameKey(section.name) === key);
  },
);

primitive(
  "zwei:%record-sections",
  "bp1 bp2 records",
  [bpArg, bpArg, arg.elements],
  "Notes the present text of the sections between two bps under each name of RECORDS, such as :SAVED.",
  (a, b, names) => {
    const { text } = a;
    const [start, end] = rangeOf(a, b);
    const all = end - start === text.length && sectionsLater(text, sectionFinder());
    for (const name of names) {
      if (all) recordOf(text, name, new SectionRecord(all));
      else recordOf(text, name).note(sectionsOf(text).filter((each) => each.start >= start && each.end <= end));
    }
  },
);

primitive(
  "zwei:%forget-sections",
  "interval",
  [intervalArg],
  "Has the sections found anew, as they must be when the syntax changes.",
  (text) => void found.delete(text),
);
