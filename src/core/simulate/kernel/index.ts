// The cycle-level simulator's inner loop, in AssemblyScript. `../kernel-exports.ts` declares these for TypeScript.

export { admittedPackets, controlInjection, forgetPauses, pausedCycles } from './additions/admission';
export { addBridgeQueue, addSegment, addStation, addTrip, sendByBus, setFollower, setTrips } from './additions/bus';
export { post } from './additions/posting';
export { addPredictor, availabilityOf, predictedAvailability, startPredictors } from './additions/predictor';
export { allowShortcuts, closeShortcut, isDrained, openShortcut } from './additions/shortcuts';
export { createTimers } from './additions/timers';
export { watchVolumes } from './additions/volumes';
export * from './build-network';
export * from './build-traffic';
export { inspectChannel, livePackets, surveyBacklog, surveyPackets } from './inspect';
export { reserve } from './memory';
export { earlyPackets, forgetEarlyPackets, mostEarlyFlits, recordOrderFromNow } from './order';
export * from './routing/build';
export { isCentralUnitResting, startCentralUnit } from './routing/central-unit';
export { currentCycle, runTowards } from './run';
export { createSchedule } from './schedule';
export { setWindow } from './statistics';
