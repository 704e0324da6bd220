// What each command must print, whatever the example: its figures follow from its flags or agree with its files.

import { readdirSync } from 'node:fs';
import { expect } from 'vitest';
import { formatNumber } from '../../core/model/units.ts';

const numberAfter = (label: string, text: string) =>
  Number(new RegExp(`${label}:? +([\\d.,]+)`).exec(text)?.[1].replaceAll(',', ''));
const sum = (numbers) => numbers.reduce((total, number) => total + number, 0);

function expectVerified({ stdout, valueOf, read }, designFile = valueOf('--out')) {
  expect(stdout).toMatch(
    /^Verified: ((\d+) of \2 flows( and (\d+) of \4 chain checks?)? met|the run time is within its limit).* free of deadlock/,
  );
  const areaMm2 = numberAfter('This design', stdout);
  expect(areaMm2).toBeGreaterThan(0);
  if (valueOf('--report')) expect(read(valueOf('--report'))).toContain(formatNumber(areaMm2));
  if (!designFile?.endsWith('.json')) return;
  const { requirements, floorplan, topology } = JSON.parse(read(designFile));
  expect(stdout).toContain(
    topology ? `of ${topology.switches.length} router` : `${floorplan.mesh.rows}×${floorplan.mesh.cols} mesh`,
  );
  for (const { name } of requirements.cores) expect(stdout).toContain(name);
}

