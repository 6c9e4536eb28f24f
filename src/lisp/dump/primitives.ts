import { ART_8B, LispArray } from "../data/array.ts";
import { values } from "../data/value.ts";
import { arg } from "../runtime/argument-types.ts";
import { WrongType } from "../runtime/errors.ts";
import { primitive, suspendingPrimitive } from "../runtime/primitive.ts";
import { DumpReader } from "./reader.ts";
import { DumpWriter } from "./writer.ts";

const writer = arg.instanceOf("a dump writer", DumpWriter);

primitive(
  "si:make-dump-writer",
  "purpose",
  [arg.text],
  "Something to which SI:DUMP-OBJECT adds objects. PURPOSE is a word for the kind of file that they will make.",
  (purpose) => new DumpWriter(purpose),
);

suspendingPrimitive(
  "si:dump-object",
  "writer object",
  [writer, arg.any],
  "Adds OBJECT and all that it leads to. What it shares with the objects added before stays shared.",
  (to, object) => to.add(object),
);

suspendingPrimitive("si:dump-bytes", "writer", [writer], "The objects of WRITER as an array of bytes.", function* (of) {
  const bytes = yield* of.finish();
  const array = new LispArray(ART_8B, [bytes.length]);
  new Uint8Array(array.words.buffer).set(bytes);
  return array;
});

primitive(
  "si:open-dump",
  "bytes purpose",
  [arg.array, arg.text],
  "A reader for what SI:DUMP-BYTES made, and the number of objects in it.",
  (array, purpose) => {
    const bytes = Uint8Array.from({ length: array.activeLength }, (_, i) => array.get(i) as number);
    const reader = DumpReader.open(bytes, purpose);
    return values(reader, reader.count);
  },
);

suspendingPrimitive(
  "si:undump-object",
  "reader index",
  [arg.instanceOf("a dump reader", DumpReader), arg.index],
  "Makes the object that was added in place INDEX, counting from 0.",
  (reader, index) => {
    if (index >= reader.count) throw new WrongType(index, `an index below ${reader.count}`);
    return reader.root(index);
  },
);
