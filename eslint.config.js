import js from '@eslint/js';
import svelte from 'eslint-plugin-svelte';
import globals from 'globals';
import ts from 'typescript-eslint';

// Each engine folder may import only from the rows above its own.
const layers = [
  ['runtime'],
  ['report'],
  ['math'],
  ['formula'],
  ['products'],
  ['market'],
  ['models'],
  ['simulation'],
  ['reserving'],
  ['validation'],
  ['import'],
  ['study'],
  ['workbook', 'library'],
  ['word'],
  ['service'],
  ['cli', 'package'],
];

const forbid = (...patterns) => ({ '@typescript-eslint/no-restricted-imports': ['error', { patterns }] });

const layerRules = layers.flatMap((row, index) =>
  row.map((folder) => {
    const later = layers.slice(index).flat();
    const closed = [...later.filter((other) => other !== folder), 'electron', 'renderer'];
    return {
      files: [`core/${folder}/**/*.ts`],
      rules: forbid({
        regex: `^electron$|^(\\.\\./)+(${closed.join('|')})/`,
        message: 'Imports point towards math/, never back.',
      }),
    };
  }),
);

export default ts.config(
  { ignores: ['out', 'release'] },
  js.configs.recommended,
  ts.configs.recommended,
  svelte.configs.recommended,
  { languageOptions: { globals: { ...globals.node, ...globals.browser } } },
  { files: ['**/*.svelte', '**/*.svelte.ts'], languageOptions: { parserOptions: { parser: ts.parser } } },
  { rules: { eqeqeq: 'error', '@typescript-eslint/no-unused-vars': ['error', { ignoreRestSiblings: true }] } },
  {
    files: ['{core,electron,renderer,scripts}/**/*.{ts,svelte}'],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  // AssemblyScript has 64-bit integer literals, which JavaScript would round.
  { files: ['core/**/assembly/**'], rules: { 'no-loss-of-precision': 'off' } },
  ...layerRules,
  {
    files: ['core/{math,formula,products,market,models,simulation,reserving,validation,study,analyses}/**/*.ts'],
    ignores: ['**/assembly/**', 'core/study/charts/**'],
    rules: {
      'no-restricted-syntax': [
        'error',
        ...[
          'MemberExpression[object.name="Math"][property.name=/^(log|exp|pow|a?(sin|cos|tan)|cbrt|hypot)/]',
          'BinaryExpression[operator="**"]:not([left.raw=/^(2|\\d+n)$/], [right.raw="2"])',
        ].map((selector) => ({ selector, message: 'Its last bit depends on the runtime: use math/elementary.ts.' })),
      ],
    },
  },
  {
    // The window imports these, and the schema imports them too.
    files: ['core/analyses/**'],
    rules: forbid({
      regex:
        '^(?!zod$|\\./|\\.\\./(report/|runtime/(conventions|format|limits|problems)\\.ts$|study/(schema|words|reports)/))',
      allowTypeImports: true,
      message: 'A descriptor takes the engine from the tools that its `run` is handed, and only types from elsewhere.',
    }),
  },
  {
    files: ['renderer/**'],
    rules: forbid({
      regex:
        '/core/(?!report/|analyses/|products/(definition|givens|templates|inputs|check|sample)\\.ts$|formula/(tree|check|tokens|nearest)\\.ts$|study/(schema|(words|charts|reports)/.*)\\.ts$|service/client\\.ts$|runtime/(conventions|format|limits|time-left)\\.ts$)',
      allowTypeImports: true,
      message: 'The window takes only types, the schema, wording, chart data and the service client from core/.',
    }),
  },
);
