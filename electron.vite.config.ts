import { svelte } from '@sveltejs/vite-plugin-svelte';
import { defineConfig } from 'electron-vite';
import { solverBinary } from './scripts/solver-binary.ts';

const license = { fileName: 'licences.md' };

// The targets are those of the oldest runtime that the app runs on, Electron 33.
export default defineConfig({
  main: {
    plugins: [solverBinary],
    build: {
      target: 'node20.18',
      license,
      externalizeDeps: false,
      rolldownOptions: {
        input: {
          index: 'src/main/index.ts',
          'job-host': 'src/main/job-host.ts',
          'task-worker': 'src/threads/task-worker.ts',
        },
        external: ['better-sqlite3'],
        // Beside the entries, so that every module finds the other bundles from its own folder.
        output: { chunkFileNames: '[name]-[hash].js' },
      },
    },
  },
  preload: {
    // A sandboxed preload has to be one CommonJS file.
    build: { target: 'node20.18', externalizeDeps: false, rolldownOptions: { output: { format: 'cjs' } } },
  },
  renderer: {
    plugins: [svelte({ configFile: false })],
    // The content security policy allows no data: address, so nothing is inlined.
    build: { target: 'chrome130', assetsInlineLimit: 0, license },
  },
});
