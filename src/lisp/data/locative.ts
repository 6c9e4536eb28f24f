import type { LispObject, Value } from "./value.ts";

/** A pointer to a place. `car` and `cdr` both read it; `undefined` means that the place is unbound. */
export interface Locative extends LispObject {
  value: Value | undefined;
}

/** A place of its own: a binding of a special variable, or a local variable that closures share. */
export class Cell implements Locative {
  constructor(public value: Value | undefined) {}

  get typeName(): string {
    return "locative";
  }
}

/** A place inside another object. Those made by `of` and `ofProperty` are EQ when they are the same place. */
export class FieldLocative implements Locative {
  private static readonly made = new WeakMap<object, Map<string | number, FieldLocative>>();

  constructor(
    readonly holder: object,
    readonly key: string | number,
    private readonly read: () => Value | undefined,
    private readonly write: (value: Value | undefined) => void,
  ) {}

  static of(...place: ConstructorParameters<typeof FieldLocative>): FieldLocative {
    const [holder, key] = place;
    let places = FieldLocative.made.get(holder);
    if (!places) FieldLocative.made.set(holder, (places = new Map<string | number, FieldLocative>()));
    let locative = places.get(key);
    if (!locative) places.set(key, (locative = new FieldLocative(...place)));
    return locative;
  }

  /** The property `key` of `holder`: a cons's car, an instance variable, a leader slot. */
  static ofProperty(holder: object, key: string | number): FieldLocative {
    return FieldLocative.of(
      holder,
      key,
      () => Reflect.get(holder, key) as Value | undefined,
      (value) => void Reflect.set(holder, key, value),
    );
  }

  get value(): Value | undefined {
    return this.read();
  }

  set value(value: Value | undefined) {
    this.write(value);
  }

  get typeName(): string {
    return "locative";
  }
}

export const isLocative = (value: Value): value is Locative => value instanceof Cell || value instanceof FieldLocative;
