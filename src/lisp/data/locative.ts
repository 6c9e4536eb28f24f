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

/** A place inside another object. Two with the same holder and key are the same place. */
export class FieldLocative implements Locative {
  constructor(
    readonly holder: object,
    readonly key: string | number,
    private readonly read: () => Value | undefined,
    private readonly write: (value: Value | undefined) => void,
  ) {}

  /** The property `key` of `holder`: a cons's car, an instance variable, a leader slot. */
  static ofProperty(holder: object, key: string | number): FieldLocative {
    return new FieldLocative(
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
