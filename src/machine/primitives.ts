import "../lisp/index.ts";
import "../flavors/index.ts";
import "../fs/index.ts";
import "../tv/index.ts";
import "../tools/index.ts";
import "../zwei/index.ts";
import "../zmail/index.ts";
import "../windowmaker/index.ts";
