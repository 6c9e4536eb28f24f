import "../lisp/index.ts";
import "../flavors/index.ts";
import "../tv/index.ts";
import "../zwei/index.ts";
