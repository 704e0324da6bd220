// The cycle-level simulator's inner loop, in AssemblyScript. `../kernel-exports.ts` declares these for TypeScript.

export * from './build-network';
export * from './build-traffic';
export { inspectChannel, surveyBacklog, surveyPackets } from './inspect';
export { reserve } from './memory';
export { earlyPackets, forgetEarlyPackets, mostEarlyFlits, recordOrderFromNow } from './order';
export * from './routing/build';
export { isCentralUnitResting, startCentralUnit } from './routing/central-unit';
export { currentCycle, runTowards } from './run';
export { createSchedule } from './schedule';
export { setWindow } from './statistics';
