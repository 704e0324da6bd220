/** The weights of the model's approximations. 1 is what the plain derivation gives. */
export const COEFFICIENTS = {
  /** Sharing a link with other classes' VCs. */
  peerSharing: 1,
  /** Sharing it with the same class's other VCs, from other inputs and from the packet's own. */
  crossSharing: 1,
  ownSharing: 0.2,
  /** How much of the sharing adds to the time of a packet that something else already slows. */
  hiddenSharing: 0.4,
  /** A packet that follows its predecessor finds that the other inputs have been waiting. */
  backToBack: 1,
  /** The heads that already wait when one arrives. */
  rivals: 1,
  /** Heads on the other VCs of the same input. */
  siblings: 0.5,
  /** The wait for one of several VCs. */
  pooledWait: 1,
  /** The spread of a wait. */
  waitSpread: 1,
  /** Waiting in a FIFO, with one VC and with several. */
  fifo: 1,
  pooledFifo: 1,
  /** A full FIFO holding up the link that feeds it. */
  spill: 1,
  /** What a slower port downstream adds to the holding of a VC. */
  drag: 1,
};
