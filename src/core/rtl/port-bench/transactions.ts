// A flow's transactions as lines of a traffic file, in the bursts or packets that the simulator makes of them.

import { groupBy } from '../../math/group-by.ts';
import type { Initiation } from '../../protocol/initiations.ts';
import type { RoutedTransfer } from '../../protocol/paths.ts';
import { beatLogOf } from '../../protocol/port-beats.ts';
import { headerFieldsOf, originOf, type HeaderKind } from '../../protocol/port-headers.ts';
import { pathsOf, type PortPath } from '../../protocol/port-plan.ts';
import { packetFlitsOf } from '../../protocol/transfers.ts';
import { streamRoutesOf } from '../ports/stream-sides.ts';
import { agentOf, KEYS_PER_SINK, type PortedBlueprint } from './agents.ts';
import { ALWAYS_OKAY, INCR, OKAY, type Script } from './script.ts';

/** Of a core with no port. */
const TAGS = 256;

export interface Transaction {
  /** Its flow's first stripe, by index in the requirements. */
  flow: number;
  number: number;
  id: number;
  address: number;
  bytes: number;
  shownAt: number;
}

function cut(address: number, bytes: number, splitBytes: number | undefined): { address: number; bytes: number }[] {
  const pieces = [];
  for (let at = address; at < address + bytes;) {
    const own = Math.min(address + bytes - at, splitBytes ? splitBytes - (at % splitBytes) : bytes);
    pieces.push({ address: at, bytes: own });
    at += own;
  }
  return pieces;
}

/** Writes transactions in the order in which they are shown. */
export class TransactionWriter {
  /** By the key of a stream: for each of its frames, the transaction that it ends, or −1. */
  readonly frames = new Map<number, number[]>();
  private readonly blueprint: PortedBlueprint;
  private readonly script: Script;
  private readonly paths: Map<Initiation, PortPath>;
  private readonly tags = new Map<number, number>();

  constructor(blueprint: PortedBlueprint, script: Script) {
    this.blueprint = blueprint;
    this.script = script;
    const paths = [...blueprint.netlist.axi.byCore.values()].flatMap(pathsOf);
    this.paths = new Map(paths.flatMap((path) => path.flows.map(({ initiation }) => [initiation, path])));
  }

  write(one: Transaction): void {
    const initiation = this.blueprint.demand.transfers[one.flow].stripe?.initiation;
    if (!initiation) return;
    if (!initiation.isPorted) this.writePackets(one, initiation);
    else if (initiation.awaitsResponse) this.writeBursts(one, initiation);
    else this.writeFrames(one, initiation);
  }

  private numberOf(name: string): number {
    return this.blueprint.netlist.cores.findIndex((core) => core.name === name);
  }

  private writeBursts(one: Transaction, initiation: Initiation): void {
    const { name, burstSplitBytes, members } = initiation;
    const { axi, cores } = this.blueprint.netlist;
    const plan = axi.byCore.get(name.initiator);
    const path = this.paths.get(initiation);
    if (!plan || !path || name.kind === 'stream') return;
    const bursts = cut(one.address, one.bytes, burstSplitBytes);
    for (const { address, bytes } of bursts) {
      const size = beatLogOf(address, bytes, plan);
      this.script.addBurst(this.numberOf(name.initiator), name.kind, {
        ...{ cycle: one.shownAt, number: one.number, address, size, burst: INCR, lock: false, isModifiable: true },
        id: plan.core.protocol === 'AXI4' ? path.firstId + one.id : 0,
        len: Math.ceil(((address % 2 ** size) + bytes) / 2 ** size) - 1,
        response: cores[this.numberOf(members[0].name)].port ? OKAY : ALWAYS_OKAY,
        ...{ stays: false, salt: 0, shadowAt: -1, after: { read: 0, write: 0 } },
      });
    }
  }

  private routeOf(initiation: Initiation): { dest: number; tid: number; grain: number } {
    const { axi } = this.blueprint.netlist;
    const { initiator: name } = initiation.name;
    const plan = axi.byCore.get(name);
    const dest = plan?.streamsOut.findIndex((path) => path === this.paths.get(initiation)) ?? 0;
    return { dest, ...(plan ? streamRoutesOf({ name, plan }, axi)[dest] : { tid: 0, grain: axi.flitLog }) };
  }

  private expectFrame(sink: number, key: number, number: number): void {
    this.script.awaitFrame(sink);
    if (!this.frames.has(key)) this.frames.set(key, []);
    this.frames.get(key)?.push(number);
  }

