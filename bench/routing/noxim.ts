import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import type { ExperimentInput } from '../../src/core/model/experiment.ts';
import { CYCLES, figureAfter, PACKET_FLITS, printBeside, SIDE, WARMUP_CYCLES } from './beside-peer.ts';

/** Its tables of power have no depth of 5. */
const BUFFER_FLITS = 4;
/** Its links acknowledge each flit, and so pass one in two cycles. */
const ROUTER: ExperimentInput = { bufferFlits: BUFFER_FLITS, routerCycles: 1, clockDivider: 2, handshakes: true };
/** It times a packet's head. */
const TAIL_CYCLES = 2 * (PACKET_FLITS - 1);
const METHODS: Record<string, [flags: string, ours: ExperimentInput]> = {
  XY: ['-routing XY', {}],
  'Odd-even': ['-routing ODD_EVEN -sel BUFFER_LEVEL', { routing: 'odd-even' }],
  DyAD: ['-routing DYAD 0.6 -sel BUFFER_LEVEL', { routing: 'dyad' }],
  NoP: ['-routing ODD_EVEN -sel NOP', { routing: 'odd-even', selection: 'nop' }],
};
const PATTERNS = { transpose1: 'antitranspose', random: 'uniform' };

function latencyIn(folder: string, flags: string): number {
  const common =
    `-dimx ${SIDE} -dimy ${SIDE} -buffer ${BUFFER_FLITS} -vc 1 -size ${PACKET_FLITS} ${PACKET_FLITS} ` +
    `-warmup ${WARMUP_CYCLES} -sim ${WARMUP_CYCLES + CYCLES} -seed 1`;
  const files = [
    '-config',
    join(folder, 'config_examples/default_config.yaml'),
    '-power',
    join(folder, 'bin/power.yaml'),
  ];
  const output = execFileSync(join(folder, 'bin/noxim'), [...files, ...`${common} ${flags}`.split(' ')], {
    encoding: 'utf8',
    stdio: 'pipe',
  });
  return figureAfter('Global average delay (cycles):', output) + TAIL_CYCLES;
}

export async function benchNoxim(): Promise<void> {
  const folder = process.env.NOXIM;
  if (!folder) {
    console.log('\nSet NOXIM to the folder of a built Noxim to run it beside ours.');
    return;
  }
  for (const [traffic, pattern] of Object.entries(PATTERNS)) {
    const pairings = Object.entries(METHODS).map(([name, [flags, ours]]) => ({
      name,
      theirs: (rate: number) => latencyIn(folder, `${flags} -traffic ${traffic} -pir ${rate} poisson`),
      ours: { ...ROUTER, ...ours, pattern },
    }));
    await printBeside('Noxim', pattern, pairings);
  }
}
