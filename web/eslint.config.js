import js from "@eslint/js";
import globals from "globals";

export default [
  { ignores: ["bindings"] },
  js.configs.recommended,
  { languageOptions: { globals: globals.browser } },
  // A test runs in Node, and passes some of its functions to the browser.
  { files: ["tests/*.js"], languageOptions: { globals: globals.node } },
];
