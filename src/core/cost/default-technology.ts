// Written by scripts/fit-technology.ts.
import type { Technology } from '../model/technology.ts';

export const DEFAULT_TECHNOLOGY: Technology = {
  name: '45 nm',
  credit:
    'Fitted to the output of DSENT (Sun et al., MIT) for bulk 45 nm LVT at 1.0 V, 340 K and 1 GHz. A model, not silicon.',
  calibrated: { widthBits: 256, ports: 6, vcsPerPort: 4, wordsPerPort: 32, clockMHz: 1000 },
  router: {
    areaUm2: {
      buffers: { storedBits: 8.0869, inputBits: 10.363 },
      crossbars: { wireCrossings: 0.046106, portBits: 4.9944, multiplexerBits: 0.54945 },
      allocators: { ports: 9.9077, inputPairs: 7.5433, vcPairs: 8.3761 },
      clock: { routers: 36.777, portBits: 0.027763, selectBits: 5.125 },
    },
    leakageMw: {
      buffers: { storedBits: 0.0024572, inputBits: 0.0031488 },
      crossbars: { wireCrossings: 0, portBits: 0, multiplexerBits: 0.0010264 },
      allocators: { ports: 0.0026043, inputPairs: 0.0019828, vcPairs: 0.0022017 },
      clock: { routers: 0.0096672, portBits: 0.0000072978, selectBits: 0.0013472 },
    },
    wordEnergyPj: {
      bufferWrite: { wordBits: 0.01367, storedBits: 0.0015059 },
      bufferRead: { wordBits: 0.0070191, storedBits: 0.0016131 },
      crossbar: { wordBits: 0.0026766, passedBits: 0.0027765 },
      allocator: { inputPairs: 0.0067186, vcPairs: 0.006861 },
    },
    clockEnergyPj: { routers: 0.13058, portBits: 0.0011577, storedBits: 0.0000046116 },
  },
  registerBit: { areaUm2: 8.0869, leakageMw: 0.0024572, energyPj: 0.015176 },
  wire: {
    reachMmPerNs: 8,
    unrepeatedMmPerNs: 3,
    pitchUm: 0.32,
    areaUm2: { drivers: 1.3741, lengthMm: 0.040004, repeatedMm: 0.35811, criticalMm: 0.30896 },
    leakageMw: { drivers: 0.00042488, lengthMm: 0.000010042, repeatedMm: 0.00024137, criticalMm: 0.00012809 },
    energyPj: { drivers: 0.0011344, lengthMm: 0.039229, repeatedMm: 0.00062067, criticalMm: 0.00037056 },
  },
};
