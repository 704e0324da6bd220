import { z } from 'zod';

/** No coefficient is negative, so more hardware never costs less. */
const coefficient = z.number().min(0);

/** A router's area or leakage: one coefficient for each thing that is counted in it. See docs/reference/cost.md. */
const routerTermsSchema = z.strictObject({
  buffers: z.strictObject({ storedBits: coefficient, inputBits: coefficient }),
  crossbars: z.strictObject({ wireCrossings: coefficient, portBits: coefficient, multiplexerBits: coefficient }),
  allocators: z.strictObject({ ports: coefficient, inputPairs: coefficient, vcPairs: coefficient }),
  clock: z.strictObject({ routers: coefficient, portBits: coefficient, selectBits: coefficient }),
});
export type RouterTerms = z.infer<typeof routerTermsSchema>;

const bufferAccessSchema = z.strictObject({ wordBits: coefficient, storedBits: coefficient });

/** The energy of one full-width word on its way through a router. */
const wordTermsSchema = z.strictObject({
  bufferWrite: bufferAccessSchema,
  bufferRead: bufferAccessSchema,
  crossbar: z.strictObject({ wordBits: coefficient, passedBits: coefficient }),
  allocator: z.strictObject({ inputPairs: coefficient, vcPairs: coefficient }),
});
export type WordTerms = z.infer<typeof wordTermsSchema>;

/** The energy of one cycle of a router's clock tree. */
const clockTermsSchema = z.strictObject({ routers: coefficient, portBits: coefficient, storedBits: coefficient });
export type ClockTerms = z.infer<typeof clockTermsSchema>;

/** Any figure of one wire of a link. */
const wireTermsSchema = z.strictObject({
  drivers: coefficient,
  lengthMm: coefficient,
  repeatedMm: coefficient,
  criticalMm: coefficient,
});
export type WireTerms = z.infer<typeof wireTermsSchema>;

/** The critical path through one output of a switch. See docs/reference/cost.md. */
const delayTermsSchema = z.strictObject({
  registers: z.number().positive(),
  inputLanes: coefficient,
  inputVcLevels: coefficient,
  inputVcLaneLevels: coefficient,
  inputWayLaneLevels: coefficient,
  reachLevels: coefficient,
  offerLevels: coefficient,
  feederLaneLevels: coefficient,
  outputVcLevels: coefficient,
  oneCycleLevels: coefficient,
  /** A file without it counts none. */
  rivalLevelsSquared: coefficient.optional(),
});
export type DelayTerms = z.infer<typeof delayTermsSchema>;

const switchDelayModelSchema = z.strictObject({
  /** In FO4. */
  terms: delayTermsSchema,
  /** The largest switches that were timed. */
  calibrated: z.strictObject({
    ports: z.int().min(1),
    lanes: z.int().min(1),
    vcsPerPort: z.int().min(1),
    delayFo4: z.number().positive(),
  }),
});
export type SwitchDelayModel = z.infer<typeof switchDelayModelSchema>;

/** What a process and a cell library make of a network. Plain data, so that a user can bring another. */
export const technologySchema = z.strictObject({
  name: z.string().min(1),
  /** Where the figures come from. Shown wherever costs are. */
  credit: z.string(),
  /** The largest parts that the coefficients were fitted to. A cost beyond them is labelled as extrapolated. */
  calibrated: z.strictObject({
    widthBits: z.int().min(1),
    ports: z.int().min(1),
    vcsPerPort: z.int().min(1),
    wordsPerPort: z.int().min(1),
    clockMHz: z.number().positive(),
  }),
  router: z.strictObject({
    areaUm2: routerTermsSchema,
    leakageMw: routerTermsSchema,
    wordEnergyPj: wordTermsSchema,
    clockEnergyPj: clockTermsSchema,
  }),
  /** One bit of a pipeline register, or of a width converter's queue. The energy is that of passing through it. */
  registerBit: z.strictObject({ areaUm2: coefficient, leakageMw: coefficient, energyPj: coefficient }),
  wire: z
    .strictObject({
      /** How far a signal gets on a fully repeated wire. A longer link needs pipeline registers. */
      reachMmPerNs: z.number().positive(),
      /** How far it gets with the smallest driver and no repeater. */
      unrepeatedMmPerNs: z.number().min(0),
      /** Width plus spacing. */
      pitchUm: z.number().positive(),
      areaUm2: wireTermsSchema,
      leakageMw: wireTermsSchema,
      energyPj: wireTermsSchema,
    })
    .refine(({ reachMmPerNs, unrepeatedMmPerNs }) => unrepeatedMmPerNs < reachMmPerNs, {
      path: ['unrepeatedMmPerNs'],
      error: 'must be less than reachMmPerNs',
    }),
  /** One bit of a FIFO of the Verilog, with its multiplexers. If absent, the area of `registerBit`. */
  storedBitUm2: z.number().positive().optional(),
  /** One inverter that drives four. If absent, it is assumed from the area of a register. */
  fo4Ns: z.number().positive().optional(),
  /** If absent, that of Meshwright's own RTL in the OSU 0.18 µm library. */
  switchDelay: switchDelayModelSchema.optional(),
});
export type Technology = z.infer<typeof technologySchema>;
