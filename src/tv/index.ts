import "./raster/primitives.ts";
import "./raster/display.ts";
import "./fonts/built-in.ts";
import "./sheets/drawing.ts";
import "./text/primitives.ts";
import "./input/keyboard.ts";
import "./mouse/primitives.ts";
import "./frames/primitives.ts";
