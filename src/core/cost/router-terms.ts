import type { ClockTerms, RouterTerms, WordTerms } from '../model/technology.ts';

/** A port as the hardware sees it. */
export interface PortShape {
  widthBits: number;
  vcs: number;
  /** Full-width words of buffer, over all VCs. */
  words: number;
}

export interface RouterShape {
  inputs: readonly PortShape[];
  outputs: readonly PortShape[];
}

/** A matrix arbiter keeps an order between every two of its requesters. */
function orderedPairs(requesters: number): number {
  return requesters * Math.max(0, requesters - 1);
}

/**
 * Counts what takes area and leaks. A count that belongs to both sides of the router is the mean of the two, so that
 * it is the plain count for a router whose ports are all alike.
 */
export function routerTerms({ inputs, outputs }: RouterShape): RouterTerms {
  let inputBits = 0;
  let outputBits = 0;
  let storedBits = 0;
  let vcPairs = 0;
  for (const { widthBits, vcs, words } of inputs) {
    inputBits += widthBits;
    storedBits += widthBits * words;
    vcPairs += orderedPairs(vcs) / 2;
  }
  for (const { widthBits, vcs } of outputs) {
    outputBits += widthBits;
    vcPairs += orderedPairs(vcs) / 2;
  }
  const portBits = (inputBits + outputBits) / 2;
  const multiplexersPerBit = Math.max(0, inputs.length - 1);
  const selectBitsPerOutput = 32 - Math.clz32(multiplexersPerBit);
  return {
    buffers: { storedBits, inputBits },
    crossbars: { wireCrossings: inputBits * outputBits, portBits, multiplexerBits: outputBits * multiplexersPerBit },
    allocators: {
      ports: (inputs.length + outputs.length) / 2,
      inputPairs: outputs.length * orderedPairs(inputs.length),
      vcPairs,
    },
    clock: { routers: 1, portBits, selectBits: outputs.length * selectBitsPerOutput },
  };
}

/** Counts what switches when one word from `input` crosses the router. */
export function wordTerms({ inputs, outputs }: RouterShape, input: PortShape): WordTerms {
  const access = { wordBits: input.widthBits, storedBits: input.widthBits * input.words };
  return {
    bufferWrite: access,
    bufferRead: access,
    crossbar: { wordBits: input.widthBits, passedBits: (input.widthBits * (inputs.length + outputs.length)) / 2 },
    allocator: { inputPairs: orderedPairs(inputs.length), vcPairs: orderedPairs(input.vcs) },
  };
}

/** Counts what the clock tree drives. */
export function clockTerms(router: RouterShape): ClockTerms {
  const { clock, buffers } = routerTerms(router);
  return { routers: 1, portBits: clock.portBits, storedBits: buffers.storedBits };
}
