import "./primitives.ts";

export { loadBand } from "../lisp/band/load-band.ts";
