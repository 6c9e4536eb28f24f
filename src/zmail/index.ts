import "./messages/primitives.ts";
import "./formats/primitives.ts";
