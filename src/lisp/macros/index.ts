import "./loop/loop.ts";
import "./places/place-errors.ts";
