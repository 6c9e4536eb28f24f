import { defineConfig } from "vite";

export default defineConfig({
  root: "src/console",
  base: "./",
  logLevel: "warn",
  cacheDir: "../../.cache/vite",
  build: { outDir: "../../dist/site", emptyOutDir: true, assetsInlineLimit: 0, reportCompressedSize: false },
  worker: { format: "es" },
});