  private writeFrames(one: Transaction, initiation: Initiation): void {
    const { initiator, target } = initiation.name;
    const { dest, tid } = this.routeOf(initiation);
    const key = KEYS_PER_SINK * this.numberOf(target) + tid;
    for (const { bytes } of cut(one.address, one.bytes, initiation.burstSplitBytes)) {
      this.script.add(agentOf(this.numberOf(initiator), 'source'), one.shownAt, [dest, bytes, key]);
      this.expectFrame(this.numberOf(target), key, one.number);
    }
  }

  private writePackets(one: Transaction, initiation: Initiation): void {
    const { demand, netlist } = this.blueprint;
    const { walk, stripes, members } = initiation;
    const byMember = groupBy(stripes, (flow) => demand.transfers[flow].stripe?.member);
    for (const burst of cut(one.address, one.bytes, initiation.burstSplitBytes)) {
      const size = beatLogOf(burst.address, burst.bytes, { core: { name: '' }, portLog: netlist.axi.flitLog });
      for (const part of cut(burst.address, burst.bytes, walk.splitBytes)) {
        const stripe = walk.interleaveBytes ? Math.floor((part.address - walk.rangeStart) / walk.interleaveBytes) : 0;
        const [flow] = byMember.get(stripe % members.length) ?? stripes;
        const isLone =
          Math.floor(part.address / 2 ** size) === Math.floor((burst.address + burst.bytes - 1) / 2 ** size);
        this.writePacket({ ...one, ...part, flow }, demand.transfers[flow], { size, isLone });
      }
    }
  }

  private writePacket(part: Transaction, transfer: RoutedTransfer, beats: { size: number; isLone: boolean }): void {
    const { netlist, design } = this.blueprint;
    const { axi } = netlist;
    const { first, reply, stripe, flow } = transfer;
    if (!stripe) return;
    const { core, tx, header: route } = netlist.flows[part.flow].first;
    const tag = reply ? (this.tags.set(core, ((this.tags.get(core) ?? 0) + 1) % TAGS).get(core) ?? 0) : -1;
    const sink = this.numberOf(first.destination);
    const add = (number: number, header: bigint, flits: number, span: [number, number, number], key = -1): void =>
      this.script.add(agentOf(core, 'target'), part.shownAt, [
        number,
        tx,
        header.toString(16),
        flits,
        span[0].toString(16),
        span[1],
        span[2],
        key,
        tag,
      ]);
    const routeBits = BigInt(2 * axi.widths.coreBits + 3);
    if (!stripe.ports) {
      const key = KEYS_PER_SINK * netlist.cores.length + part.flow;
      const { data, back } = packetFlitsOf(flow.kind, part.bytes, undefined, design.settings);
      const replyFlits = Math.min(
        flow.kind === 'read' ? data : back,
        2 ** (design.settings.flitBits - Number(routeBits) - 8) - 1,
      );
      const free = reply ? tag + TAGS * replyFlits : key;
      add(stripe.initiation.awaitsResponse ? part.number : -1, route | (BigInt(free) << routeBits), 1, [
        0,
        part.bytes,
        axi.flitLog,
      ]);
      if (!reply) this.expectFrame(sink, key, part.number);
      return;
    }
    const header = (kind: HeaderKind, values: Record<string, number>): bigint =>
      headerFieldsOf(axi.widths)[kind].reduceRight(
        (bits, [name, own]) => (bits << BigInt(own)) | (BigInt(values[name] ?? 0) % 2n ** BigInt(own)),
        0n,
      ) | route;
    const target = axi.byCore.get(first.destination);
    const range = target?.target?.range;
    if (flow.kind === 'stream' || !target || !range) {
      const { tid, grain } = this.routeOf(stripe.initiation);
      add(-1, header('stream', { tid, grain }), axi.headers.stream, [0, part.bytes, grain], KEYS_PER_SINK * sink + tid);
      this.expectFrame(sink, KEYS_PER_SINK * sink + tid, part.number);
      return;
    }
    const { address, bytes } = part;
    const { interleaveBytes, members } = range;
    const inner = address - originOf(range);
    const offset = interleaveBytes
      ? Math.floor(inner / interleaveBytes / members.length) * interleaveBytes + (inner % interleaveBytes)
      : inner;
    const size = beats.isLone ? Math.min(beats.size, target.portLog) : target.portLog;
    const end = 2 ** beats.size * Math.ceil((address + bytes) / 2 ** beats.size);
    const len = Math.floor((end - 1) / 2 ** size) - Math.floor(address / 2 ** size);
    const fields = {
      tag,
      final: 1,
      id: part.id,
      nearSize: beats.size,
      size,
      span: 7,
      stop: end - 1,
      len,
      burst: INCR,
      cache: 2,
      offset,
    };
    add(part.number, header('request', fields), axi.headers.request, [address, bytes, Math.min(beats.size, size)]);
  }
}
