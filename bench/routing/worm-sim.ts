// The simulator of DyAD's authors, with its own defaults for the router.

import { spawnSync } from 'node:child_process';
import type { ExperimentInput } from '../../src/core/model/experiment.ts';
import { CYCLES, figureAfter, PACKET_FLITS, printBeside, SIDE, WARMUP_CYCLES } from './beside-peer.ts';

const BUFFER_FLITS = 5;
const ROUTER: ExperimentInput = {
  bufferFlits: BUFFER_FLITS,
  routerCycles: 1,
  routingCycles: 2,
  clockDivider: 2,
  handshakes: true,
};
const CHOOSING: ExperimentInput = { selectionCycles: 1, reselection: 'never' };
const METHODS: Record<string, [scheme: string, ours: ExperimentInput]> = {
  XY: ['xy', {}],
  'Fixed odd-even': ['oe_fixed', { routing: 'dyad', congestionThreshold: 2 }],
  'Odd-even': ['oe', { routing: 'odd-even', ...CHOOSING }],
  DyAD: ['dyad', { routing: 'dyad', congestionThreshold: 0.4, ...CHOOSING }],
};

function latencyIn(program: string, scheme: string, rate: number): number {
  const flags =
    `-num_of_rows ${SIDE} -num_of_columns ${SIDE} -input_channel_buffer_size ${BUFFER_FLITS} ` +
    `-flits_per_packet ${PACKET_FLITS} -traffic_mode transpose1 -warmup_period ${WARMUP_CYCLES} ` +
    `-simulation_length ${WARMUP_CYCLES + CYCLES} -routing_scheme ${scheme} -packet_generating_rate ${rate}`;
  // It exits with 1 even when all went well.
  const { stdout, error } = spawnSync(program, flags.split(' '), { encoding: 'utf8' });
  if (error) throw error;
  return figureAfter('Average latency for a packet:', stdout);
}

export async function benchWormSim(): Promise<void> {
  const program = process.env.WORM_SIM;
  if (!program) {
    console.log('\nSet WORM_SIM to the path of a built worm_sim to run it beside ours.');
    return;
  }
  const pairings = Object.entries(METHODS).map(([name, [scheme, ours]]) => ({
    name,
    theirs: (rate: number) => latencyIn(program, scheme, rate),
    ours: { ...ROUTER, ...ours, pattern: 'antitranspose' },
  }));
  await printBeside('worm_sim', 'transpose', pairings);
}
