import "./text/bp-primitives.ts";
import "./text/interval-primitives.ts";
import "./motion/primitives.ts";
import "./layout/primitives.ts";
import "./lisp-syntax/primitives.ts";
import "./lisp-syntax/indentation-primitives.ts";
import "./search/primitives.ts";
import "./redisplay/primitives.ts";
