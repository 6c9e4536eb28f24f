import js from "@eslint/js";
import { defineConfig, globalIgnores } from "eslint/config";
import globals from "globals";
import typescript from "typescript-eslint";

/** The folders of src/, lowest first, as in docs/architecture.md. */
const LAYERS = "lisp flavors fs tv tools zwei zmail windowmaker demos machine console host".split(" ");

const everywhere = new Set([...Object.keys(globals["shared-node-browser"]), ...Object.keys(globals.es2023)]);
const onlyIn = (environment) => Object.keys(environment).filter((name) => !everywhere.has(name));

/** What the files of a layer may reach: the lower layers, and `platform` if they are written for one. */
function layerRules(layer, platform, files = `src/${layer}/**/*.ts`) {
  const higher = LAYERS.slice(LAYERS.indexOf(layer) + 1);
  const patterns = [];
  if (higher.length > 0) {
    patterns.push({
      regex: `^(\\.\\./)+(${higher.join("|")})/`,
      message: `src/${layer} may import only the layers above it in docs/architecture.md.`,
    });
  }
  const message = "The machine reaches the outside only through a port.";
  if (platform !== "node") patterns.push({ regex: "^node:", message });
  const foreign = ["browser", "node"].filter((each) => each !== platform).flatMap((each) => onlyIn(globals[each]));
  return {
    files: [files],
    rules: {
      "no-restricted-imports": ["error", { patterns }],
      "no-restricted-globals": ["error", ...foreign.map((name) => ({ name, message }))],
    },
  };
}

export default defineConfig(
  globalIgnores(["dist", ".cache", "test-results"]),
  js.configs.recommended,
  typescript.configs.recommended,
  {
    rules: {
      eqeqeq: "error",
      // A primitive that may suspend is a generator whether or not it has to wait.
      "require-yield": "off",
      "@typescript-eslint/no-unused-vars": ["error", { argsIgnorePattern: "^_", ignoreRestSiblings: true }],
    },
  },
  { files: ["**/*.{js,mjs}"], languageOptions: { globals: globals.node } },
  LAYERS.map((layer) => layerRules(layer, { console: "browser", host: "node" }[layer])),
  layerRules("fs", "browser", "src/fs/stores/browser-store.ts"),
  layerRules("fs", "node", "src/fs/stores/{directory-store,durable-files}.ts"),
);
