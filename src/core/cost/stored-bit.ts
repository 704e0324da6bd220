import type { Technology } from '../model/technology.ts';

/** The unit of the weights that are fitted to the Verilog: those of ports, and of the cells of routers and interfaces. */
export function storedBitUm2Of({ storedBitUm2, registerBit }: Technology): number {
  return storedBitUm2 ?? registerBit.areaUm2;
}
