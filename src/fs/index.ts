import "./pathnames/primitives.ts";
import "./disk/primitives.ts";
import "./files/contents.ts";
import "./files/sources.ts";
import "./files/compiled-files.ts";
import "./mount/primitives.ts";
import "./bands/primitives.ts";
