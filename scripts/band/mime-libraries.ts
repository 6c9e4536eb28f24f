import { buildSync } from "esbuild";

/** A script that leaves the exports of src/zmail/mime/libraries.ts in the variable `libraries`. */
export const mimeLibraries = (): string =>
  buildSync({
    entryPoints: ["src/zmail/mime/libraries.ts"],
    write: false,
    bundle: true,
    minify: true,
    format: "iife",
    globalName: "libraries",
    platform: "browser",
    target: "es2023",
  }).outputFiles[0].text;
