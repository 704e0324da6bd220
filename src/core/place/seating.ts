import type { Site } from './site.ts';

/** For each core, its seat. */
export type Seats = Int32Array;

/** A placement that can be read in both directions and changed in constant time. */
export class Seating {
  /** Stands for "no core". The arrays by core have a spare entry for it, so a move to a free seat is a swap too. */
  readonly vacancy: number;
  readonly coreAt: Int32Array;
  readonly seatOf: Int32Array;
  readonly rowOf: Int32Array;
  readonly colOf: Int32Array;
  /** `seatOf` without the spare entry. */
  readonly seats: Seats;
  private readonly site: Site;

  constructor(site: Site, seats: Seats) {
    this.site = site;
    this.vacancy = site.cores.length;
    this.coreAt = new Int32Array(site.seatCount).fill(this.vacancy);
    this.seatOf = new Int32Array(this.vacancy + 1);
    this.rowOf = new Int32Array(this.vacancy + 1);
    this.colOf = new Int32Array(this.vacancy + 1);
    this.seats = this.seatOf.subarray(0, this.vacancy);
    seats.forEach((seat, core) => this.put(core, seat));
  }

  /** Moves the core to the seat, and whoever sat there to the core's. */
  swap(core: number, seat: number): void {
    this.put(this.coreAt[seat], this.seatOf[core]);
    this.put(core, seat);
  }

  hopsBetween(core: number, other: number): number {
    return Math.abs(this.rowOf[core] - this.rowOf[other]) + Math.abs(this.colOf[core] - this.colOf[other]);
  }

  private put(core: number, seat: number): void {
    this.coreAt[seat] = core;
    this.seatOf[core] = seat;
    this.rowOf[core] = this.site.rowOfSeat[seat];
    this.colOf[core] = this.site.colOfSeat[seat];
  }
}
