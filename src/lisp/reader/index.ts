import "./backquote-functions.ts";
import "./source-file.ts";
