import { z } from 'zod';
import { floorplanSchema } from './floorplan.ts';
import { networkSchema, uniformSizeSchema } from './network.ts';
import { requirementsSchema } from './requirements.ts';
import { settingsSchema } from './settings.ts';
import { technologySchema } from './technology.ts';
import { workloadSchema } from './workload.ts';

export const DESIGN_FORMAT = 'meshwright-design';
export const DESIGN_VERSION = 1;

/** The shape of a design. `parseDesign` also checks that its parts fit together. */
export const designSchema = z.strictObject({
  format: z.literal(DESIGN_FORMAT),
  version: z.literal(DESIGN_VERSION),
  requirements: requirementsSchema,
  settings: settingsSchema,
  technology: technologySchema,
  floorplan: floorplanSchema,
  network: networkSchema,
  /** The uniform network that savings are measured against. Where none is verified, the one that is estimated to come nearest. */
  baseline: uniformSizeSchema.extend({ verified: z.boolean() }),
  /** The closed loop that the network is sized for and judged by. The flows are then its mean traffic. */
  workload: workloadSchema.optional(),
});
export type Design = z.infer<typeof designSchema>;
