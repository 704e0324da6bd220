import { expect, it } from 'vitest';
import { localContext } from '../../jobs/job.ts';
import { executeJob, jobs } from '../../jobs/registry.ts';
import { PAPERS } from '../../model/papers.ts';
import { drawnCharts } from '../../present/paper-charts.ts';

it.each(PAPERS.map(({ name }) => name))(
  'a quick look at %s has curves, and a cause if it is not reproduced',
  async (paper) => {
    const result = jobs.paper.output.parse(await executeJob('paper', { paper, isQuick: true }, 1, localContext()));
    expect(drawnCharts(result.charts).length).toBeGreaterThan(0);
    expect(result.tables.flatMap(({ head, rows }) => rows.filter(({ length }) => length !== head.length))).toEqual([]);
    expect(JSON.stringify([result.causes, result.tables, result.setup])).not.toMatch(/NaN|undefined|Infinity/);
    expect(result.ending === 'reproduced' || result.causes.length > 0).toBe(true);
  },
  120_000,
);
