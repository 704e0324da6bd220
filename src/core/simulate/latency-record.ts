import * as layout from './kernel/layout.ts';

const OCTAVE = 1 << layout.OCTAVE_BITS;

/** The least latency that falls into a bucket of the histogram. */
export function bucketStart(bucket: number): number {
  const shift = Math.max(0, Math.floor(bucket / OCTAVE) - 1);
  return (bucket - shift * OCTAVE) * 2 ** shift;
}

function bucketOf(cycles: number): number {
  let shift = 0;
  while (cycles >= 2 * OCTAVE * 2 ** shift) shift++;
  return Math.min(layout.HISTOGRAM_BUCKETS - 1, shift * OCTAVE + Math.floor(cycles / 2 ** shift));
}

/** The latencies of a set of packets, in the layout of `kernel/layout.ts`. */
export class LatencyRecord {
  private readonly view: () => Float64Array;
  private cached: Float64Array;

  /** The kernel's memory may move, which empties every view of it, so a record must be able to find itself again. */
  constructor(view: () => Float64Array) {
    this.view = view;
    this.cached = view();
  }

  /** One record of all the packets of several. */
  static merge(records: LatencyRecord[]): LatencyRecord {
    const sum = new Float64Array(layout.RECORD_LENGTH);
    let maximum = 0;
    let oldest = Infinity;
    let longest = 0;
    for (const record of records) {
      const { fields, usedLength } = record;
      for (let at = 0; at < usedLength; at++) sum[at] += fields[at];
      maximum = Math.max(maximum, record.maximum);
      oldest = Math.min(oldest, record.oldestPending);
      longest = Math.max(longest, record.longestBacklogCycles);
    }
    sum[layout.LATENCY_MAX] = maximum;
    sum[layout.OLDEST_PENDING] = oldest;
    sum[layout.LONGEST_BACKLOG] = longest;
    return new LatencyRecord(() => sum);
  }

  /** Of packets that were measured elsewhere. `batch` counts from 0. */
  static of(packets: { batch: number; cycles: number }[], longestBacklogCycles: number): LatencyRecord {
    const fields = new Float64Array(layout.RECORD_LENGTH);
    for (const { batch, cycles } of packets) {
      fields[layout.PACKETS]++;
      fields[layout.LATENCY_SUM] += cycles;
      fields[layout.LATENCY_SQUARES] += cycles ** 2;
      fields[layout.LATENCY_MAX] = Math.max(fields[layout.LATENCY_MAX], cycles);
      fields[layout.HISTOGRAM + bucketOf(cycles)]++;
      fields[layout.BATCHES + 2 * batch]++;
      fields[layout.BATCHES + 2 * batch + 1] += cycles;
    }
    fields[layout.OLDEST_PENDING] = Infinity;
    fields[layout.LONGEST_BACKLOG] = longestBacklogCycles;
    return new LatencyRecord(() => fields);
  }

  get fields(): Float64Array {
    if (this.cached.length === 0) this.cached = this.view();
    return this.cached;
  }

  get packets(): number {
    return this.fields[layout.PACKETS];
  }

  get maximum(): number {
    return this.fields[layout.LATENCY_MAX];
  }

  /** The creation of the oldest packet that has not arrived, which may be one still to come. */
  get oldestPending(): number {
    return this.fields[layout.OLDEST_PENDING];
  }

  /** The longest time for which the source queue has never been empty. */
  get longestBacklogCycles(): number {
    return this.fields[layout.LONGEST_BACKLOG];
  }

  get histogram(): Float64Array {
    return this.fields.subarray(layout.HISTOGRAM, this.usedLength);
  }

  /** Memory past the largest latency has never been touched, and costs nothing as long as it stays so. */
  private get usedLength(): number {
    return layout.HISTOGRAM + bucketOf(this.maximum) + 1;
  }

  /** The mean of one of the sums over the measured packets. */
  meanOf(field: number): number {
    return this.fields[field] / this.packets;
  }

  batch(index: number): { packets: number; sum: number } {
    const { fields } = this;
    return { packets: fields[layout.BATCHES + 2 * index], sum: fields[layout.BATCHES + 2 * index + 1] };
  }

  /** Joins the batches in pairs, to make room for a window twice as long. */
  halveBatches(): void {
    const batches = this.fields.subarray(layout.BATCHES, layout.HISTOGRAM);
    for (let at = 0; at < layout.MAX_BATCHES; at += 2) {
      batches[at] = batches[2 * at] + batches[2 * at + 2];
      batches[at + 1] = batches[2 * at + 1] + batches[2 * at + 3];
    }
    batches.fill(0, layout.MAX_BATCHES);
  }

  clear(): void {
    this.fields.fill(0, 0, this.usedLength);
  }

  shareBacklogOf({ oldestPending, longestBacklogCycles }: LatencyRecord): void {
    this.fields[layout.OLDEST_PENDING] = oldestPending;
    this.fields[layout.LONGEST_BACKLOG] = longestBacklogCycles;
  }

  forgetBacklog(): void {
    this.fields[layout.OLDEST_PENDING] = Infinity;
    this.fields[layout.LONGEST_BACKLOG] = 0;
  }
}
