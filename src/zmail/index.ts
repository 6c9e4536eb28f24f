import "./messages/primitives.ts";
import "./messages/comparison-primitives.ts";
import "./headers/primitives.ts";
import "./mime/primitives.ts";
import "./formats/primitives.ts";
import "./delivery/primitives.ts";
