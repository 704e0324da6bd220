// A mode's transactions on the simulator, with the testbench's targets of fixed delay, and as a traffic file.

import { deriveSeed } from '../../math/random.ts';
import type { Scenario } from '../../model/scenario.ts';
import type { ModeTraffic } from '../../protocol/demand.ts';
import { Simulator, type EndedTransaction } from '../../simulate/simulator.ts';
import { scenarioOf } from '../../verify/design-scenario.ts';
import { fixedDelayOf, type PortedBlueprint } from './agents.ts';
import { Script } from './script.ts';
import { TransactionWriter } from './transactions.ts';

/** The simulator runs on by this share, and these cycles, for the last transactions to end. */
const OVERRUN = { share: 0.25, cycles: 4000 };

export interface Replay {
  mode: string;
  cycles: number;
  text: string;
  /** For the testbench, so that its clocks are in step with the simulator's. */
  plusArguments: string[];
  /** Those that ended while the file still has all the traffic that they met. `flow` is their first stripe. */
  simulated: (EndedTransaction & { flow: number })[];
  /** By transaction: the cycle of its end in a log of the testbench. */
  endsIn(log: string): Map<number, number>;
}

function fixedDelayScenario({ design, demand }: PortedBlueprint, flows: number[]): Scenario {
  const { fabric, streams, transactions, ...rest } = scenarioOf(
    design,
    demand,
    flows.map((flow) => demand.transfers[flow]),
  );
  const delays = design.requirements.cores.map((core) => fixedDelayOf(core, design));
  const periodOf = (core: number): number =>
    design.network.ports.find(({ to }) => to === fabric.cores[core].name)?.clocks?.toCycles ?? 1;
  const cores = fabric.cores.map(({ memory, port, ...core }, at) => ({
    ...core,
    ...(port && { port: { ...port, subordinateCycles: delays[at] } }),
  }));
  const sources = transactions?.sources.map((source) => ({
    ...source,
    serviceCycles: source.streams.map((stream) => {
      const [target] = streams[stream].destinations.values;
      return Math.ceil(delays[target] * periodOf(target));
    }),
  }));
  return {
    ...rest,
    streams,
    fabric: { ...fabric, cores },
    ...(transactions && sources && { transactions: { ...transactions, sources } }),
  };
}

/** A flow too rare for so many cycles still has one transaction, after them. */
export function replayOf(
  blueprint: PortedBlueprint,
  { mode, flows }: ModeTraffic,
  cycles: number,
  seed: number,
): Replay {
  const ended: Replay['simulated'] = [];
  const simulator = new Simulator(fixedDelayScenario(blueprint, flows), deriveSeed(seed, 'rtl', mode), {
    onTransaction: (one) => ended.push({ ...one, flow: flows[one.stream] }),
  });
  simulator.runUntil(Math.ceil((1 + OVERRUN.share) * cycles) + OVERRUN.cycles);
  ended.sort((a, b) => a.number - b.number);
  // From the first that has not ended on, the simulator's traffic is not all known.
  const gap = ended.findIndex(({ number }, at) => number !== at);
  const until = Math.min(cycles, gap < 0 ? Infinity : (ended.at(gap - 1)?.shownAt ?? 0));
  const shown = ended.filter(({ shownAt }) => shownAt < until);

  const script = new Script(blueprint.netlist);
  script.setRegisters(({ byMode }) => byMode.get(mode));
  const writer = new TransactionWriter(blueprint, script);
  for (const one of shown) writer.write(one);
  const seen = new Set(shown.map(({ flow }) => blueprint.demand.transfers[flow].stripe?.initiation));
  for (const flow of flows) {
    const initiation = blueprint.demand.transfers[flow].stripe?.initiation;
    if (!initiation || seen.size === seen.add(initiation).size) continue;
    const { firstAddress, burstBytes, trace } = initiation.walk;
    writer.write({ flow, number: -1, id: 0, address: firstAddress, bytes: burstBytes, ...trace?.[0], shownAt: until });
  }
  return {
    ...{ mode, cycles: until },
    text: script.text({ isStress: false, stallPercent: 0, seed }),
    plusArguments: [`+in_step=${script.start}`],
    simulated: shown.filter(({ endedAt }) => endedAt < until),
    endsIn: (log) => endsIn(log, writer.frames),
  };
}

function endsIn(log: string, frames: Map<number, number[]>): Map<number, number> {
  const ends = new Map<number, number>();
  const counts = new Map<number, number>();
  for (const [, isFrame, first, cycle] of log.matchAll(/^(frame )?(\d+) (\d+)$/gm)) {
    const key = Number(first);
    const number = isFrame ? frames.get(key)?.[counts.get(key) ?? 0] : key;
    if (isFrame) counts.set(key, (counts.get(key) ?? 0) + 1);
    if (number !== undefined) ends.set(number, Math.max(Number(cycle), ends.get(number) ?? 0));
  }
  return ends;
}
