import "./package-functions.ts";
import "./symbol-functions.ts";
