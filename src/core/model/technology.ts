import { z } from 'zod';

export const technologySchema = z.looseObject({ name: z.string() });
export type Technology = z.infer<typeof technologySchema>;
