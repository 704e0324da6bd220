import type { Distribution, Latency } from '../model/simulation-result.ts';
import { meanInterval, percentileOf } from './confidence.ts';
import { HOP_SUM, LATENCY_SUM, PIPELINE_SUM, SERIALISATION_SUM, SOURCE_WAIT_SUM } from './kernel/layout.ts';
import { bucketStart, type LatencyRecord } from './latency-record.ts';

export function distributionOf(record: LatencyRecord): Distribution | null {
  if (record.packets === 0) return null;
  const histogram: Distribution['histogram'] = [];
  record.histogram.forEach((packets, bucket) => {
    if (packets > 0) histogram.push([bucketStart(bucket), packets]);
  });
  return {
    packets: record.packets,
    meanCycles: record.meanOf(LATENCY_SUM),
    p50Cycles: percentileOf(record, 50),
    p99Cycles: percentileOf(record, 99),
    p999Cycles: percentileOf(record, 99.9),
    maxCycles: record.maximum,
    histogram,
  };
}

export function latencyOf(record: LatencyRecord, batches: number): Latency | null {
  const distribution = distributionOf(record);
  if (!distribution) return null;
  const { lower, upper } = meanInterval(record, batches);
  const { fields } = record;
  const explained = fields[SOURCE_WAIT_SUM] + fields[PIPELINE_SUM] + fields[SERIALISATION_SUM];
  return {
    ...distribution,
    intervalCycles: Number.isFinite(upper) ? [lower, upper] : null,
    meanHops: record.meanOf(HOP_SUM),
    splitCycles: {
      sourceWait: record.meanOf(SOURCE_WAIT_SUM),
      hops: record.meanOf(PIPELINE_SUM),
      serialisation: record.meanOf(SERIALISATION_SUM),
      contention: (fields[LATENCY_SUM] - explained) / record.packets,
    },
  };
}
