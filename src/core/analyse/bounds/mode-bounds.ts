// The bounds of one mode. How many packets of a rival can get in the way depends on the rival's own bound, so all rise
// together from nothing until none changes. They then hold, by induction: the first packet to pass its bound would have
// met only packets that had kept to theirs.

import { groupBy } from '../../math/group-by.ts';
import { sumOver } from '../../math/sums.ts';
import type { Settings } from '../../model/settings.ts';
import { isClosedLoop } from '../../model/transactions.ts';
import { BusyWindow, type Load } from './busy-window.ts';
import { byLeg, interferenceOn, legsIn, type Charge, type Interference } from './interference.ts';
import { Steps } from './steps.ts';
import { countBy, countWithin } from './talkers.ts';
import type { Fifo, Leg, Sender, Target, Traffic } from './traffic-graph.ts';

/** A wait that still rises after so many rounds, or passes so many cycles, is taken to have no end. */
const MOST_ROUNDS = 60;
const MOST_CYCLES = 1e7;

export class ModeBounds {
  /** The limit on its outstanding transactions under which a periodic flow may wait, and how many it was found to need. */
  readonly shortages = new Map<Sender, { limit: number; needs: number }>();
  private steps: Steps;
  private readonly interferences = new Map<Fifo, Interference | undefined>();
  /** By queue: what a packet can take beyond its pipeline. */
  private readonly waits = new Map<Fifo, number>();
  /** Those that are asked about, and all that they depend on. */
  private readonly active: Set<Sender>;
  private readonly byMaster: Map<string, Sender[]>;
  private readonly byCore: Map<string, Target[]>;
  private readonly ceilings: Map<Sender, number>;
  private hasChanged = true;
  private hasStopped = false;

  /** `asked` gives each flow the cycles past which the search may stop. It then gives no flow a bound. */
  constructor(traffic: Traffic, settings: Settings, asked: Map<Sender, number>) {
    this.steps = new Steps(traffic.wires, settings);
    this.active = new Set(asked.keys());
    this.ceilings = asked;
    this.byMaster = groupBy([...traffic.senders.values()], masterOf);
    this.byCore = groupBy(traffic.targets, ({ core }) => core);
    const countShort = (): number => traffic.targets.filter(({ isShort }) => isShort).length;
    for (let round = 0; this.hasChanged && !this.hasStopped; round++) {
      const shortCount = countShort();
      this.rise(round >= MOST_ROUNDS);
      if (countShort() === shortCount) continue;
      this.steps = new Steps(traffic.wires, settings);
      this.interferences.clear();
    }
  }

  /** Of a transaction, from its creation. One that comes at random can wait any time for its regulator. */
  cyclesOf(sender: Sender): number {
    const isIssuedAtOnce = isClosedLoop(sender.initiation.arrivals) || (sender.period && !sender.isHeld);
    return isIssuedAtOnce && !this.hasStopped ? underWayCycles(sender) : Infinity;
  }

  waitAt(queue: Fifo): number {
    return this.waits.get(queue) ?? 0;
  }

  interferenceOn(queue: Fifo): Interference | undefined {
    if (this.interferences.has(queue)) return this.interferences.get(queue);
    const found = interferenceOn(queue, this.steps);
    this.interferences.set(queue, found);
    for (const leg of legsIn(found)) this.active.add(leg.sender);
    return found;
  }

  /** The flows that share its core's limit, itself included. */
  matesOf(sender: Sender): Sender[] {
    return sender.initiation.coreLimit === undefined ? [] : (this.byMaster.get(masterOf(sender)) ?? []);
  }

  private rise(givesUp: boolean): void {
    this.hasChanged = false;
    const seen = new Set<Fifo | Target>();
    const isNew = (one: Fifo | Target): boolean => seen.size < seen.add(one).size;
    const raised = (old: number, next: number): number => {
      if (next <= old) return old;
      this.hasChanged = true;
      return givesUp || next > MOST_CYCLES ? Infinity : next;
    };
    const cross = (leg: Leg): void => {
      for (const way of leg.ways) {
        const { queue } = way;
        if (isNew(queue) && this.waitAt(queue) < Infinity)
          this.waits.set(queue, raised(this.waitAt(queue), this.longestWaitAt(queue)));
        leg.longest = raised(leg.longest, this.steps.costsOf(way).pipelineCycles + this.waitAt(queue));
      }
      leg.done = raised(leg.done, leg.latest + leg.longest);
    };
    for (const sender of this.active) {
      const [requests, responses] = sender.legs;
      cross(requests);
      for (const target of sender.targets) {
        if (isNew(target)) {
          target.memoryCycles = raised(target.memoryCycles, this.longestInMemory(target));
          this.checkSlots(target);
        }
        responses.latest = raised(responses.latest, requests.done + target.memoryCycles + target.serviceCycles);
      }
      if (sender.targets.length > 0) cross(responses);
      this.checkPermits(sender);
      this.hasStopped = underWayCycles(sender) > (this.ceilings.get(sender) ?? Infinity);
      if (this.hasStopped) return;
    }
  }

