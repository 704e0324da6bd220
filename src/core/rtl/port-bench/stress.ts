// Random traffic of every kind that AXI allows, from agents that hesitate, under random settings of the registers.

import { createRandom, deriveSeed, type Random } from '../../math/random.ts';
import { SERVICE_LEVELS } from '../../model/requirements.ts';
import type { AddressRange } from '../../model/transaction-result.ts';
import { PAGE_BYTES } from '../../model/transactions.ts';
import { RATE_UNITS } from '../../protocol/port-beats.ts';
import { BURST_BEATS, isWordOnly } from '../../protocol/ports.ts';
import { choiceBits } from '../ports/buses.ts';
import { portedCores, type PortedCore, type PortedNetlist } from '../ports/ported-netlist.ts';
import type { Register } from '../../protocol/register-map.ts';
import { streamRoutesOf } from '../ports/stream-sides.ts';
import { agentOf, keptBytesOf, KEYS_PER_SINK, SHADOW_BYTES, type PortedBlueprint } from './agents.ts';
import { ALWAYS_OKAY, DECERR, EXOKAY, FIXED, INCR, OKAY, Script, WRAP, type Burst } from './script.ts';
import { TransactionWriter } from './transactions.ts';

const STALL_PERCENT = 35;
const MOST_EXCLUSIVE_BYTES = 128;
const SHORT_BEATS = 16;
/** Bursts that touch one of these wait for each other, unless AXI keeps them in order. */
const BLOCK_BYTES = 32;
const SHARES = {
  lost: 0.02,
  far: 0.1,
  again: 0.1,
  exclusive: 0.05,
  long: 0.02,
  full: 0.6,
  aligned: 0.5,
  modifiable: 0.7,
};

type Shape = Pick<Burst, 'address' | 'len' | 'size' | 'burst' | 'lock' | 'isModifiable'>;
type Span = [first: number, end: number];

function spanOf({ address, len, size, burst }: Shape): Span {
  const [beat, total] = [2 ** size, (len + 1) * 2 ** size];
  const first = address - (address % (burst === WRAP ? total : beat));
  return [burst === WRAP ? first : address, first + (burst === FIXED ? beat : total)];
}

/** One manager's bursts. It has a part of each of its ranges to itself, so that it knows what every byte holds. */
class Manager {
  private readonly core: PortedCore;
  private readonly netlist: PortedNetlist;
  private readonly random: Random;
  private readonly ranges: AddressRange[];
  private readonly counts = { read: 0, write: 0 };
  private readonly blocks = new Map<number, { read: number; write: number; id: number }>();
  private lastWrite?: { shape: Shape; id: number; range: AddressRange };

  constructor(core: PortedCore, netlist: PortedNetlist, random: Random) {
    this.core = core;
    this.netlist = netlist;
    this.random = random;
    this.ranges = [...new Set(core.plan.manager?.reads.flatMap(({ range }) => range ?? []))];
  }

  addTo(script: Script): void {
    const { random, ranges, netlist } = this;
    const kind = random.below(2) === 0 ? 'read' : 'write';
    const again = this.chance(SHARES.again) ? this.lastWrite : undefined;
    const range = again?.range ?? ranges[random.below(ranges.length)];
    const ids = isWordOnly(this.core.plan.core) ? 1 : 2 ** netlist.axi.widths.idBits;
    const id = again?.id ?? random.below(random.below(2) === 0 ? Math.min(2, ids) : ids);
    const lost = this.chance(SHARES.lost) ? this.unmappedPage() : undefined;
    const { baseAddress, rangeBytes, members } = range;
    const own = this.ownSpan(range);
    const isFar = rangeBytes >= keptBytesOf(range) + 2 * PAGE_BYTES && this.chance(SHARES.far);
    const far: Span = [baseAddress + keptBytesOf(range), baseAddress + rangeBytes];
    const hasPorts = members.every((name) => netlist.cores.some((core) => core.name === name && core.port));
    const span = lost ?? (own && !isFar ? own : isFar ? far : [baseAddress, baseAddress + rangeBytes]);
    const shape = again && !lost ? again.shape : this.shapeIn(span, hasPorts);
    const isOwn = !lost && own !== undefined && shape.address >= own[0] && shape.address < own[1];
    const page = shape.address - (shape.address % PAGE_BYTES) - (baseAddress - (baseAddress % PAGE_BYTES));
    script.addBurst(this.core.number, kind, {
      ...{ ...shape, cycle: 0, number: -1, id },
      ...(lost
        ? { response: DECERR, stays: false }
        : hasPorts
          ? this.fateOf(shape, range)
          : { response: ALWAYS_OKAY, stays: false }),
      salt: isOwn ? 1 + random.below(4) : 0,
      shadowAt: isOwn ? SHADOW_BYTES * ranges.indexOf(range) + page : -1,
      after: isOwn ? this.order(kind, id, spanOf(shape)) : { read: 0, write: 0 },
    });
    this.counts[kind]++;
    if (kind === 'write' && !lost) this.lastWrite = { shape, id, range };
  }

