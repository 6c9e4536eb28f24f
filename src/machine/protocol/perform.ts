// The steps of the console protocol, except `boot` and `outbox`, which are the supervisor's.
import { getFile, putFile } from "../../fs/port.ts";
import { textToCodes } from "../../lisp/data/characters.ts";
import { isString, textOf } from "../../lisp/data/strings.ts";
import { values } from "../../lisp/data/value.ts";
import { clock } from "../../lisp/processes/clock.ts";
import { scheduler } from "../../lisp/processes/scheduler.ts";
import { arg } from "../../lisp/runtime/argument-types.ts";
import { suspendingPrimitive } from "../../lisp/runtime/primitive.ts";
import { Output } from "../../lisp/streams/output.ts";
import { clickMouse, findText, moveMouse, pasteText, screenPicture, screenText, typeKey } from "../../tv/outside.ts";
import type { Patch } from "../../tv/ports.ts";
import { callLisp } from "../call-lisp.ts";
import { messageOf } from "../error-message.ts";
import { keyNamed } from "../input.ts";
import { toBase64 } from "./base64.ts";
import { evaluateForms, runInProcess } from "./evaluate.ts";
import { quietWithin, settle } from "./settle.ts";
import type { Answer, Step } from "./step.ts";

/** The longest pause between two actions of one step. A person does not wait for a slow machine either. */
const PAUSE_MS = 500;

/** Does things at the console, giving the machine a moment to react to each. */
async function actOut(actions: readonly (() => void)[], ms: number): Promise<Answer> {
  const deadline = clock.port.now() + ms;
  const timeLeft = (): number => Math.max(0, deadline - clock.port.now());
  let keepsUp = true;
  for (const [index, act] of actions.entries()) {
    if (index > 0) keepsUp &&= await quietWithin(Math.min(PAUSE_MS, timeLeft()), "all but the long-running");
    act();
  }
  return settle(timeLeft(), "all");
}

const typing = (characters: readonly number[]) => (): void => characters.forEach((each) => typeKey(each));

suspendingPrimitive(
  "si:find-on-screen",
  "text",
  [arg.text],
  "The X and Y of the middle of TEXT on the screen, where a scripted click on it would go, or NIL.",
  function* (text) {
    const place = yield* findText(text);
    return place && values(place.x, place.y);
  },
);

async function click({ button, clicks, on, ms }: Step & { kind: "click" }): Promise<Answer> {
  const press = (): void => clickMouse(button, clicks);
  if (on === undefined) return actOut([press], ms);
  const place = await scheduler.run("Find text", findText(on));
  if (!place) throw new Error(`"${on}" is not on the screen.`);
  return actOut([() => moveMouse(place.x, place.y), press], ms);
}

async function evaluate(forms: string, ms: number): Promise<Answer> {
  const output = new Output();
  let answer: Answer | undefined;
  void runInProcess(evaluateForms(forms), output)
    .then(
      (printed) => (answer = { values: printed, output: output.text }),
      (error: unknown) => (answer = { error: messageOf(error) }),
    )
    .then(() => scheduler.wake());
  const state = await settle(ms, "all but the long-running", () => answer !== undefined);
  return { ...answer, ...state };
}

async function editorState(): Promise<Answer> {
  const [name, text, point, mark] = await callLisp("zwei:editor-state");
  if (!isString(name) || !isString(text)) throw new Error("No editor window has the keyboard.");
  return { buffer: textOf(name), text: textOf(text), point: point as number, mark: mark as number };
}

/** Looks at the machine once it has come to rest. */
async function observe(ms: number, look: () => Promise<Answer>): Promise<Answer> {
  const state = await settle(ms, "all but the long-running");
  return { ...(await look()), ...state };
}

/** `encodePng` comes from outside the bundle, so that no boot spends time on it. */
export function performStep(
  step: Exclude<Step, { kind: "boot" | "outbox" }>,
  encodePng: (picture: Patch) => Uint8Array,
): Promise<Answer> {
  const { ms } = step;
  switch (step.kind) {
    case "eval":
      return evaluate(step.forms, ms);
    case "keys":
      return actOut(
        step.keys.map((name) => typing([keyNamed(name)])),
        ms,
      );
    case "type": {
      const lines = step.text.replace(/\r\n?/g, "\n").split(/(?<=\n)/);
      return actOut(lines.map(textToCodes).map(typing), ms);
    }
    case "paste":
      return actOut([() => pasteText(step.text)], ms);
    case "mouse":
      return actOut([() => moveMouse(step.x, step.y)], ms);
    case "click":
      return click(step);
    case "screen":
      return observe(ms, async () => {
        // Also brings the who line up to date.
        const text = await scheduler.run("Screen text", screenText());
        return step.format === "text" ? { text } : { base64: toBase64(encodePng(screenPicture())) };
      });
    case "editor":
      return observe(ms, editorState);
    case "put":
      return putFile(step.file, step.bytes).then(() => settle(ms, "all but the long-running"));
    case "get":
      return observe(ms, async () => {
        const { text, bytes } = await getFile(step.file);
        return { text, base64: toBase64(bytes) };
      });
  }
}
