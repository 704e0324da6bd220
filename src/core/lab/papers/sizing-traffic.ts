// The traffic of "Optimizing Heterogeneous NoC Design". The examples of the same names have it as files, which the core
// cannot read. The video SoCs are after Jaspers, van der Tol and de With, as used by Bertozzi et al.

import { DEFAULT_MODE, type Flow, type Requirements } from '../../model/requirements.ts';

/** In MB/s, by source and destination. */
export type Graph = Record<string, Record<string, number>>;

export const VIDEO_GRAPHS = {
  vopd: {
    vld: { run_length: 70 },
    run_length: { inv_scan: 362 },
    inv_scan: { acdc_pred: 362 },
    acdc_pred: { stripe_mem: 49, iquant: 362 },
    stripe_mem: { iquant: 27 },
    iquant: { idct: 357 },
    idct: { up_sample: 353 },
    up_sample: { vop_rec: 300 },
    vop_rec: { padding: 313 },
    padding: { vop_mem: 313 },
    vop_mem: { vop_rec: 500, padding: 94 },
    arm: { idct: 16, padding: 16 },
  },
  mpeg4: {
    video_out: { sdram: 95 },
    sdram: { video_out: 95, audio_out: 0.25, media_cpu: 30, rasteriser: 300, audio_dsp: 0.25, up_sample: 455, bab: 16 },
    audio_out: { sdram: 0.25 },
    media_cpu: { sdram: 30, sram1: 20 },
    rasteriser: { sdram: 300, sram1: 20 },
    audio_dsp: { sdram: 0.25 },
    up_sample: { sdram: 455, sram2: 335 },
    bab: { sdram: 16, sram2: 86.5 },
    sram1: { media_cpu: 20, rasteriser: 20 },
    idct: { sram2: 125 },
    sram2: { idct: 125, up_sample: 335, bab: 86.5, risc: 250 },
    risc: { sram2: 250 },
  },
  mwd: {
    input: { noise_red: 64, h_scale: 128 },
    noise_red: { mem1: 64, mem2: 96 },
    mem1: { noise_red: 64 },
    mem2: { hv_scale: 96 },
    hv_scale: { juggler2: 96 },
    juggler2: { mem3: 96 },
    h_scale: { v_scale: 96 },
    v_scale: { juggler1: 96 },
    juggler1: { mem3: 96 },
    mem3: { sharpen: 64 },
    sharpen: { blend: 64 },
  },
  pip: {
    in_mem_a: { h_scale: 128, in_mem_b: 64 },
    h_scale: { v_scale: 64 },
    v_scale: { juggler1: 64 },
    juggler1: { mem: 64 },
    in_mem_b: { juggler2: 64 },
    juggler2: { mem: 64 },
    mem: { display: 64 },
  },
} satisfies Record<string, Graph>;

export function requirementsOfFlows(flows: Flow[]): Requirements {
  const names = new Set(flows.flatMap(({ source, destination }) => [source, destination]));
  return { cores: [...names].map((name) => ({ name })), modes: [DEFAULT_MODE], flows, chains: [], notes: [] };
}

export function requirementsOfGraph(graph: Graph): Requirements {
  return requirementsOfFlows(
    Object.entries(graph).flatMap(([source, targets]) =>
      Object.entries(targets).map(([destination, bandwidthMBps]): Flow => ({
        ...{ source, destination, kind: 'stream', mode: DEFAULT_MODE, bandwidthMBps, latencyNs: null },
      })),
    ),
  );
}

export const TWO_FLOWS: Requirements = {
  ...requirementsOfGraph({ core0: { core6: 6000 }, core1: { core7: 8000 } }),
  cores: [
    { name: 'core0', tile: [0, 0] },
    { name: 'core1', tile: [0, 1] },
    { name: 'core6', tile: [1, 2] },
    { name: 'core7', tile: [1, 3] },
  ],
};
