// A traffic file of the ports' testbench, while it is being written. The `mw_test_` modules say what its lines mean.

import { SERVICE_LEVELS } from '../../model/requirements.ts';
import type { PortedNetlist } from '../ports/ported-netlist.ts';
import type { Register } from '../../protocol/register-map.ts';
import { agentOf, CONDUCTOR } from './agents.ts';
import { startCycle } from './in-step.ts';

export const [FIXED, INCR, WRAP] = [0, 1, 2];
/** As the RESPONSE of a line. The last is of a target that never errs. */
export const [OKAY, EXOKAY, DECERR, ALWAYS_OKAY] = [0, 1, 3, 4];
const TRANSFER_CYCLES = 3;

export interface Burst {
  cycle: number;
  /** Under which its end is logged, or −1. */
  number: number;
  id: number;
  address: number;
  len: number;
  size: number;
  burst: number;
  lock: boolean;
  isModifiable: boolean;
  response: number;
  stays: boolean;
  salt: number;
  shadowAt: number;
  /** It waits until so many of each have ended. */
  after: Record<'read' | 'write', number>;
}

export interface Weather {
  isStress: boolean;
  stallPercent: number;
  seed: number;
}

export class Script {
  readonly netlist: PortedNetlist;
  /** The bursts, frames and packets so far. */
  count = 0;
  private readonly lines = new Map<number, string[]>();
  /** By core. */
  private readonly frames = new Map<number, number>();
  private lastCycle = 0;

  constructor(netlist: PortedNetlist) {
    this.netlist = netlist;
  }

  /** The network's cycle from which the lines count. */
  get start(): number {
    return startCycle(this.netlist, TRANSFER_CYCLES * ((this.lines.get(CONDUCTOR)?.length ?? 0) + 1));
  }

  /** Writes each word and reads it back, and tries what the block must refuse. */
  setRegisters(valueOf: (word: Register) => number | undefined): void {
    const { words, counters } = this.netlist.axi.registers;
    const transfer = (isWrite: boolean, address: number, value: number, errs = false): void =>
      this.put(
        CONDUCTOR,
        [Number(isWrite), address, value, Number(errs)].map((field) => field.toString(16)),
      );
    for (const word of words) {
      const value = word.mask === 0 ? undefined : valueOf(word);
      const refused = SERVICE_LEVELS.findIndex((level) => !word.levels.includes(level));
      if (value !== undefined) transfer(true, word.address, value);
      if (refused >= 0) transfer(true, word.address, 0xffff_fffc + refused, true);
      transfer(false, word.address, value ?? word.reset);
    }
    for (const { address } of counters.slice(0, 1)) transfer(true, address, 0, true);
    const beyond = 4 * (words.length + counters.length);
    if (beyond < 2 ** this.netlist.axi.registers.addressBits) transfer(false, beyond, 0, true);
  }

  addBurst(core: number, kind: 'read' | 'write', one: Burst): void {
    const shape = [one.len, one.size, one.burst, Number(one.lock), Number(one.isModifiable)];
    const checks = [one.response, Number(one.stays), one.salt, one.shadowAt, one.after.read, one.after.write];
    this.add(agentOf(core, kind), one.cycle, [one.number, one.id, one.address.toString(16), ...shape, ...checks]);
  }

  add(agent: number, cycle: number, fields: (string | number)[]): void {
    this.count++;
    this.lastCycle = Math.max(this.lastCycle, cycle);
    this.put(agent, [cycle, ...fields]);
  }

  awaitFrame(core: number): void {
    this.frames.set(core, (this.frames.get(core) ?? 0) + 1);
  }

  text({ isStress, stallPercent, seed }: Weather): string {
    const all = new Map(this.lines);
    this.netlist.cores.forEach(({ port }, core) => {
      const agent = agentOf(core, port ? 'sink' : 'target');
      all.set(agent, [`${agent} ${this.frames.get(core) ?? 0}`, ...(all.get(agent) ?? [])]);
    });
    const { start } = this;
    const head = [Number(isStress), stallPercent, seed % 2 ** 18, start, start + this.lastCycle].join(' ');
    return `${[head, ...[...all].sort(([a], [b]) => a - b).flatMap(([, lines]) => lines)].join('\n')}\n`;
  }

  private put(agent: number, fields: (string | number)[]): void {
    if (!this.lines.has(agent)) this.lines.set(agent, []);
    this.lines.get(agent)?.push(`${agent} ${fields.join(' ')}`);
  }
}
