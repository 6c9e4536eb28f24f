import { ART_8B, LispArray } from "../../lisp/data/array.ts";
import { CODE_MASK, MOUSE_BIT, mouseCharacter } from "../../lisp/data/characters.ts";
import { type LispObject, values } from "../../lisp/data/value.ts";
import { now } from "../../lisp/processes/clock.ts";
import { arg } from "../../lisp/runtime/argument-types.ts";
import { primitive } from "../../lisp/runtime/primitive.ts";
import { drawGlyph } from "../fonts/draw-text.ts";
import { fontArg } from "../fonts/font.ts";
import { keyArg, keyStates } from "../input/keyboard.ts";
import { showCursor, showWarp } from "../raster/display.ts";
import { ALU_IOR, rasterOf } from "../raster/raster.ts";
import { type Click, MouseDevice } from "./mouse-device.ts";

export const mouse = new MouseDevice();

/** The click of the last event read, which may be older than the mouse's latest. */
let clickRead: Click | undefined;
let buttonsRead = 0;

class ClickHandle implements LispObject {
  constructor(readonly click: Click) {}

  get typeName(): string {
    return "tv:click";
  }
}

const clickArg = arg.instanceOf("a click", ClickHandle);

primitive("tv:mouse-buttons", "", [], "The buttons that are down now: 1 left, 2 middle, 4 right.", () => mouse.buttons);

primitive("tv:%mouse-event-p", "", [], "True if the mouse has done something unread.", () => mouse.events.length > 0);

primitive(
  "tv:%take-mouse-event",
  "",
  [],
  "Reads the mouse's next change. Returns display X and Y, the buttons down, pushed and raised, and wheel lines.",
  () => {
    const event = mouse.events.shift();
    if (!event) return values(mouse.x, mouse.y, buttonsRead, 0, 0, 0);
    const before = buttonsRead;
    buttonsRead = event.buttons;
    if (event.click && !event.doubles) clickRead = event.click;
    const pushed = event.doubles?.isClaimed ? 0 : event.buttons & ~before;
    return values(event.x, event.y, event.buttons, pushed, before & ~event.buttons, event.wheel);
  },
);

primitive("tv:mouse-discard-clickahead", "", [], "Forgets the clicks that have not been read.", () => {
  mouse.events.length = 0;
  buttonsRead = mouse.buttons;
  mouse.warp(mouse.x, mouse.y);
});

primitive("tv:%press-mouse-button", "button", [arg.index], "Acts as if BUTTON, 0 to 2, had been clicked.", (button) => {
  for (const buttons of [1 << button, 0]) mouse.report({ buttons, time: now(), keys: keyStates() }, now());
});

primitive("tv:%warp-mouse", "x y", [arg.integer, arg.integer], "Moves the mouse to a pixel of the display.", (x, y) => {
  mouse.warp(x, y);
  showWarp(x, y);
});

primitive(
  "tv:%claim-click",
  "double-click-milliseconds",
  [arg.index],
  "Returns the click that has just begun, and the time after which it cannot become double; or NIL.",
  (milliseconds) => {
    mouse.doubleClickMilliseconds = milliseconds;
    const click = clickRead && !clickRead.isClaimed ? clickRead : mouse.click;
    if (!click) return null;
    click.isClaimed = true;
    return values(new ClickHandle(click), Math.ceil(click.time) + milliseconds);
  },
);

primitive(
  "tv:%click-complete-p",
  "click",
  [clickArg],
  "True once it is known whether CLICK is single or double.",
  ({ click }) => click.isComplete,
);

primitive(
  "tv:%click-character",
  "click button &rest incrementing-keys",
  [clickArg, arg.index, arg.rest(keyArg)],
  "Ends CLICK and returns its character. Each of INCREMENTING-KEYS that was down counts as one more press.",
  ({ click }, button, keys) => {
    click.isComplete = true;
    return mouseCharacter(button, click.count + keys.filter((key) => click.keys.isDown(key)).length);
  },
);

primitive(
  "tv:%click-shifts",
  "",
  [],
  "The Control, Meta, Super and Hyper bits of the keys that were down as the last click read began.",
  () => clickRead?.keys.bits ?? 0,
);

primitive(
  "tv:%set-mouse-cursor",
  "&optional font char hot-x hot-y",
  [arg.optional(fontArg), arg.optional(arg.character), arg.optional(arg.integer), arg.optional(arg.integer)],
  "Has the display draw a character at the mouse, or nothing if FONT is NIL.",
  (font, char = 0, hotX = 0, hotY = 0) => {
    if (!font) return showCursor(undefined);
    const [width, height] = [Math.max(font.widthOf(char), font.rasterWidth), font.rasterHeight];
    const canvas = new LispArray(ART_8B, [height, width]);
    drawGlyph(rasterOf(canvas), font, char & CODE_MASK, 0, 0, ALU_IOR);
    const pixels = Uint8Array.from({ length: width * height }, (_, index) => (canvas.get(index) === 0 ? 0 : 1));
    showCursor({ width, height, hotX, hotY, pixels });
  },
);

primitive(
  "tv:kbd-mouse-p",
  "char",
  [arg.character],
  "True if CHAR stands for a mouse click.",
  (char) => (char & MOUSE_BIT) !== 0,
);

primitive(
  "tv:make-mouse-char",
  "button n-clicks",
  [arg.index, arg.index],
  "The character for a click of BUTTON, which is 0, 1 or 2 from the left. N-CLICKS is 1 for a double click, else 0.",
  (button, repeats) => mouseCharacter(button & 7, (repeats & 7) + 1),
);
