import "./atoms.ts";
import "./arrays.ts";
import "./places.ts";
import "./functions.ts";
import "./tables.ts";
import "./primitives.ts";
