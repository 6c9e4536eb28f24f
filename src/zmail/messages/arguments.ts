import { elements } from "../../lisp/data/cons.ts";
import { arg, argumentType } from "../../lisp/runtime/argument-types.ts";
import { StoredMessage } from "./stored-message.ts";

export const stored = arg.instanceOf("a stored message", StoredMessage);

export const storedMessages = argumentType("a list of stored messages", (value) => {
  const items = elements(value);
  return items.every((item) => item instanceof StoredMessage) ? items : undefined;
});

export const texts = argumentType("a list of strings", (value) => {
  const items = elements(value).map(arg.text.convert);
  return items.every((item) => item !== undefined) ? items : undefined;
});
