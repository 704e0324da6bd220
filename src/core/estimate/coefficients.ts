/** The weights of the model's approximations, as `scripts/fit-delay-model.ts` fits them to simulation. */
export const COEFFICIENTS = {
  /** Sharing a link with the other class, and with the same class from other inputs and from the packet's own. */
  peerSharing: 1.47,
  crossSharing: 0.857,
  ownSharing: 0.265,
  /** The part of a word that sharing wastes on a wide port, and how much of the sharing on later ports adds up. */
  wordSharing: 0.0231,
  carriedSharing: 0.519,
  /** What lost arbitrations, and each head's stop for a VC, add to a credit loop. */
  lateSend: 0.618,
  creditSlip: 0.681,
  /** What a slower port downstream adds to the holding of a VC. */
  drag: 1.68,
  /** The heads that already wait when one arrives: on other inputs, and on the other VCs of its own. */
  rivals: 1.12,
  siblings: 1.1,
  /** The wait for one of several VCs: at light load, its rise near full load, and lost rounds of allocation. */
  pooledWait: 0.367,
  pooledCrowding: 1.42,
  collision: 0.0427,
  waitSpread: 1.78,
  /** How much of a stall a buffer takes up. */
  cushion: 0.65,
  /** Waiting in a FIFO, with one VC and with several. */
  fifo: 1.14,
  pooledFifo: 1.5,
  /** The chance that a buffer is full: its queue, and the exponent's constant and its share of the depth. */
  spillQueue: 0.474,
  spillBase: 0.234,
  spillDepth: 1.32,
  /** A slave's refusing requests. */
  refusal: 1.06,
};
