import js from '@eslint/js';
import globals from 'globals';
import tseslint from 'typescript-eslint';

/** Folders of `engine` that every stage may use. Each may use those before it. */
const FOUNDATION = ['base', 'geometry', 'tools', 'toolpath', 'kernels', 'stock'];
/** Data flows in this order. A stage may import the types of earlier stages, and nothing of later ones. */
const STAGES = ['import', 'job', 'setups', 'strategies', 'linking', 'post', 'readback', 'simulate', 'report'];
/** The one folder that runs the stages, and so may import them all. */
const PIPELINE = 'pipeline';

const folders = (names) => `^(\\.\\./)+(${names.join('|')})/`;
const restrict = (files, patterns) => ({
  files,
  rules: { '@typescript-eslint/no-restricted-imports': ['error', { patterns }] },
});
const portable = {
  regex: `^(node:|electron$|webgpu$)|${folders(['compute', 'cli', 'bench', 'examples', 'tests'])}`,
  message: 'The engine is plain TypeScript: no Node, Electron or outer layer.',
};

const layers = [...FOUNDATION, ...STAGES].map((folder, index, all) => {
  const earlierStages = STAGES.slice(0, Math.max(0, index - FOUNDATION.length));
  return restrict(
    [`engine/${folder}/**`],
    [
      portable,
      { regex: folders([...all.slice(index + 1), PIPELINE]), message: 'Data flows one way: see docs/architecture.md.' },
      ...earlierStages.map((stage) => ({
        regex: folders([stage]),
        allowTypeImports: true,
        message: 'A stage imports only the types of earlier stages.',
      })),
    ],
  );
});

export default tseslint.config(
  { ignores: ['dist', 'out'] },
  js.configs.recommended,
  tseslint.configs.strict,
  { files: ['**/*.js'], languageOptions: { globals: globals.node } },
  {
    files: ['**/*.ts'],
    ignores: ['tests/**'],
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/consistent-type-imports': ['error', { fixStyle: 'inline-type-imports' }],
    },
  },
  // AssemblyScript's compiler checks these types itself, and has no type-only imports.
  { files: ['native-shaders/wasm/**'], rules: { '@typescript-eslint/consistent-type-imports': 'off' } },
  {
    files: ['engine/**'],
    rules: { 'no-restricted-globals': ['error', 'window', 'document', 'navigator', 'process', 'Buffer', 'fetch'] },
  },
  restrict([`engine/${PIPELINE}/**`], [portable]),
  layers,
  restrict(['compute/**'], [{ regex: folders(['cli', 'bench', 'tests']), message: 'compute serves its callers.' }]),
);
