import { z } from 'zod';
import { INTERCONNECTS } from './interconnect.ts';

/** `[row, column]`. A half lies between two routers. */
export const spotSchema = z.tuple([z.number(), z.number()]);
export type Spot = z.infer<typeof spotSchema>;

/** A bypass path or a long link, and the share of all delivered flits that took it. */
export const shortcutSchema = z.object({ spots: z.array(spotSchema), share: z.number() });

/** What a bypass layer or reconfigurable links did in the measured window. */
export const shortcutUseSchema = z.object({
  flitsPerCycle: z.number(),
  /** Each flit times the tiles that its shortcut spans. */
  flitHopsPerCycle: z.number(),
  /** Of all the hops that flits made. */
  hopShare: z.number(),
  /** Paths that were set up. */
  changes: z.number(),
  /** The busiest. */
  shortcuts: z.array(shortcutSchema),
  /** The first of the run's periods, at most 256. Shares are of the period's flits between routers. */
  periods: z.array(
    z.object({
      cycle: z.number(),
      paths: z.number(),
      /** Of the flows that a path was set up for. */
      coverage: z.number(),
      /** Of the busiest tenth of the flows. */
      dominance: z.number(),
      /** Of the flows' volumes. */
      kurtosis: z.number(),
      /** Σ |forecast − volume|, over Σ volume. */
      predictionError: z.number().nullable(),
    }),
  ),
});
export type ShortcutUse = z.infer<typeof shortcutUseSchema>;

/** What injection control saw. A packet is in the network from its admission to the core's interface until it arrives. */
export const admissionSchema = z.object({
  /** From a packet's creation to its admission. */
  meanPauseCycles: z.number(),
  meanPackets: z.number(),
  maxPackets: z.number(),
  deviationPackets: z.number(),
  /** `[cycle, packets]` */
  population: z.array(z.tuple([z.number(), z.number()])),
});
export type Admission = z.infer<typeof admissionSchema>;

const byMode = { mode: z.string() };

export const interconnectResultSchema = z.object({
  kind: z.enum(INTERCONNECTS),
  bus: z
    .object({
      widthBits: z.int(),
      clockMHz: z.number(),
      /** What its longest wires allow. */
      mostClockMHz: z.number(),
      /** The flows with a message on it, over all modes. */
      flows: z.int(),
      /** Of a tree bus: flows with a limit up to this were moved onto it. */
      urgentNs: z.number().optional(),
      segments: z.array(
        z.object({
          cores: z.array(z.string()),
          lengthMm: z.number(),
          loads: z.array(z.object({ ...byMode, utilisation: z.number() })),
        }),
      ),
    })
    .optional(),
  shortcuts: z.array(shortcutUseSchema.extend(byMode)).optional(),
  admissions: z.array(admissionSchema.extend(byMode)).optional(),
});
export type InterconnectResult = z.infer<typeof interconnectResultSchema>;