  private longestWaitAt(queue: Fifo): number {
    const found = this.interferenceOn(queue);
    if (!found) return Infinity;
    const { steps } = this;
    const underWay = ({ leg, cycles }: Charge): Load => ({
      talker: leg.sender,
      cycles,
      jitter: Math.max(0, leg.done - leg.earliest),
    });
    const arriving = found.ahead.map(({ leg, cycles }) => ({
      talker: leg.sender,
      cycles,
      jitter: Math.max(0, leg.latest - leg.earliest),
    }));
    // While no reply is ready and no slot is free, every slot's request is being served.
    const served = found.shortTargets.flatMap(({ requests, slots, memoryCycles, serviceCycles }) =>
      byLeg(requests.map(({ way }) => [way, (memoryCycles + serviceCycles + 1) / slots])).map(({ leg, cycles }) => ({
        talker: leg.sender,
        cycles,
        jitter: leg.sender.legs[1].done,
      })),
    );
    const passing = found.passing.map(({ leg, cycles }) => {
      const mostCycles = leg.sender.parts.count * (leg.longest + steps.longestCycles);
      return underWay({ leg, cycles: Math.min(cycles, mostCycles) });
    });
    const window = new BusyWindow([...found.beside.map(underWay), ...passing, ...served], steps.longestCycles);
    const pipeline = queue.ways.reduce((most, way) => Math.max(most, steps.costsOf(way).pipelineCycles), 0);
    const longest = Math.min(
      // The first head on the path follows no tail.
      window.fromBusyStart(pipeline - steps.handoverCycles, arriving),
      window.fromArrival(pipeline, found.ahead.map(underWay)),
    );
    return longest - pipeline;
  }

  /** The banks of an SRAM serve all levels in the order of arrival, but no level has more there than its slots. */
  private longestInMemory({ memory, core }: Target): number {
    if (!memory) return 0;
    if (memory.device) return Infinity;
    const levels = (this.byCore.get(core) ?? []).map(({ requests, slots, levels: { size } }) => ({
      charges: byLeg(requests.map(({ way, bankCycles }) => [way, bankCycles])),
      mostCycles: size * slots * requests.reduce((most, { bankCycles }) => Math.max(most, bankCycles), 0),
    }));
    const all = levels.flatMap(({ charges }) => charges);
    for (const { leg } of all) this.active.add(leg.sender);
    const bySlots = sumOver(levels, ({ charges, mostCycles }) =>
      Math.min(
        mostCycles,
        sumOver(charges, ({ leg: { sender }, cycles }) => cycles * countWithin(sender, 0, sender.legs[1].latest)),
      ),
    );
    const arriving = all.map(({ leg, cycles }) => ({ talker: leg.sender, cycles, jitter: leg.done }));
    return Math.min(Math.ceil(bySlots), new BusyWindow([], 0).fromBusyStart(1, arriving));
  }

  private checkSlots(target: Target): void {
    const charges = byLeg(target.requests.map(({ way }) => [way, 1]));
    for (const { leg } of charges) this.active.add(leg.sender);
    if (target.isShort) return;
    const held = sumOver(
      charges,
      ({ leg: { sender }, cycles: parts }) =>
        parts * countWithin(sender, 0, Math.max(0, sender.legs[1].done - sender.travelCycles)),
    );
    if (held > target.slots) target.isShort = this.hasChanged = true;
  }

  private checkPermits(sender: Sender): void {
    for (const mate of sender.ring?.mates ?? []) this.active.add(mate);
    if (!sender.period || sender.isHeld) return;
    const { outstanding, coreLimit = Infinity, qos, members, flow } = sender.initiation;
    const mates = this.matesOf(sender);
    for (const mate of mates) this.active.add(mate);
    const needs = countBy(sender.period, underWayCycles(sender));
    const ids = flow.fifoBytes ? 1 : (flow.ids ?? 1);
    const limit = Math.min(outstanding, qos.stalls && members.length > 1 ? ids : Infinity);
    const shared = sumOver(mates, (mate) => (mate === sender ? needs : countWithin(mate, 0, underWayCycles(mate))));
    if (needs <= limit && shared <= coreLimit) return;
    sender.isHeld = this.hasChanged = true;
    // A flow that names no limit has one only in the simulator.
    const isReal = needs <= limit || qos.outstanding !== undefined || limit < outstanding;
    if (isReal && needs < Infinity)
      this.shortages.set(sender, needs > limit ? { limit, needs } : { limit: coreLimit, needs: shared });
  }
}

/** From its issue. A transaction that waits for an earlier one with its ID is done no later than that one may be. */
export function underWayCycles({ legs, initiation, ring }: Sender): number {
  if (ring) return Math.max(...ring.mates.map((mate) => mate.legs[1].done)) + ring.drainCycles;
  return legs[Number(initiation.awaitsResponse)].done;
}

function masterOf({ initiation: { name } }: Sender): string {
  return `${name.kind} ${name.initiator}`;
}
