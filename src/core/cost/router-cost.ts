import type { RouterTerms, Technology, WordTerms } from '../model/technology.ts';
import { clockTerms, wordTerms, routerTerms, type PortShape, type RouterShape } from './router-terms.ts';

export type ByRouterPart = Record<keyof RouterTerms, number>;

/** Spelt out term by term, because sizing calls it millions of times. */
function weigh({ buffers, crossbars, allocators, clock }: RouterTerms, per: RouterTerms): ByRouterPart {
  return {
    buffers: buffers.storedBits * per.buffers.storedBits + buffers.inputBits * per.buffers.inputBits,
    crossbars:
      crossbars.wireCrossings * per.crossbars.wireCrossings +
      crossbars.portBits * per.crossbars.portBits +
      crossbars.multiplexerBits * per.crossbars.multiplexerBits,
    allocators:
      allocators.ports * per.allocators.ports +
      allocators.inputPairs * per.allocators.inputPairs +
      allocators.vcPairs * per.allocators.vcPairs,
    clock:
      clock.routers * per.clock.routers + clock.portBits * per.clock.portBits + clock.selectBits * per.clock.selectBits,
  };
}

export function sumOfParts({ buffers, crossbars, allocators, clock }: ByRouterPart): number {
  return buffers + crossbars + allocators + clock;
}

export function routerAreaUm2(router: RouterShape, technology: Technology): ByRouterPart {
  return weigh(routerTerms(router), technology.router.areaUm2);
}

export function routerLeakageMw(router: RouterShape, technology: Technology): ByRouterPart {
  return weigh(routerTerms(router), technology.router.leakageMw);
}

/** Of one full-width word that enters by `input`. */
export function wordEnergyPj(
  router: RouterShape,
  input: PortShape,
  technology: Technology,
): Record<keyof WordTerms, number> {
  const { bufferWrite, bufferRead, crossbar, allocator } = wordTerms(router, input);
  const per = technology.router.wordEnergyPj;
  return {
    bufferWrite: bufferWrite.wordBits * per.bufferWrite.wordBits + bufferWrite.storedBits * per.bufferWrite.storedBits,
    bufferRead: bufferRead.wordBits * per.bufferRead.wordBits + bufferRead.storedBits * per.bufferRead.storedBits,
    crossbar: crossbar.wordBits * per.crossbar.wordBits + crossbar.passedBits * per.crossbar.passedBits,
    allocator: allocator.inputPairs * per.allocator.inputPairs + allocator.vcPairs * per.allocator.vcPairs,
  };
}

/** Of one cycle, whether or not anything moves. */
export function clockEnergyPj(router: RouterShape, technology: Technology): number {
  const { routers, portBits, storedBits } = clockTerms(router);
  const per = technology.router.clockEnergyPj;
  return routers * per.routers + portBits * per.portBits + storedBits * per.storedBits;
}
