import { Journal } from './journal.ts';
import type { TrafficGraph } from './traffic-graph.ts';

/** Where each of the model's quantities lies in the journal: add the id of a hop, turn, station or journey. Cycles. */
export function createColumns({ hopCount, turnCount, stations, journeys }: TrafficGraph, poolCount: number) {
  const journal = new Journal();
  const columns = {
    journal,
    /** Hop: how long the packet keeps its VC if its head never has to wait. */
    freeHold: journal.column(hopCount),
    /** Hop: how long its head can stand in this buffer before the flits behind it have to stop too. */
    cushion: journal.column(hopCount),
    /** Hop: how long it keeps the VC, back-pressure included, and the variance of that. */
    hold: journal.column(hopCount),
    holdVariance: journal.column(hopCount),
    /** Turn: the wait for a VC, or at the source; and how long such a wait is when there is one. */
    wait: journal.column(turnCount),
    waitScale: journal.column(turnCount),
    /** Station: the wait behind other packets in its FIFO, and the share of its capacity in use. */
    fifoWait: journal.column(stations.length),
    load: journal.column(stations.length),
    /** Journey: latency with no other traffic, and what sharing its links adds. */
    zeroLoad: journal.column(journeys.length),
    sharing: journal.column(journeys.length),
    /** Pool: the wait for one of a core's slots or permits, and the share of them in use. */
    poolWait: journal.column(poolCount),
    poolLoad: journal.column(poolCount),
  };
  journal.open();
  return columns;
}

export type Columns = ReturnType<typeof createColumns>;
