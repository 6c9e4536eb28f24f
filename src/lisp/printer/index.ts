import "./print-functions.ts";
