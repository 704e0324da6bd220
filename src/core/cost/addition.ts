import type { Technology } from '../model/technology.ts';
import { wireCost } from './wire-cost.ts';

/** Hardware beyond the plain mesh. */
export interface Addition {
  areaUm2: number;
  leakageMw: number;
  metalUm2: number;
  lengthMm: number;
}

export function sumOfAdditions(parts: Addition[]): Addition {
  const sum = (figure: keyof Addition): number => parts.reduce((all, part) => all + part[figure], 0);
  return { areaUm2: sum('areaUm2'), leakageMw: sum('leakageMw'), metalUm2: sum('metalUm2'), lengthMm: sum('lengthMm') };
}

export function registers(bits: number, { registerBit }: Technology): Addition {
  return { areaUm2: bits * registerBit.areaUm2, leakageMw: bits * registerBit.leakageMw, metalUm2: 0, lengthMm: 0 };
}

/** Of two inputs each, priced as those of a crossbar. */
export function multiplexers(bits: number, { router }: Technology): Addition {
  const [areaUm2, leakageMw] = [router.areaUm2, router.leakageMw].map(
    ({ crossbars }) => bits * crossbars.multiplexerBits,
  );
  return { areaUm2, leakageMw, metalUm2: 0, lengthMm: 0 };
}

/** One way. The repeaters are sized for a signal that must cross them in one cycle of `clockMHz`. */
export function wires(bits: number, lengthMm: number, clockMHz: number, technology: Technology): Addition {
  if (lengthMm === 0) return sumOfAdditions([]);
  const { areaUm2, leakageMw, metalUm2 } = wireCost({ lengthMm, pipelineStages: 0, clockMHz }, technology);
  return { areaUm2: bits * areaUm2, leakageMw: bits * leakageMw, metalUm2: bits * metalUm2, lengthMm };
}

/** Of one bit. */
export function wireEnergyPjPerMm(clockMHz: number, technology: Technology): number {
  return wireCost({ lengthMm: 1, pipelineStages: 0, clockMHz }, technology).energyPj;
}
