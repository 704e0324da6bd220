// What the kernel asks of its driver.

/** Told of every packet's tail as it is taken by a sink, if the driver asked for that. `tag` is a posted packet's. */
export declare function packetArrived(flow: i32, createdAt: f64, now: f64, isReply: bool, tag: i32): void;

/** Likewise of every transaction. `flow` is its first stripe. */
export declare function transactionEnded(
  flow: i32,
  number: f64,
  id: i32,
  address: f64,
  bytes: i32,
  createdAt: f64,
  shownAt: f64,
  now: f64,
): void;

/** It does not return. */
export declare function memoryIsFull(): void;
