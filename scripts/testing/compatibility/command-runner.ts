// Runs a built command line many times in this one process, which saves its start each time.
// Standard input: { entry, commands }. Standard output: the outcome of each command.

import { readFileSync } from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';
import os from 'node:os';
import { pathToFileURL } from 'node:url';

const { entry, commands } = JSON.parse(readFileSync(0, 'utf8'));
// No result depends on the number of threads, and a project holds a hash of the machine's name.
Object.assign(os, { availableParallelism: () => 1, hostname: () => 'anywhere' });
syncBuiltinESMExports();

const report = process.stdout.write.bind(process.stdout);
process.stdout.setMaxListeners(0);
const outcomes = [];
for (const args of commands) {
  const output = { stdout: '', stderr: '' };
  for (const stream of ['stdout', 'stderr']) process[stream].write = (text) => Boolean((output[stream] += text));
  process.argv = [process.execPath, entry, ...args];
  await import(`${pathToFileURL(entry)}?${outcomes.length}`);
  outcomes.push({ status: process.exitCode ?? 0, ...output });
  process.exitCode = undefined;
}
report(JSON.stringify(outcomes));