  private chance(share: number): boolean {
    return this.random.fraction() < share;
  }

  /** Nothing where a core with no port takes part, since such a one keeps no memory, and nothing in a very small range. */
  private ownSpan(range: AddressRange): Span | undefined {
    const { cores, axi } = this.netlist;
    const peers = axi.byCore.get(range.members[0])?.target?.peers ?? [];
    const bytes = MOST_EXCLUSIVE_BYTES * Math.floor(keptBytesOf(range) / peers.length / MOST_EXCLUSIVE_BYTES);
    const isBare = cores.some(({ name, port }) => !port && [...peers, ...range.members].includes(name));
    const first = range.baseAddress + bytes * peers.indexOf(this.core.name);
    return isBare || bytes === 0 ? undefined : [first, first + bytes];
  }

  private unmappedPage(): Span | undefined {
    const { random, ranges } = this;
    const near = ranges[random.below(ranges.length)];
    const pages = 2 ** this.netlist.axi.addressBits / PAGE_BYTES;
    const choices = [
      near.baseAddress / PAGE_BYTES - 1,
      (near.baseAddress + near.rangeBytes) / PAGE_BYTES,
      random.fraction() * pages,
    ];
    const first = PAGE_BYTES * ((Math.floor(choices[random.below(choices.length)]) + pages) % pages);
    const isMapped = ranges.some(
      ({ baseAddress, rangeBytes }) => first < baseAddress + rangeBytes && baseAddress < first + PAGE_BYTES,
    );
    return isMapped ? undefined : [first, first + PAGE_BYTES];
  }

  /** It tries ever smaller bursts until one fits. */
  private shapeIn([first, end]: Span, mayWrap: boolean): Shape {
    const { random } = this;
    const { portLog, core } = this.core.plan;
    for (let tries = 0; ; tries++) {
      const isLite = isWordOnly(core);
      const size = isLite || (tries < 8 && this.chance(SHARES.full)) ? portLog : random.below(portLog + 1);
      const lock = !isLite && this.chance(SHARES.exclusive);
      const burst = isLite || lock || !mayWrap ? INCR : [FIXED, WRAP, INCR, INCR, INCR][random.below(5)];
      const anyBeats =
        1 + random.below(burst === INCR && this.chance(SHARES.long) ? BURST_BEATS : 1 + random.below(SHORT_BEATS));
      const beats = isLite
        ? 1
        : burst === WRAP
          ? 2 << random.below(4)
          : lock
            ? Math.min(1 << random.below(5), MOST_EXCLUSIVE_BYTES >> size)
            : anyBeats;
      const unit = lock ? beats << size : burst === WRAP || this.chance(SHARES.aligned) ? 2 ** size : 1;
      const address = unit * Math.floor((first + random.fraction() * (end - first)) / unit);
      const shape = { address, len: beats - 1, size, burst, lock, isModifiable: this.chance(SHARES.modifiable) };
      const [from, to] = spanOf(shape);
      const isInPage = Math.floor(from / PAGE_BYTES) === Math.floor((to - 1) / PAGE_BYTES);
      if (from >= first && isInPage && (to <= end || (isLite && tries > 8))) return shape;
    }
  }

