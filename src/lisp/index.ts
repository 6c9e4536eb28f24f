import "./library/index.ts";
import "./macros/index.ts";