/** By command. Each is given the command, what it printed, and the way to its folder. */
export const SUMMARY_CHECKS = {
  import({ stdout }) {
    expect(stdout).toMatch(/^\d+ cores, \d+ flows, \d+ chains?\n/);
    // With several modes, a core's table has a column for each in place of a total.
    const totalUnder = (heading) => {
      const [, columns, table] = new RegExp(`^  ${heading}  (.*MB/s)\n((?:  .*\n)+)`, 'm').exec(stdout)!;
      const cells = table.match(columns.endsWith('Total MB/s') ? /[\d.,]+$/gm : /(?<= )[\d.,]+(?= |$)/gm)!;
      return sum(cells.map((cell) => Number(cell.replaceAll(',', ''))));
    };
    expect([totalUnder('Initiator'), totalUnder('Target')]).toEqual([totalUnder('Mode'), totalUnder('Mode')]);
  },
  place({ stdout, valueOf }) {
    const [heading, ...grid] = stdout.split('\n\n')[0].trim().split('\n');
    const [, rows, cols] = /^(\d+)×(\d+) mesh, at a cost of [\d.,]+/.exec(heading)!;
    expect(`${rows}x${cols}`).toBe(valueOf('--mesh') ?? `${grid.length}x${cols}`);
    expect(grid.map((row) => row.trim().split(/ +/).length)).toEqual(Array(Number(rows)).fill(Number(cols)));
  },
  design(run) {
    expectVerified(run);
    if (run.valueOf('--project')) expect(run.stderr).toMatch(/Recorded revision \d+/);
    if (run.valueOf('--from')) expect(run.stdout).toMatch(/\d+ cores kept/);
  },
  verify(run) {
    expectVerified(run, run.args[1]);
    const seeds = run.valueOf('--seeds');
    if (seeds) expect(run.stdout).toContain(`Verified on ${seeds} of ${seeds} seeds`);
  },
  cmp(run) {
    expectVerified(run);
    expect(numberAfter('at worst', run.stdout)).toBeLessThanOrEqual(numberAfter('The limit is', run.stdout));
  },
  check: ({ stdout }) => expect(stdout).toMatch(/^Free of deadlock/),
  explore({ stdout, valueOf, path }) {
    const count = Number(/^\d+ of (\d+) designs verified/.exec(stdout)![1]);
    expect(stdout.match(/^ +\d+ +(\d+×\d+|mesh|crossbar|custom)\b/gm)).toHaveLength(count);
    expect(stdout).toContain('On the front');
    if (valueOf('--out')) expect(readdirSync(path(valueOf('--out')))).toHaveLength(count);
  },
  compare({ stdout, valueOf, read }) {
    const [, a, b, difference] = /Area, mm² +([\d.]+) +([\d.]+) \(([+-][\d.]+)/.exec(stdout)!;
    expect(Number(difference) / (b - a)).toBeCloseTo(1, 1);
    if (valueOf('--report')) for (const area of [a, b]) expect(read(valueOf('--report'))).toContain(area);
  },
  paper({ stdout, read, valueOf }) {
    expect(stdout).toMatch(/^.*\. (Reproduced|Not reproducible).*\n[^]*The paper +Ours/);
    if (valueOf('--plot')) expect(read(valueOf('--plot'))).toContain(', the paper');
  },
  history({ stdout, valueOf }) {
    const runs = valueOf('--runs')?.split(',');
    if (runs)
      return expect(stdout).toMatch(new RegExp(`Results.*\\n +${runs.map((run) => `Run ${run}`).join(' +')}\\n`));
    const revisions = stdout.match(/Revision \d+ +verified/g)!;
    expect(stdout.match(/^ +\d+ +design +verified/gm)).toHaveLength(revisions.length);
  },
  export({ stdout, outputs, path }) {
    const filesIn = (name) =>
      name.includes('.')
        ? name
        : readdirSync(path(name), { recursive: true }).flatMap((file) =>
            /^\w.*\./.test(file) ? `${name}/${file}` : [],
          );
    expect(stdout.trim().split('\n').sort()).toEqual(outputs.flatMap(filesIn).sort());
  },
  synthesize({ stdout }) {
    const cellsUm2 = [...stdout.matchAll(/ ([\d,]+) +[\d,]+ +-?[\d.]+%[ \d.]*$/gm)].map(
      ([, um2]) => +um2.replace(',', ''),
    );
    expect((1e6 * numberAfter(`${cellsUm2.length} routers`, stdout)) / sum(cellsUm2)).toBeCloseTo(1, 2);
    expect(stdout).toContain('0 latches, 0 combinational loops');
  },
  calibrate({ stdout, valueOf, read }) {
    expect(stdout).toMatch(new RegExp(`Technology +${valueOf('--name')}, fitted to \\d+ routers`));
    expect(JSON.parse(read(valueOf('--out'))).name).toBe(valueOf('--name'));
  },
  technology: ({ stdout }) => expect(JSON.parse(stdout).name).toBe('45 nm'),
  simulate({ stdout, valueOf }) {
    expect(stdout).toMatch(/^Measured on [\d,]+ packets/);
    const parts = ['source wait', 'hops', 'serialisation', 'contention'].map((part) => numberAfter(part, stdout));
    expect(sum(parts) / numberAfter('Mean latency', stdout)).toBeCloseTo(1, 2);
    const [accepted, offered] = [numberAfter('Rate', stdout), numberAfter('accepted of', stdout)];
    if (valueOf('--rate')) expect(offered).toBe(Number(valueOf('--rate')));
    // Masters that wait for their replies send less than they are asked to.
    if (valueOf('--source') === 'closed-loop') expect(accepted).toBeLessThan(offered);
    else expect(accepted / offered).toBeCloseTo(1, 0.7);
  },
  sweep({ stdout }) {
    const latencies = [...stdout.matchAll(/^ +[\d.]+ +[\d.]+ +([\d.]+) +[\d.]+ to /gm)].map(([, cycles]) => +cycles);
    expect(latencies[0] / numberAfter('Zero-load latency', stdout)).toBeCloseTo(1, 0.7);
    expect(latencies.at(-1)).toBeGreaterThan(2 * latencies[0]);
    expect(numberAfter('Saturation rate', stdout)).toBeLessThanOrEqual(numberAfter('Channel load bound', stdout));
  },
  limit({ stdout }) {
    expect(numberAfter('Best XY/YX split', stdout)).toBeLessThanOrEqual(numberAfter('Limit of any routing', stdout));
  },
  rank({ stdout, valueOf }) {
    const rows = [...stdout.matchAll(/^ {2}[\d–]+ +(\S+) +([\d.]+) +[\d.]+ to /gm)];
    expect(rows.map(([, method]) => method).sort()).toEqual(valueOf('--methods').split(',').sort());
    const rates = [numberAfter('Limit of any routing', stdout), ...rows.map(([, , rate]) => Number(rate))];
    expect(rates).toEqual(rates.toSorted((a, b) => b - a));
  },
  memory({ stdout, valueOf, read }) {
    const requests = read(valueOf('--trace')).trim().split('\n').length;
    expect(numberAfter('Complete', stdout) + numberAfter('reads and', stdout)).toBe(requests);
    expect(stdout).toContain(`${valueOf('--device')}, 1 channel`);
  },
  architectures: ({ stdout }) => expect(stdout).toMatch(/This design.*Shared bus.*Segmented bus.*Point to point/s),
  list: ({ stdout }) => expect(stdout).toMatch(/^routing:\n {2}xy .*^patterns:.*^examples:.*^ {2}modem /ms),
};
