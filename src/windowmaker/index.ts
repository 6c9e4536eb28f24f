import "./primitives.ts";
