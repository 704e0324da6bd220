import { chmod } from 'node:fs/promises';
import { join } from 'node:path';
import { defineConfig } from 'vite';

// A server build leaves the package's dependencies external, the native better-sqlite3 among them.
export default defineConfig({
  publicDir: false,
  build: {
    ssr: true,
    target: 'node20.18',
    outDir: 'out/cli',
    rolldownOptions: {
      input: {
        meshwright: 'src/cli/meshwright.ts',
        library: 'src/library/index.ts',
        'task-worker': 'src/threads/task-worker.ts',
      },
      // Beside the entries, so that every module finds the worker and the package from its own folder.
      output: { chunkFileNames: '[name]-[hash].js' },
    },
  },
  plugins: [{ name: 'executable-command', writeBundle: ({ dir = '' }) => chmod(join(dir, 'meshwright.js'), 0o755) }],
});
