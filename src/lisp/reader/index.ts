import "./backquote-functions.ts";
import "./parse-functions.ts";
import "./read-functions.ts";
import "./readtable-functions.ts";
import "./source-file.ts";
