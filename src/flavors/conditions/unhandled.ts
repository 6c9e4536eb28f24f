import { arg } from "../../lisp/runtime/argument-types.ts";
import { UnhandledError } from "../../lisp/runtime/backtrace.ts";
import { suspend } from "../../lisp/runtime/frames.ts";
import { controlPrimitive } from "../../lisp/runtime/primitive.ts";

controlPrimitive(
  "eh:%fail",
  "message",
  "Ends the running computation and hands MESSAGE to the host. For errors that no debugger can be shown for.",
  (_room, message) =>
    suspend((thread) => thread.fail(new UnhandledError(arg.text.convert(message) ?? "Error", thread.group))),
);
