import type { Workshop } from '../size/tune.ts';
import type { JobContext } from './job.ts';

/** Of a design job. What is left is the last verification. */
export const PLACING_SHARE = 0.2;
const SIZING_SHARE = 0.75;

export function workshopIn(context: JobContext): Workshop {
  let reached = 0;
  return {
    runTrial: (trial, seed) => context.run('trial', trial, seed),
    anneal: (annealing, seed) => context.run('anneal', annealing, seed),
    report(stage, share, areas = [], best) {
      reached = Math.max(reached, share);
      const fraction = PLACING_SHARE + SIZING_SHARE * reached;
      context.progress({
        stage,
        fraction,
        ...(best && { best: { floorplan: best.floorplan, ports: best.network.ports } }),
      });
      for (const { step, areaUm2 } of areas) {
        context.progress({ stage, fraction, convergence: { series: 'area', step, value: areaUm2 / 1e6 } });
      }
    },
  };
}
