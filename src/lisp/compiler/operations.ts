import { handlerKey, slotKey } from "../data/instance.ts";
import type { Sym } from "../data/symbol.ts";
import { type Coder, type Node, operation } from "./ast.ts";

// The JavaScript for variables, calls and messages. Its free names are those of `generation/support.ts`.

const withRoom = (room: string, operands: readonly string[]): string => [room, ...operands].join(",");
const property = (key: string): string => `[${JSON.stringify(key)}]`;

/** An expression that cannot fail. */
export const pure =
  (js: (...operands: string[]) => string): Coder =>
  (operands) => ({ kind: "value", js: js(...operands) });

/** A JavaScript boolean that cannot fail. */
export const predicate =
  (js: (...operands: string[]) => string): Coder =>
  (operands) => ({ kind: "test", js: js(...operands) });

/** A call of a support function that follows the calling convention. */
export const supportCall =
  (name: string): Coder =>
  (operands) => ({ kind: "call", call: (room) => `${name}(${withRoom(room, operands)})` });

export const globalCall =
  (symbol: Sym): Coder =>
  (operands, context) => ({
    kind: "call",
    call: (room) => `${context.callee(symbol)}(${withRoom(room, operands)})`,
    global: { name: symbol, operands },
  });

export const funcall: Coder = ([callee, ...args]) => ({
  kind: "call",
  call: (room) =>
    `typeof ${callee}=="function"?${callee}(${withRoom(room, args)}):callValue(${room},${callee},[${args.join(",")}])`,
});

export const apply: Coder = ([callee, ...args]) => ({
  kind: "call",
  call: (room) => `applyShort(${room},${callee},[${args.slice(0, -1).join(",")}],${args.at(-1)})`,
});

/** The operands are the receiver, the operation and the arguments. */
export const send =
  (message: Sym): Coder =>
  (operands) => ({
    kind: "call",
    call: (room) => `(${operands[0]}?.${property(handlerKey(message))}??send)(${withRoom(room, operands)})`,
  });

export const multipleValues: Coder = (operands) => ({
  kind: "values",
  all: `new Values([${operands.join(",")}])`,
  first: operands[0] ?? "null",
});

export const readSpecial = (symbol: Sym): Node =>
  operation((_operands, context) => {
    const name = context.constant(symbol);
    const call = (): string => `symeval(${name})`;
    if (context.isCompact) return { kind: "call", call };
    return { kind: "call", call, attempt: (target) => `(${target}=${name}.place.value)!==void 0` };
  });

export const writeSpecial = (symbol: Sym, value: Node): Node =>
  operation(([js], context) => ({ kind: "value", js: `${context.constant(symbol)}.place.value=${js}` }), value);

export const locateSpecial = (symbol: Sym): Node =>
  operation((_operands, context) => ({ kind: "value", js: `${context.constant(symbol)}.cell` }));

export const readSlot = (symbol: Sym, instance: Node): Node =>
  operation(
    ([self], context) => ({
      kind: "call",
      attempt: (target) => `(${target}=${self}${property(slotKey(symbol))})!==void 0`,
      call: () => `readSlot(${self},${context.constant(symbol)})`,
    }),
    instance,
  );

export const writeSlot = (symbol: Sym, instance: Node, value: Node): Node =>
  operation(
    pure((js, self) => `${self}${property(slotKey(symbol))}=${js}`),
    value,
    instance,
  );

/** `symeval-in-instance` or, given a value, `set-in-instance`. The function is called only for an unbound variable. */
export const accessFromOutside = (fn: Sym, symbol: Sym, instance: Node, ...value: Node[]): Node =>
  operation(
    ([self, ...js], context) => {
      const slot = property(slotKey(symbol));
      return {
        kind: "call",
        attempt: (target) =>
          js.length === 0
            ? `(${target}=(${self})?.${slot})!==void 0`
            : `(${self})?.${slot}!==void 0&&(${target}=(${self})${slot}=${js[0]},true)`,
        call: (room) => `${context.constant(fn)}.fn(${withRoom(room, [self, context.constant(symbol), ...js])})`,
      };
    },
    instance,
    ...value,
  );

/** The instance variable if the instance has one of that name, and otherwise the special variable. */
export const locateSlot = (symbol: Sym, instance: Node): Node =>
  operation(([self], context) => ({ kind: "value", js: `locateSlot(${self},${context.constant(symbol)})` }), instance);

export const writeLocation = pure((value, location) => `${location}.value=${value}`);
