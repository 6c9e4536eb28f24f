import "./debugger/frame-variables.ts";
import "./listener/version.ts";
import "./compiling/analysis.ts";
import "./debugger/frame-traps.ts";
import "./inspection/callers.ts";
