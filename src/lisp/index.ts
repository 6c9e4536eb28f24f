import "./library/index.ts";
