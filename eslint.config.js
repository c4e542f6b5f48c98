import js from '@eslint/js';
import reactHooks from 'eslint-plugin-react-hooks';
import globals from 'globals';
import tseslint from 'typescript-eslint';

/** Top to bottom: a layer may import only from the layers after it. */
const LAYERS = ['ui', 'state', 'compute', 'scenario', 'import', 'radio', 'model'];

const layering = LAYERS.slice(1).map((layer, index) => ({
  files: [`src/${layer}/**`],
  ignores: ['**/*.test.ts'],
  rules: {
    'no-restricted-imports': [
      'error',
      {
        patterns: [
          {
            regex: `^(\\.\\./)+(${LAYERS.slice(0, index + 1).join('|')})/`,
            message: `Imports point downward: ${LAYERS.join(' → ')}.`,
          },
        ],
      },
    ],
  },
}));

export default tseslint.config(
  { ignores: ['dist', 'lib', 'test-results', 'playwright-report', '.cache'] },
  js.configs.recommended,
  tseslint.configs.recommended,
  { languageOptions: { globals: { ...globals.browser, ...globals.node } } },
  { files: ['src/{ui,state}/**'], ...reactHooks.configs.flat.recommended },
  {
    files: ['src/**/*.{ts,tsx}'],
    ignores: ['src/**/*.test.ts'],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  layering,
  {
    files: ['src/ui/controls/**'],
    rules: {
      'no-restricted-imports': [
        'error',
        { patterns: [{ regex: '/state/', message: 'Generic controls know nothing of the store.' }] },
      ],
    },
  },
);
