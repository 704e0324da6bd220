import {
  BATCHES,
  DELIVERED_FLITS,
  ENERGY_PJ,
  HISTOGRAM,
  HISTOGRAM_BUCKETS,
  HOP_SUM,
  LATENCY_MAX,
  LATENCY_SQUARES,
  LATENCY_SUM,
  MAX_BATCHES,
  OCTAVE_BITS,
  PACKETS,
  PIPELINE_SUM,
  SERIALISATION_SUM,
  SOURCE_WAIT_SUM,
} from './layout';
import { Slots } from './memory';
import { schedule } from './schedule';
import { Channel, Packet } from './state';

let opensAt: f64 = Infinity;
let closesAt: f64 = Infinity;
let batchCycles: f64 = 1;

/** Packets that are created in [opens, closes) are measured, each in the batch of its creation. */
export function setWindow(opens: f64, closes: f64, cyclesPerBatch: f64): void {
  opensAt = opens;
  closesAt = closes;
  batchCycles = cyclesPerBatch;
}

function add(record: Slots<f64>, field: i32, amount: f64): void {
  record.set(field, record.get(field) + amount);
}

export function isMeasured(packet: Packet): bool {
  return packet.createdAt >= opensAt && packet.createdAt < closesAt;
}

function addSample(record: Slots<f64>, cycles: f64): void {
  const whole = <i64>cycles;
  const shift = max(0, 63 - OCTAVE_BITS - <i32>clz(whole));
  const bucket = (shift << OCTAVE_BITS) + <i32>(whole >> shift);
  add(record, PACKETS, 1);
  add(record, LATENCY_SUM, cycles);
  add(record, LATENCY_SQUARES, cycles * cycles);
  record.set(LATENCY_MAX, max(record.get(LATENCY_MAX), cycles));
  add(record, HISTOGRAM + min(bucket, HISTOGRAM_BUCKETS - 1), 1);
}

export function recordDelivery(packet: Packet): void {
  const record = packet.flow!.record;
  add(record, DELIVERED_FLITS, packet.flits);
  add(record, ENERGY_PJ, <f64>packet.energyPjPerFlit * packet.flits);
}

export function recordLatency(packet: Packet): void {
  if (!isMeasured(packet)) return;
  const record = packet.flow!.record;
  const cycles = schedule().now - packet.createdAt;
  const batch = min(<i32>((packet.createdAt - opensAt) / batchCycles), MAX_BATCHES - 1);
  addSample(record, cycles);
  add(record, BATCHES + 2 * batch, 1);
  add(record, BATCHES + 2 * batch + 1, cycles);
  add(record, SOURCE_WAIT_SUM, packet.sourceWaitCycles);
  add(record, PIPELINE_SUM, packet.pipelineCycles);
  add(record, SERIALISATION_SUM, packet.serialisationCycles);
  add(record, HOP_SUM, packet.hops);
}

export function recordArrival(channel: Channel, flits: i32): void {
  channel.peakFlits = max(channel.peakFlits, channel.buffered);
  channel.flitCycles -= <i64>flits * schedule().cycle;
}

export function recordDeparture(channel: Channel, flits: i32): void {
  channel.flitCycles += <i64>flits * schedule().cycle;
  const packet = channel.front!;
  if (channel.remaining < packet.flits) return;
  const now = schedule().now;
  if (isMeasured(packet)) addSample(channel.port.crossings!, now - packet.readyAt);
  packet.readyAt = now;
}
