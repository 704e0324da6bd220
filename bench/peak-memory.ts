// Loaded into a process with `--import`. Writes the peak of its memory, in MB, to descriptor 3 as it ends.

import { readFileSync, writeSync } from 'node:fs';
import { isMainThread } from 'node:worker_threads';

process.on('exit', () => {
  if (!isMainThread) return;
  // A child's `maxRSS` starts at its parent's, so Linux's own record is better where there is one.
  const status = process.platform === 'linux' ? /VmHWM:\s*(\d+)/.exec(readFileSync('/proc/self/status', 'utf8')) : null;
  writeSync(3, String((Number(status?.[1] ?? process.resourceUsage().maxRSS) * 1024) / 1e6));
});
