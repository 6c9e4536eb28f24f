import { sym } from "../data/standard-packages.ts";
import { CodeFrame } from "./code.ts";
import type { Frame } from "./frames.ts";
import type { StackGroup } from "./stack-group.ts";

const TAIL_RECURSION_FLAG = sym("tail-recursion-flag");

/** More than the JavaScript stack holds, so every frame is looked at once. */
const NEWEST_FRAMES = 2000;

const isTailCall = (frame: Frame): boolean => frame instanceof CodeFrame && frame.info.tailCalls.includes(frame.pc);

/** If the program asks for it, discards the frames that would only pass on what their callees return. */
export function dropTailCalls(group: StackGroup): void {
  if ((TAIL_RECURSION_FLAG.value ?? null) === null) return;
  let frame = group.top;
  for (let seen = 0; frame?.parent && seen < NEWEST_FRAMES; seen++) {
    if (!isTailCall(frame.parent)) frame = frame.parent;
    else {
      frame.parent = frame.parent.parent;
      group.depth--;
    }
  }
}
