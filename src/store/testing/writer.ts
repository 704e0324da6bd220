// A process that stores revisions as fast as it can, and acknowledges each on its standard output.

import { writeSync } from 'node:fs';
import { openProject } from '../project.ts';
import { fixtureRecord, variantOf } from './records.ts';

const [path, prefix, count] = process.argv.slice(2);
const record = await fixtureRecord();
writeSync(1, 'ready\n');
const project = await openProject(path, { create: true });
project.startRun({ job: 'sweep', input: {}, seed: 1, programVersion: '1' });
for (let at = 0; at < Number(count); at++) {
  const name = `${prefix}-${at}`;
  writeSync(1, `${project.recordDesign(variantOf(record, name, (at % 4) * 40_000)).revisionId} ${name}\n`);
}
