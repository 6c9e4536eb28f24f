import js from "@eslint/js";
import { defineConfig, globalIgnores } from "eslint/config";
import globals from "globals";
import typescript from "typescript-eslint";

/** The folders of src/, lowest first, as in docs/architecture.md. */
const LAYERS = "lisp flavors fs tv tools zwei zmail windowmaker demos machine console host".split(" ");

const everywhere = new Set([...Object.keys(globals["shared-node-browser"]), ...Object.keys(globals.es2023)]);
const onlyIn = (environment) => Object.keys(environment).filter((name) => !everywhere.has(name));

function layerRules(layer, index) {
  const higher = LAYERS.slice(index + 1);
  const patterns = [];
  if (higher.length > 0) {
    patterns.push({
      regex: `^(\\.\\./)+(${higher.join("|")})/`,
      message: `src/${layer} may import only the layers above it in docs/architecture.md.`,
    });
  }
  if (layer !== "host") patterns.push({ regex: "^node:", message: "Only src/host may use Node." });
  const foreign = [
    ...(layer === "console" ? [] : onlyIn(globals.browser)),
    ...(layer === "host" ? [] : onlyIn(globals.node)),
  ];
  return {
    files: [`src/${layer}/**/*.ts`],
    rules: {
      "no-restricted-imports": ["error", { patterns }],
      "no-restricted-globals": ["error", ...foreign.map((name) => ({ name, message: "Reach the outside by a port." }))],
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
  LAYERS.map(layerRules),
);
