import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import reactHooks from 'eslint-plugin-react-hooks';
import globals from 'globals';
import tseslint from 'typescript-eslint';
import { importDirections, layers } from './scripts/lib/import-directions.js';

const unusedVariables = ['error', { argsIgnorePattern: '^_', ignoreRestSiblings: true }];

export default defineConfig(
  globalIgnores(['build/', 'dist/', 'coverage/', '.anteroom/', 'web/api/generated.d.ts']),
  { linterOptions: { reportUnusedDisableDirectives: 'error' } },
  {
    files: layers.map((layer) => `${layer}/**/*.{ts,tsx}`),
    extends: [js.configs.recommended, tseslint.configs.strictTypeChecked],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
    plugins: { anteroom: { rules: { 'import-directions': importDirections } } },
    rules: {
      'anteroom/import-directions': 'error',
      '@typescript-eslint/explicit-function-return-type': [
        'error',
        { allowExpressions: true, allowTypedFunctionExpressions: true },
      ],
      '@typescript-eslint/no-unused-vars': unusedVariables,
      '@typescript-eslint/require-await': 'off',
      // A parameter that appears once still ties a key to its entry in a table of kinds.
      '@typescript-eslint/no-unnecessary-type-parameters': 'off',
      // Options replace the strict preset's, and those left out would fall back to "allowed".
      '@typescript-eslint/restrict-template-expressions': [
        'error',
        { allowNumber: true, allowAny: false, allowBoolean: false, allowNullish: false, allowRegExp: false },
      ],
    },
  },
  {
    files: ['web/**/*.{ts,tsx}'],
    plugins: { 'react-hooks': reactHooks },
    rules: {
      'react-hooks/rules-of-hooks': 'error',
      'react-hooks/exhaustive-deps': 'error',
      '@typescript-eslint/no-confusing-void-expression': ['error', { ignoreArrowShorthand: true }],
      'no-restricted-syntax': [
        'error',
        {
          selector: 'JSXAttribute[name.name="dangerouslySetInnerHTML"]',
          message: "Users' text is never markup.",
        },
      ],
    },
  },
  {
    files: ['{test,bench,scripts,bin}/**/*.{js,ts}', '*.js', 'web/*.js'],
    extends: [js.configs.recommended, tseslint.configs.recommended],
    languageOptions: { globals: globals.node },
    rules: {
      '@typescript-eslint/no-explicit-any': 'off',
      '@typescript-eslint/no-unused-vars': unusedVariables,
    },
  },
  { files: ['test/**'], languageOptions: { globals: globals.jest } },
);
