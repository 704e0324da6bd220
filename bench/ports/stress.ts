// Random SoCs with ports under Verilator: random transactions of every kind, and their own traffic beside the simulator.

import { groupBy } from '../../src/core/math/group-by.ts';
import { sumOver } from '../../src/core/math/sums.ts';
import type { RtlCheck, RtlRun } from '../../src/core/model/rtl-result.ts';
import { wholeRtlFlows } from '../../src/core/present/rtl-wording.ts';
import { checkPorts } from '../../src/core/rtl/port-bench/check-ports.ts';
import { portedBlueprint, randomSoc, type SocKinds } from '../../src/core/rtl/testing/random-soc.ts';
import { toolbox } from '../../src/tools/testing/rtl-tools.ts';
import { percent, printTable, whole } from '../table.ts';

const DESIGNS = 50;
const EACH = { transactions: 20_000, cycles: 20_000 };
const AT_ONCE = 2;
const TOLERANCE = 0.02;
/** The mean of fewer is mostly chance, where clocks drift. */
const LEAST_TRANSACTIONS = 100;

const KINDS: [string, SocKinds][] = [
  ['One clock', {}],
  ['Three clocks', { hasDomains: true }],
  ['One clock, some cores with no port', { isMixed: true }],
  ['Three clocks', { hasDomains: true }],
  ['Three clocks, some cores with no port', { hasDomains: true, isMixed: true }],
];

type Checked = Omit<RtlCheck, 'tool' | 'seed'> & { kind: string };

async function check(seed: number): Promise<Checked> {
  const [kind, kinds] = KINDS[seed % KINDS.length];
  const library = await toolbox.library();
  const blueprint = portedBlueprint(randomSoc(seed, kinds));
  const result = await toolbox.withTool('verilator', (folder) =>
    checkPorts(folder, blueprint, library, { ...EACH, seed }),
  );
  console.log(`Seed ${seed}: ${result.passed ? 'passed' : result.problems.join('\n  ')}`);
  return { ...result, kind };
}

function rowOf(Designs: string, checks: Checked[]): Record<string, string | number> {
  const total = (kind: RtlRun['kind'], field: 'packets' | 'samePackets'): string =>
    whole(
      sumOver(
        checks.flatMap(({ runs }) => runs),
        (run) => (run.kind === kind && run.passed ? (run[field] ?? 0) : 0),
      ),
    );
  const differences = checks
    .flatMap(wholeRtlFlows)
    .flatMap(({ packets, rtlNs, simulatorNs }) =>
      packets >= LEAST_TRANSACTIONS && rtlNs && simulatorNs ? rtlNs / simulatorNs - 1 : [],
    );
  return {
    ...{ Designs, Count: checks.length, 'Lint clean': checks.filter(({ lintClean }) => lintClean).length },
    'Random transactions': total('back-pressure', 'packets'),
    'Failed runs': checks.flatMap(({ runs }) => runs).filter(({ passed }) => !passed).length,
    ...{ Replayed: total('traffic', 'packets'), 'In the same cycle': total('traffic', 'samePackets') },
    ...{ Flows: differences.length, 'Within 2%': differences.filter((one) => Math.abs(one) <= TOLERANCE).length },
    ...{ 'RTL slower by': percent(Math.max(0, ...differences)), 'Faster by': percent(-Math.min(0, ...differences)) },
  };
}

export async function benchPortStress(): Promise<void> {
  const checks: Checked[] = [];
  let seed = 0;
  const work = async (): Promise<void> => {
    while (seed < DESIGNS) checks.push(await check(++seed));
  };
  await Promise.all(Array.from({ length: AT_ONCE }, work));
  const kinds = [...groupBy(checks, ({ kind }) => kind)].sort(([a], [b]) => a.localeCompare(b));
  printTable('Random SoCs with ports', [...kinds.map(([kind, own]) => rowOf(kind, own)), rowOf('All', checks)]);
}
