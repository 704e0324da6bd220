/** The weights of the model's approximations, as `scripts/fit-delay-model.ts` fits them to simulation. */
export const COEFFICIENTS = {
  /** Sharing a link with the other class, and with the same class from other inputs and from the packet's own. */
  peerSharing: 1.64,
  crossSharing: 0.843,
  ownSharing: 0.522,
  /** The last two, where each pair keeps to one VC. */
  dealtCrossSharing: 1.02,
  dealtOwnSharing: 0.938,
  /** The part of a word that sharing wastes on a wide port, and how much of the sharing on later ports adds up. */
  wordSharing: 1.13,
  carriedSharing: 0.615,
  /** What lost arbitrations, and each head's stop for a VC, add to a credit loop. */
  lateSend: 0.433,
  creditSlip: 0.981,
  /** What a slower port downstream adds to the holding of a VC. */
  drag: 1.76,
  /** The heads that already wait when one arrives: on other inputs, and on the other VCs of its own. */
  rivals: 1.18,
  siblings: 1.49,
  /** The wait for one of several VCs: at light load, its rise near full load, and lost rounds of allocation. */
  pooledWait: 0.345,
  pooledCrowding: 0.255,
  collision: 0.119,
  waitSpread: 1.05,
  /** How much of a stall a buffer takes up. */
  cushion: 0.107,
  /** Waiting in a FIFO, with one VC and with several. */
  fifo: 0.648,
  pooledFifo: 0.0198,
  /** How much of that, in holds of the next port, a tail further back feels. */
  feltFifo: 1,
  /** The exponent of the VCs that gives the FIFOs at work, on a link and at a source. */
  linkFronts: 0.687,
  sourceFronts: 0.625,
  /** The chance that a buffer is full: its queue, and the exponent's constant and its share of the depth. */
  spillQueue: 1.97,
  spillBase: 0.00332,
  spillDepth: 1.26,
  /** A slave's refusing requests. */
  refusal: 0.729,
};
