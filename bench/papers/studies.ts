// Every paper's experiment, as `meshwright paper` runs it.

import { PAPERS } from '../../src/core/model/papers.ts';
import { claimCells, describeEnding } from '../../src/core/present/paper-wording.ts';
import { printTable } from '../table.ts';
import { timedJob } from '../timed-job.ts';

export async function benchStudies(): Promise<void> {
  const rows = [];
  for (const { name } of PAPERS) {
    const { output, seconds } = await timedJob('paper', { paper: name });
    const { what, paper, ours } = claimCells(output.claims[0]);
    rows.push({
      Paper: name,
      Claim: what,
      Its: paper,
      Ours: ours,
      Ending: describeEnding(output),
      s: seconds.toFixed(0),
    });
  }
  printTable("The papers' headline claims", rows);
}
