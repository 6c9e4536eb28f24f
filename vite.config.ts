import { defineConfig } from "vite";
import { writeServiceWorker } from "./scripts/site/offline.ts";

export default defineConfig({
  root: "src/console",
  base: "./",
  logLevel: "warn",
  cacheDir: "../../.cache/vite",
  build: {
    outDir: "../../dist/site",
    emptyOutDir: true,
    assetsInlineLimit: 0,
    reportCompressedSize: false,
    license: { fileName: "licenses.md" },
  },
  plugins: [{ name: "offline", writeBundle: ({ dir }) => writeServiceWorker(dir as string) }],
  worker: { format: "es" },
});
