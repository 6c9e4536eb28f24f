// Instances in dumps: the flavor's name, and the variables by theirs, so that the flavor may gain or lose some.
import { slotKey } from "../../lisp/data/instance.ts";
import { FieldLocative } from "../../lisp/data/locative.ts";
import { sym } from "../../lisp/data/standard-packages.ts";
import type { Sym } from "../../lisp/data/symbol.ts";
import type { Value } from "../../lisp/data/value.ts";
import { defineKind, describers, type Entry } from "../../lisp/dump/format.ts";
import type { DumpWriter } from "../../lisp/dump/writer.ts";
import { call, type Task, withBindings } from "../../lisp/runtime/task.ts";
import { Flavor, flavorNamed } from "../definition/flavor.ts";
import { SELF } from "../methods/outside-view.ts";
import { compose, FlavorInstance } from "./composition.ts";
import { planOf } from "./init-plan.ts";
import { defaultValue } from "./instantiate.ts";

const FASD_FORM = sym(":fasd-form");
/** Flavors of the system whose variables are plain data. */
const PLAIN_FLAVORS = new Set(["si:property-list-mixin", "condition"].map(sym));

/** The variables of the system's other flavors hold its running state, which a later release would not understand. */
const isPlain = (flavor: Flavor): boolean =>
  flavor.isUsers || flavor.definition.variables.size === 0 || PLAIN_FLAVORS.has(flavor.name);

function* describeInstance(instance: FlavorInstance, writer: DumpWriter): Task<Entry | undefined> {
  const { composition } = instance;
  const hasForm = composition.combination(FASD_FORM) !== null;
  const isData = composition.components.every(isPlain);
  if (hasForm && !(isData && writer.options.prefersVariables)) {
    return ["form", writer.refer(yield call(instance, FASD_FORM))];
  }
  if (!isData) return undefined;
  const pairs = composition.variables.flatMap((name) => [name, Reflect.get(instance, slotKey(name)) as Value]);
  return ["instance", ...[composition.flavor.name, ...pairs].map((each) => writer.refer(each))];
}

describers.push(function* (object, writer) {
  if (object instanceof FlavorInstance) return yield* describeInstance(object, writer);
  if (object instanceof Flavor) return ["flavor", writer.refer(object.name)];
  if (!(object instanceof FieldLocative && object.holder instanceof FlavorInstance)) return undefined;
  const name = object.holder.composition.variables.find((each) => slotKey(each) === object.key);
  return ["instance-variable", writer.refer(object.holder), writer.refer(name ?? null)];
});

defineKind<FlavorInstance>("instance", {
  needs: "definitions",
  *make([name], reader) {
    const composition = compose(flavorNamed(yield* reader.object(name)));
    composition.instantiated = true;
    return new composition.instanceClass(planOf(composition).contents);
  },
  *fill(instance, fields, reader) {
    for (let i = 1; i < fields.length; i += 2) {
      const key = slotKey((yield* reader.object(fields[i])) as Sym);
      if (Object.hasOwn(instance, key)) Reflect.set(instance, key, yield* reader.contents(fields[i + 1]));
    }
  },
  // A variable that the flavor has gained gets its default.
  *finish(instance, fields, reader) {
    const { steps } = planOf(instance.composition);
    const saved = new Set<string>();
    for (let i = 1; steps.length > 0 && i < fields.length; i += 2) {
      saved.add(slotKey((yield* reader.object(fields[i])) as Sym));
    }
    for (const { key, value } of steps) {
      if (!saved.has(key)) Reflect.set(instance, key, yield* withBindings([[SELF, instance]], defaultValue(value)));
    }
  },
});

defineKind("instance-variable", {
  needs: "definitions",
  *make([holder, name], reader) {
    const instance = yield* reader.object(holder);
    const key = slotKey((yield* reader.object(name)) as Sym);
    return instance instanceof FlavorInstance ? FieldLocative.ofProperty(instance, key) : null;
  },
});

defineKind("flavor", {
  needs: "definitions",
  *make([name], reader) {
    return flavorNamed(yield* reader.object(name));
  },
});
