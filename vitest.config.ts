import { availableParallelism } from "node:os";
import { defineConfig } from "vitest/config";

export default defineConfig({
  cacheDir: ".cache/vitest",
  test: {
    include: ["tests/**/*.test.ts"],
    maxWorkers: availableParallelism(),
    maxConcurrency: availableParallelism(),
    testTimeout: 120_000,
    hookTimeout: 60_000,
    expect: { poll: { timeout: 20_000 } },
    // The built machine runs as it is.
    server: { deps: { external: [/\/dist\/machine\//] } },
  },
});
