// Builds the `ackord` command into dist/, and the web apps into dist/web.
import { chmodSync, copyFileSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { brotliCompressSync } from 'node:zlib';
import preact from '@preact/preset-vite';
import { build as bundle } from 'esbuild';
import { build as buildWithVite } from 'vite';
import { buildServiceWorker } from './build-service-worker.js';
import { classicScript } from './classic-script.js';
import { markBuilt } from './freshness.js';

rmSync('dist', { recursive: true, force: true });

/** These are hundreds of small files, and loading those took half of every command's start. */
const BUNDLED = new RegExp(
  `^(${[
    'drizzle-orm|hono|@hono/zod-openapi|zod|jose|uuid|commander|luxon|yaml|diff|csv-stringify|safe-stable-stringify',
    'unified|remark-.*|rehype-.*|unist-.*|[hm]d?ast-.*|hastscript|micromark.*|github-slugger|minisearch|saxen',
  ].join('|')})$`,
);

/** Zod's messages in 60 other languages would be parsed at every start, and are never shown. */
const zodInEnglish = {
  name: 'zod-in-english',
  setup: ({ onLoad }) =>
    onLoad({ filter: /zod.v4.locales.index\.js$/ }, () => ({ contents: "export { default as en } from './en.js';" })),
};

const { dependencies } = JSON.parse(readFileSync('package.json', 'utf8'));

await bundle({
  entryPoints: [
    'cli/ackord.ts',
    'cli/import-process.ts',
    'core/pdf/typeset/pdf-process.ts',
    'core/conversion/convert-process.ts',
    'core/word-export/word-process.ts',
    'core/live-drafts/document-process.ts',
    'core/controls/catalogues/catalogue-worker.ts',
  ],
  entryNames: '[name]',
  outdir: 'dist',
  bundle: true,
  splitting: true,
  format: 'esm',
  platform: 'node',
  target: 'node20',
  external: Object.keys(dependencies).filter((name) => !BUNDLED.test(name)),
  plugins: [zodInEnglish],
  // For the CommonJS libraries among them.
  banner: {
    js: "import { createRequire as requireAt } from 'node:module'; const require = requireAt(import.meta.url);",
  },
});
chmodSync('dist/ackord.js', 0o755);
copyFileSync('core/pdf/typeset/sheet.typ', 'dist/sheet.typ');

const BROWSERS = ['chrome90', 'safari15', 'firefox95'];

/** The first screen is one script. The editor's largest libraries are one each, and load side by side. */
const CONSOLE_CHUNKS = [
  // First, or a library's chunk takes in helpers that the first screen needs, and is loaded with it.
  { name: 'admin', tags: ['$initial'] },
  { name: 'prosemirror', test: /node_modules.prosemirror-/ },
  { name: 'yjs', test: /node_modules.(yjs|lib0)\b/ },
  { name: 'tiptap', test: /node_modules.@tiptap.core/ },
  { name: 'html-parser', test: /node_modules.parse5\b/ },
];

const buildApp = (name, { plugins = [], output, ...more } = {}) =>
  buildWithVite({
    configFile: false,
    root: 'web',
    publicDir: 'ui/public',
    logLevel: 'warn',
    plugins: [preact(), ...plugins],
    build: {
      outDir: '../dist/web',
      emptyOutDir: false,
      target: BROWSERS,
      modulePreload: { polyfill: false },
      rolldownOptions: { input: { [name]: `web/${name}/index.html` }, output },
      ...more,
    },
  });

// Built apart, they share no chunks: the phone's first screen is one script and one style sheet.
await buildApp('admin', { output: { codeSplitting: { groups: CONSOLE_CHUNKS } } });
await buildApp('account');
await buildApp('reader', { plugins: [classicScript()], manifest: true, modulePreload: false });
await bundle({
  entryPoints: ['web/reader/warm-up.ts'],
  outdir: 'dist/web',
  bundle: true,
  minify: true,
  target: BROWSERS,
});
await buildServiceWorker('dist/web');

for (const file of readdirSync('dist/web', { recursive: true })) {
  if (/\.(html|js|css|svg)$/.test(file))
    writeFileSync(`dist/web/${file}.br`, brotliCompressSync(readFileSync(`dist/web/${file}`)));
}
markBuilt();