  private fateOf(
    shape: Shape,
    { baseAddress, interleaveBytes, members }: AddressRange,
  ): Pick<Burst, 'response' | 'stays'> {
    const [first, end] = spanOf(shape);
    const stripeOf = (address: number): number =>
      interleaveBytes ? Math.floor((address - baseAddress) / interleaveBytes) : 0;
    const target = this.netlist.axi.byCore.get(members[stripeOf(first) % members.length]);
    if (target?.core.protocol !== 'AXI4' || isWordOnly(this.core.plan.core) || stripeOf(first) !== stripeOf(end - 1))
      return { response: OKAY, stays: false };
    const { size, burst, len, lock, isModifiable } = shape;
    return {
      response: lock && end - first <= SHORT_BEATS * 2 ** target.portLog ? EXOKAY : OKAY,
      stays: size <= target.portLog && (burst !== INCR || len === 0 || lock || !isModifiable),
    };
  }

  /** Writes of one ID need not wait for each other. */
  private order(kind: 'read' | 'write', id: number, [first, end]: Span): Burst['after'] {
    const after = { read: 0, write: 0 };
    for (let block = Math.floor(first / BLOCK_BYTES); block * BLOCK_BYTES < end; block++) {
      const last = this.blocks.get(block) ?? { read: 0, write: 0, id };
      if (kind === 'write') after.read = Math.max(after.read, last.read);
      if (kind === 'read' || last.id !== id) after.write = Math.max(after.write, last.write);
      this.blocks.set(block, { ...last, [kind]: this.counts[kind] + 1, ...(kind === 'write' && { id }) });
    }
    return after;
  }
}

/** Any that firmware may set, but no rate so low that the run would take long. */
function anySetting({ role, mask, reset, levels }: Register, random: Random): number {
  if (role === 'rate') return random.below(4) === 0 ? 0 : RATE_UNITS + random.below(8 * RATE_UNITS);
  if (role === 'burst') return random.below(1024);
  const level = SERVICE_LEVELS.indexOf(levels[random.below(levels.length)]);
  return (((((random.below(8) << 16) | random.below(512)) & mask) | (reset & ~mask)) & ~3) | level;
}

function addFrame(script: Script, core: PortedCore, random: Random): void {
  const { cores, axi } = script.netlist;
  const { streamsOut, portLog } = core.plan;
  const dest = random.below(random.below(16) === 0 ? 2 ** choiceBits(streamsOut.length) : streamsOut.length);
  const path = streamsOut.at(dest);
  const sink = cores.findIndex(({ name }) => name === path?.target);
  const key = path ? KEYS_PER_SINK * sink + streamRoutesOf(core, axi)[dest].tid : -1;
  script.add(agentOf(core.number, 'source'), 0, [dest, 1 + random.below((3 * (path?.beats ?? 1)) << portLog), key]);
  if (path) script.awaitFrame(sink);
}

/** A traffic file of so many transactions. Cores with no port send bursts like those of their flows. */
export function stressOf(blueprint: PortedBlueprint, count: number, seed: number): string {
  const { netlist, demand } = blueprint;
  const random = createRandom(deriveSeed(seed, 'rtl', 'stress'));
  const script = new Script(netlist);
  script.setRegisters((word) => anySetting(word, random));
  const writer = new TransactionWriter(blueprint, script);
  const makers = portedCores(netlist).flatMap((core) => {
    const manager = core.plan.manager && new Manager(core, netlist, random);
    return [
      ...(manager ? [() => manager.addTo(script)] : []),
      ...(core.plan.streamsOut.length > 0 ? [() => addFrame(script, core, random)] : []),
    ];
  });
  demand.transfers.forEach(({ stripe }, flow) => {
    if (!stripe || stripe.initiation.isPorted || stripe.member > 0) return;
    const { firstAddress, stepBytes, steps, burstBytes: bytes } = stripe.initiation.walk;
    const address = (): number => firstAddress + stepBytes * Math.floor(random.fraction() * steps);
    makers.push(() => writer.write({ flow, number: -1, id: 0, address: address(), bytes, shownAt: 0 }));
  });
  for (let made = 0; made < count; made++) makers[made % makers.length]();
  return script.text({ isStress: true, stallPercent: STALL_PERCENT, seed });
}
