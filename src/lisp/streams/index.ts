import "./early-macros.ts";
import "./standard-streams.ts";
import "./string-streams.ts";
