import { deriveSeed } from '../../math/random.ts';
import { SRAM_LINE_BYTES } from '../../memory/core-memory.ts';
import { accessBytes } from '../../memory/devices.ts';
import type { FabricMemory, Scenario, Source } from '../../model/scenario.ts';
import { storeDoubles, type Kernel, type Pointer } from '../kernel-exports.ts';
import { CLOSED_LOOP, PACED, POSTED, RANDOMLY, REPLAYED } from '../kernel/layout.ts';
import { loadDram } from '../load-dram.ts';
import { NO_CAP, type LoadedFabric } from '../load-fabric.ts';
import { prepareArrivals } from '../load-streams.ts';
import { loadPorts } from './load-ports.ts';

export interface LoadedMemory {
  port: Pointer;
  /** 0 in an SRAM. */
  dram: Pointer;
}

export interface LoadedSources {
  sources: Pointer[];
  /** By core. */
  memories: Map<number, LoadedMemory>;
}

/** `flows` are the streams'. */
export function loadSources(
  kernel: Kernel,
  { fabric, streams }: Scenario,
  { sources, flitBits, headers }: NonNullable<Scenario['transactions']>,
  { flows, ...loaded }: LoadedFabric & { flows: Pointer[] },
  seed: number,
): LoadedSources {
  kernel.useTransactions(flitBits);
  if (headers) loadPorts(kernel, fabric, loaded, { ...headers, flitBits });
  const memories = new Map(
    fabric.cores.flatMap(({ memory }, core): [number, LoadedMemory][] =>
      memory ? [[core, loadMemory(kernel, memory)]] : [],
    ),
  );
  const masters = new Map<string, Pointer>();
  const masterOf = (core: number, kind: Source['kind']): Pointer => {
    const { outstandingReads, outstandingWrites } = fabric.cores[core];
    const permits = { read: outstandingReads, write: outstandingWrites, stream: NO_CAP }[kind] ?? NO_CAP;
    const master = masters.get(`${core} ${kind}`) ?? kernel.addMaster(Math.min(permits, NO_CAP));
    masters.set(`${core} ${kind}`, master);
    return master;
  };
  const pointers = sources.map((own) => {
    const { kind, walk, regulator, fifo, gate, burstSplitBytes } = own;
    const { source: core, leader = own.streams[0] } = streams[own.streams[0]];
    const source = kernel.addSource(
      masterOf(core, kind),
      own.streams.length,
      own.ids,
      kind !== 'read',
      own.awaitsResponse,
    );
    own.streams.forEach((stream, member) => {
      const memory = memories.get(streams[stream].destinations.values[0]);
      kernel.addStripe(
        source,
        flows[stream],
        own.serviceCycles[member],
        memory?.port ?? 0,
        own.portCycles?.[member] ?? 0,
      );
    });
    kernel.setSteps(source, walk.firstAddress, walk.stepBytes, walk.steps, walk.isRandom, walk.burstBytes);
    kernel.setRange(source, walk.rangeStart, walk.splitBytes, walk.interleaveBytes);
    kernel.setQos(source, Math.min(own.outstanding, NO_CAP), own.stalls, own.memoryPriority, own.weight);
    if (regulator) kernel.setRegulator(source, regulator.bytesPerCycle, regulator.burstBytes);
    if (burstSplitBytes) kernel.setBursts(source, burstSplitBytes);
    if (gate) {
      const { bytesPerCycle = 0, burstBytes = 0 } = gate.regulator ?? {};
      kernel.setGate(source, gate.outstanding ?? NO_CAP, bytesPerCycle, burstBytes, gate.streamBeats ?? 0);
    }
    if (fifo) kernel.setFifo(source, fifo.bytes, fifo.urgentBytes ?? 0);
    const { timing, process = POSTED, gap, firstAt = -1 } = prepareTiming(kernel, source, own);
    kernel.startSource(
      source,
      timing,
      process,
      gap,
      firstAt,
      deriveSeed(seed, 'stream', leader),
      deriveSeed(seed, leader, 'stream'),
    );
    return source;
  });
  return { sources: pointers, memories };
}

function loadMemory(kernel: Kernel, memory: FabricMemory): LoadedMemory {
  if ('banks' in memory) return { port: kernel.addSram(memory.banks, SRAM_LINE_BYTES, memory.bytesPerCycle), dram: 0 };
  const dram = loadDram(kernel, memory.device);
  return {
    port: kernel.addDramPort(
      dram,
      accessBytes(memory.device),
      memory.clocksPerCycle,
      memory.device.controller.readQueue / 2,
    ),
    dram,
  };
}

function prepareTiming(
  kernel: Kernel,
  source: Pointer,
  { timing, walk: { trace = [] } }: Source,
): { timing: number; process?: number; gap: number; firstAt?: number } {
  switch (timing.kind) {
    case 'random': {
      const [process, gap] = prepareArrivals(kernel, kernel.clockOf(source), timing.arrivals);
      return { timing: RANDOMLY, process, gap };
    }
    case 'paced':
      if (timing.frame) kernel.setFrame(source, timing.frame.cycles, timing.frame.activeCycles);
      return { timing: PACED, gap: timing.gapCycles, firstAt: timing.firstAt };
    case 'closed':
      return { timing: CLOSED_LOOP, gap: timing.thinkCycles, firstAt: timing.firstAt };
    case 'replayed': {
      // A lap ends one mean gap after its last entry.
      const span = trace[trace.length - 1].time - trace[0].time;
      const scale = span > 0 ? ((trace.length - 1) * timing.gapCycles) / span : 0;
      const entries = trace.flatMap(({ time, address, bytes }) => [scale * (time - trace[0].time), address, bytes]);
      kernel.setReplay(source, storeDoubles(kernel, entries), trace.length);
      return { timing: REPLAYED, gap: timing.gapCycles };
    }
  }
}
