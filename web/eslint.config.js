import js from "@eslint/js";
import globals from "globals";

/**
 * Forbids a path into report/. ESLint's own rule would miss import() and the types in JSDoc.
 * @type {import("eslint").Rule.RuleModule}
 */
const noReportImports = {
  create: (context) => ({
    Program() {
      for (const { index } of context.sourceCode.text.matchAll(/\.\.\/report\//g)) {
        const message = "Every page uses shared/, so it must not import from report/.";
        context.report({ loc: context.sourceCode.getLocFromIndex(index), message });
      }
    },
  }),
};

export default [
  js.configs.recommended,
  { files: ["*.js"], languageOptions: { globals: globals.node } },
  {
    files: ["report/**/*.js", "shared/**/*.js"],
    languageOptions: { globals: globals.browser },
    rules: {
      eqeqeq: "error",
      "no-shadow": "error",
      "prefer-const": "error",
      "no-restricted-properties": [
        "error",
        ...["innerHTML", "outerHTML", "insertAdjacentHTML", "html"].map((property) => ({
          property,
          message: "Users' names must stay text: use the helpers in dom.js.",
        })),
      ],
    },
  },
  {
    files: ["shared/**/*.js"],
    plugins: { layers: { rules: { "no-report-imports": noReportImports } } },
    rules: { "layers/no-report-imports": "error" },
  },
];
