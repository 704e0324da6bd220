export function startWorker(): Worker {
  return new Worker(new URL('./appraiser.worker.ts', import.meta.url), { type: 'module' });
}
