import { z } from 'zod';
import { tileSchema } from './mesh.ts';

/** From the most urgent down. A flit of one level always goes before a flit of a later one. */
export const SERVICE_LEVELS = ['signalling', 'real-time', 'read-write', 'block-transfer'] as const;
export const serviceLevelSchema = z.enum(SERVICE_LEVELS);
export type ServiceLevel = z.infer<typeof serviceLevelSchema>;
export const DEFAULT_SERVICE_LEVEL: ServiceLevel = 'read-write';

/** The mode of flows whose file names none. */
export const DEFAULT_MODE = 'default';
export const DEFAULT_REQUEST_SLOTS = 8;

const name = z.string().min(1);
const positive = z.number().positive();

export const percentileSchema = z.number().min(50).max(99.99);
export const burstBytesSchema = z.int().min(1).max(65_536);

export const coreSchema = z.strictObject({
  name,
  widthMm: positive.optional(),
  heightMm: positive.optional(),
  /** Locks the core to this tile. */
  tile: tileSchema.optional(),
  /** The core must sit on the rim of the mesh. */
  onEdge: z.boolean().optional(),
  /** The core's own port, which sizing never widens. */
  interface: z.strictObject({ widthBits: z.int().min(1), clockMHz: positive }).optional(),
  /** From taking a request to creating its response. */
  serviceNs: z.number().min(0).optional(),
  /** Requests that the core holds at once, each until its response has left. 1 makes it a serial server. */
  requestSlots: z.int().min(1).max(4096).optional(),
  /** Reads that the core may have under way. No cap if absent. */
  outstandingReads: z.int().min(1).optional(),
  acknowledgesWrites: z.boolean().optional(),
});
export type Core = z.infer<typeof coreSchema>;

/** `source` is where the data starts: for a read that is the slave. */
export const flowSchema = z.strictObject({
  source: name,
  destination: name,
  kind: z.enum(['stream', 'write', 'read']),
  mode: name,
  bandwidthMBps: positive,
  latencyNs: positive.nullable(),
  burstBytes: burstBytesSchema.optional(),
  serviceLevel: serviceLevelSchema.optional(),
  /** The limit binds this percentile instead of the mean. */
  percentile: percentileSchema.optional(),
});
export type Flow = z.infer<typeof flowSchema>;

export const chainSchema = z.strictObject({ path: z.array(name).min(2), latencyNs: positive });
export type Chain = z.infer<typeof chainSchema>;

/** What the user wrote, and nothing derived from it. */
export const requirementsSchema = z
  .strictObject({
    cores: z.array(coreSchema).min(1),
    modes: z.array(name).min(1),
    flows: z.array(flowSchema).min(1),
    chains: z.array(chainSchema),
    /** Remarks that travel with the figures, such as a credit. Shown wherever the figures are. */
    notes: z.array(z.string()),
  })
  .superRefine(({ cores, modes, flows, chains }, context) => {
    const report = (message: string, ...path: (string | number)[]): void =>
      context.addIssue({ code: 'custom', message, path });
    const names = new Set<string>();
    cores.forEach((core, at) => {
      if (names.has(core.name)) report(`there are two cores named "${core.name}"`, 'cores', at);
      names.add(core.name);
    });
    if (new Set(modes).size < modes.length) report('a mode is listed twice', 'modes');
    flows.forEach(({ source, destination, mode }, at) => {
      for (const end of [source, destination]) if (!names.has(end)) report(`unknown core "${end}"`, 'flows', at);
      if (source === destination) report(`"${source}" sends to itself`, 'flows', at);
      if (!modes.includes(mode)) report(`unknown mode "${mode}"`, 'flows', at);
    });
    chains.forEach(({ path }, at) => {
      for (const stop of path) if (!names.has(stop)) report(`unknown core "${stop}"`, 'chains', at);
    });
  });
export type Requirements = z.infer<typeof requirementsSchema>;

/** A map key for an ordered pair of cores that no choice of names can make ambiguous. */
export function pairKey(source: string, destination: string): string {
  return `${source.length}:${source}${destination}`;
}

/** What sets a flow apart from every other. Names hold no line feed. */
export function flowKey({ source, destination, kind, mode, serviceLevel, burstBytes, percentile }: Flow): string {
  return `${source}\n${destination}\n${kind}\n${mode}\n${serviceLevel ?? ''}\n${burstBytes ?? ''}\n${percentile ?? ''}`;
}

export function describeFlow({ source, destination, kind, mode }: Flow): string {
  return `${kind} ${source} → ${destination}${inMode(mode)}`;
}

export function describeChain({ path }: Chain, mode: string = DEFAULT_MODE): string {
  return `chain ${path.join(' → ')}${inMode(mode)}`;
}

export function inMode(mode: string): string {
  return mode === DEFAULT_MODE ? '' : ` in mode ${mode}`;
}
