// What a result says of transactions: memories, the address map, FIFOs and QoS.

import { z } from 'zod';
import { flowNameSchema, qosSettingSchema } from './qos.ts';

export const addressRangeSchema = z.object({
  /** Of a core, or of a group. */
  name: z.string(),
  /** In the order of their stripes. */
  members: z.array(z.string()),
  baseAddress: z.number(),
  rangeBytes: z.number(),
  interleaveBytes: z.number().optional(),
  /** The requirements gave no base address. */
  isAssigned: z.boolean(),
});
export type AddressRange = z.infer<typeof addressRangeSchema>;

/** Bandwidths are those of the run, in which a flow with long frames is always active. */
export const memoryResultSchema = z.object({
  name: z.string(),
  mode: z.string(),
  device: z.string(),
  bandwidthMBps: z.number(),
  peakMBps: z.number(),
  askedMBps: z.number(),
  /** 0 for an SRAM, and for an idle DRAM. */
  rowHitRate: z.number(),
  /** Of the time: a DRAM held reads for half its queue or had no room, or a request waited for a bank of an SRAM. */
  fullShare: z.number(),
  initiators: z.array(z.object({ name: z.string(), readMBps: z.number(), writeMBps: z.number() })),
});
export type MemoryResult = z.infer<typeof memoryResultSchema>;

/** Each adds to the measured mean. */
const measuredPartsSchema = z.object({
  /** For its regulator, or under an outstanding limit. */
  issueNs: z.number(),
  networkNs: z.number(),
  /** At the target, from the request's arrival until the response is ready. */
  memoryNs: z.number(),
  /** For earlier responses with the same ID. */
  orderNs: z.number(),
});

/** Of a flow's row. The stripes of one flow share all but `achievedMBps`. A stored result may lack any. */
export const flowTransactionResults = {
  /** What arrived. A flow that keeps up gets what it asks for, and only a greedy or a latency-bound one gets more. */
  achievedMBps: z.number().optional(),
  /** The longest latency seen. */
  maxNs: z.number().nullable().optional(),
  /** No transaction can take longer, while each source keeps to its regulator. */
  boundNs: z.number().optional(),
  /** The bursts that came after the FIFO had run dry, or left after it had run over. */
  fifoFaults: z.number().optional(),
  /** The least size with which there would have been no fault. */
  fifoNeededBytes: z.number().optional(),
  /** The least that was left: data in a FIFO that drains, or room in one that fills. */
  fifoLowestBytes: z.number().optional(),
  measuredParts: measuredPartsSchema.optional(),
  /** The traffic that its verdict holds for, in a few words. */
  assumed: z.string().optional(),
};

/** The start of a mode's measured window, in steps. */
export const timelineSchema = z.object({
  mode: z.string(),
  stepNs: z.number(),
  memories: z.array(z.object({ name: z.string(), bandwidthMBps: z.array(z.number()) })),
  /** Those with a FIFO, and greedy and latency-bound ones. A level is the lowest in its step, and never below 0. */
  flows: z.array(
    flowNameSchema.extend({ bandwidthMBps: z.array(z.number()), fifoLeftBytes: z.array(z.number()).optional() }),
  ),
});
export type Timeline = z.infer<typeof timelineSchema>;

/** Of a whole result. All but `memories` and `assumptions` are absent where there are no transactions. */
export const transactionResults = {
  memories: z.array(memoryResultSchema).optional(),
  addressMap: z.array(addressRangeSchema).optional(),
  qos: z.array(qosSettingSchema).optional(),
  /** What each initiator's interface has for QoS and for order. It is part of `interfaceAreaMm2`. */
  qosHardware: z.array(z.object({ core: z.string(), reorderBytes: z.number(), areaMm2: z.number() })).optional(),
  /** Of the cores that have one. The areas are part of `interfaceAreaMm2`, and each has its core's `qosHardware` in it. */
  ports: z
    .array(
      z.object({
        core: z.string(),
        protocol: z.string(),
        widthBits: z.int(),
        clockMHz: z.number(),
        areaMm2: z.number(),
      }),
    )
    .optional(),
  timelines: z.array(timelineSchema).optional(),
  /** Sentences on the traffic that the verdict holds for. */
  assumptions: z.array(z.string()).optional(),
};
