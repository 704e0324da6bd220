// What the kernel asks of its driver.

/** The routing relation: the output to take. Asked once for each pair of routers, when first needed. */
export declare function outputTowards(router: i32, destinationRouter: i32): i32;

/** Told of every packet's tail as it is taken by a sink, if the driver asked for that. */
export declare function packetArrived(flow: i32, createdAt: f64, now: f64, isReply: bool): void;
