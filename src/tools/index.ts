import "./debugger/frame-variables.ts";
import "./listener/version.ts";
