import { z } from 'zod';

/** One figure of the paper, beside ours. */
export const claimSchema = z.object({
  what: z.string(),
  /**
   * `gain`: a change against a baseline, which holds if ours is within a third of it. `baseline`: a figure that shows
   * whether the set-up is the paper's, and holds likewise. `ordering`: the paper gives only the sign of a change.
   */
  kind: z.enum(['gain', 'baseline', 'ordering']),
  /** `%` stands for a share, so that 0.25 is 25%. */
  unit: z.string(),
  /** Of an ordering: 1 or −1. */
  paper: z.number(),
  ours: z.number().nullable(),
  holds: z.boolean(),
});
export type Claim = z.infer<typeof claimSchema>;

export const paperChartSchema = z.object({
  title: z.string(),
  xLabel: z.string(),
  yLabel: z.string(),
  /** If given, an `x` is an index into these, and points are not joined. */
  categories: z.array(z.string()).optional(),
  /** Curves run off the chart here. */
  mostY: z.number().optional(),
  series: z.array(
    z.object({
      /** The paper's points take the colour of our series of the same name. */
      name: z.string(),
      isPaper: z.boolean(),
      /** `y` is null where ours is saturated, and where the paper states only an `x`, such as a saturation rate. */
      points: z.array(z.object({ x: z.number(), y: z.number().nullable() })),
    }),
  ),
});
export type PaperChart = z.infer<typeof paperChartSchema>;

export const paperTableSchema = z.object({
  title: z.string(),
  head: z.array(z.string()),
  rows: z.array(z.array(z.string())),
});
export type PaperTable = z.infer<typeof paperTableSchema>;

export const findingsSchema = z.object({
  /** The paper's set-up as it was rebuilt, and what had to be assumed. */
  setup: z.array(z.string()),
  /** The first is the headline. */
  claims: z.array(claimSchema).min(1),
  charts: z.array(paperChartSchema),
  /** Why a claim does not hold, from this run's own figures. */
  causes: z.array(z.string()),
  /** The experiments and bounds that isolate those causes. */
  tables: z.array(paperTableSchema),
});
export type Findings = z.infer<typeof findingsSchema>;

export const paperResultSchema = findingsSchema.extend({
  paper: z.string(),
  subject: z.string(),
  credit: z.string(),
  /** It is reproduced if every gain and ordering holds. */
  ending: z.enum(['reproduced', 'not-reproducible']),
  isQuick: z.boolean(),
  warnings: z.array(z.string()),
});
export type PaperResult = z.infer<typeof paperResultSchema>;
