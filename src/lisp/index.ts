import "./library/index.ts";
import "./macros/index.ts";
import "./reader/index.ts";
import "./kernel/index.ts";
import "./format/index.ts";
import "./packages/index.ts";
import "./printer/index.ts";
import "./streams/index.ts";
