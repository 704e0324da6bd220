import { defineConfig } from 'vite';
import { solverBinary } from './scripts/solver-binary.ts';

// One flat folder with every dependency in it, which is copied to where a cluster's nodes can run it.
export default defineConfig({
  publicDir: false,
  ssr: { noExternal: true },
  plugins: [solverBinary],
  build: {
    ssr: true,
    ssrEmitAssets: true,
    target: 'node20.18',
    outDir: 'out/cluster',
    license: { fileName: 'licences.md' },
    rolldownOptions: {
      input: { 'run-task': 'src/cluster/run-task.ts', 'task-worker': 'src/threads/task-worker.ts' },
      output: { chunkFileNames: '[name]-[hash].js' },
    },
  },
});
