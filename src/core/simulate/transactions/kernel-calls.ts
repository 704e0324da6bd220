type Pointer = number;

/** The functions of `kernel/transactions/build.ts` and `kernel/ports/build.ts`, which only the full build has. */
export interface KernelTransactions {
  useTransactions(flitBits: number): void;
  addDramPort(dram: Pointer, accessBytes: number, clocksPerCycle: number, manyReads: number): Pointer;
  addSram(banks: number, lineBytes: number, bytesPerCycle: number): Pointer;
  fullCyclesOf(memory: Pointer): number;
  addMaster(permits: number): Pointer;
  addSource(master: Pointer, stripes: number, ids: number, isWrite: boolean, awaitsResponse: boolean): Pointer;
  countersOf(source: Pointer): Pointer;
  clockOf(source: Pointer): Pointer;
  addStripe(source: Pointer, flow: Pointer, serviceCycles: number, memory: Pointer, portCycles: number): void;
  setSteps(source: Pointer, first: number, step: number, steps: number, isRandom: boolean, burstBytes: number): void;
  setRange(source: Pointer, start: number, splitBytes: number, interleaveBytes: number): void;
  setQos(source: Pointer, outstanding: number, stalls: boolean, priority: number, weight: number): void;
  setRegulator(source: Pointer, bytesPerCycle: number, bucketBytes: number): void;
  setFifo(source: Pointer, bytes: number, urgentBytes: number): void;
  setFrame(source: Pointer, cycles: number, activeCycles: number): void;
  setReplay(source: Pointer, trace: Pointer, length: number): void;
  startSource(
    source: Pointer,
    timing: number,
    process: number,
    gap: number,
    firstAt: number,
    high: number,
    low: number,
  ): void;
  surveySource(source: Pointer): void;
  setHeaders(flitLog: number, request: number, data: number, response: number, stream: number): void;
  addCorePort(core: Pointer, log: number, period: number, isWordOnly: boolean, cycles: number, slots: number): void;
  addCrossing(
    link: Pointer,
    from: Pointer,
    to: Pointer,
    crosses: boolean,
    nearStages: number,
    farStages: number,
    sendingCycles: number,
  ): void;
  setBursts(source: Pointer, splitBytes: number): void;
  setGate(source: Pointer, outstanding: number, rate: number, burstBytes: number, streamBeats: number): void;
}
