import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';
import { BaseSequencer } from 'vitest/node';

/** Vitest would pick the libraries' development builds, which do not ship and are slower to parse Markdown. */
const shippedBuilds = {
  name: 'shipped-builds',
  configResolved({ ssr }) {
    ssr.resolve.conditions = ['node'];
  },
};

const shared = {
  setupFiles: 'test/support/each-file.ts',
  // No test mocks a module, and loading them afresh for each file would take as long as the tests.
  isolate: false,
  experimental: { fsModuleCache: true },
  testTimeout: 60_000,
  hookTimeout: 60_000,
  expect: { poll: { timeout: 20_000, interval: 50 } },
};

/** Building queries makes much short-lived garbage. Benchmarks go without this, as the product does. */
const execArgv = ['--max-semi-space-size=64'];

const project = (name, files, own) => ({
  plugins: [shippedBuilds],
  test: { ...shared, name, include: [files], ...own },
});

/** The longest go first, so that no core waits for one at the end. */
class LongestFirst extends BaseSequencer {
  async sort(files) {
    const isLong = ({ moduleId }) => /\/test\/(e2e|browser|access)\//.test(moduleId);
    return (await super.sort(files)).sort((a, b) => isLong(b) - isLong(a));
  }
}

export default defineConfig({
  test: {
    // Many tests wait on a socket, so one worker more than there are cores pays.
    maxWorkers: Math.min(availableParallelism() + 1, 6),
    sequence: { sequencer: LongestFirst },
    globalSetup: 'test/support/postgres.ts',
    projects: [
      project('product', '{bot,cli,core,db,test,web}/**/*.test.ts', {
        exclude: ['test/samples/**', 'test/install/**'],
        execArgv,
      }),
      // What is worth repeating on PostgreSQL: queries live in core and db, and the main job runs the whole stack.
      project('queries', '{core/**/*,db/**/*,test/e2e/main-job}.test.ts', {
        // These work on files, with few queries or none.
        exclude: [
          'core/{conversion,documents,files,library-export,proofs,reviews/files,rich-text,templates,word-export}/**',
          'core/{pack/verify-pack,pdf/render-pdf,policies/read-policy-file,reports/report-pdf}.test.ts',
        ],
        execArgv,
      }),
      project('bench', 'test/bench/*.bench.ts', { testTimeout: 600_000 }),
      project('faults', 'test/e2e/*-under-faults.test.ts', { provide: { recipients: 2000 } }),
      project('samples', 'test/samples/**/*.test.ts'),
      project('install', 'test/install/**/*.test.ts', { testTimeout: 1_200_000 }),
    ],
  },
});
