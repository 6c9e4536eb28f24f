import "./library/index.ts";
import "./macros/index.ts";
import "./reader/index.ts";
import "./kernel/index.ts";
