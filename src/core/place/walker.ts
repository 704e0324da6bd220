import type { Random } from '../model/random.ts';
import type { Landscape, PricedSeating, Solution } from './landscape.ts';

const TABLE_BITS = 12;
const TABLE_SIZE = 1 << TABLE_BITS;
const TABLE_MASK = TABLE_SIZE - 1;

/** The quantiles of the exponential distribution. A rise of at most temperature × one of these is Metropolis's rule. */
const EXPONENTIAL = Float64Array.from({ length: TABLE_SIZE }, (_, at) => -Math.log((at + 0.5) / TABLE_SIZE));

/** Costs closer than this share of themselves differ only by rounding. */
const ROUNDING = 1e-10;

/** The odds of proposing a tile fall with this power of its distance. */
const DISTANCE_DECAY = 2.5;
const LONGEST_JUMP = 16;

/** Called after each run of steps, with their number and the least cost so far. */
export type OnSteps = (steps: number, bestCost: number) => void;

/** Makes Metropolis steps on a landscape, and remembers the best placement that it has passed. */
export class Walker {
  readonly landscape: Landscape;
  readonly random: Random;
  readonly best: Solution;
  private readonly onSteps: OnSteps;
  /** Marsaglia's xorshift128, since a step takes less time than two calls of the project's generator. */
  private readonly state: Int32Array;
  private readonly rowJumps = new Int8Array(TABLE_SIZE);
  private readonly colJumps = new Int8Array(TABLE_SIZE);

  constructor(landscape: Landscape, start: Solution, random: Random, onSteps: OnSteps) {
    this.landscape = landscape;
    this.random = random;
    this.best = { seats: start.seats.slice(), cost: start.cost };
    this.onSteps = onSteps;
    this.state = Int32Array.from({ length: 4 }, () => random.below(2 ** 32) | 1);
    this.tabulateJumps();
  }

  /** Nothing better can be found. */
  get finished(): boolean {
    return this.best.cost <= this.landscape.lowerBound * (1 + ROUNDING) || !this.landscape.site.movableCores.length;
  }

  /**
   * Each step offers a core a seat near its own, or near one of its partners': in a sparse graph those are nearly the
   * only long moves that are ever taken. Returns how many steps changed the cost.
   */
  walk(priced: PricedSeating, temperature: number, steps: number): number {
    const { site, graph } = this.landscape;
    const { movableCores, seatsPerTile } = site;
    const { rows, cols } = site.mesh;
    const { firstEdge, partner } = graph;
    const { rowOf, colOf, seatOf, coreAt } = priced.seating;
    const { rowJumps, colJumps } = this;
    let changes = 0;
    let turn = this.nextBits() % movableCores.length;
    for (let step = 0; step < steps; step++) {
      if (++turn === movableCores.length) turn = 0;
      const core = movableCores[turn];
      const whereBits = this.nextBits();
      const whetherBits = this.nextBits();

      const degree = firstEdge[core + 1] - firstEdge[core];
      const nearPartner = degree > 0 && (whereBits & TABLE_SIZE) !== 0;
      const anchor = nearPartner ? partner[firstEdge[core] + scale(whereBits >> (TABLE_BITS + 2), degree)] : core;
      const row = reflect(rowOf[anchor] + rowJumps[whereBits & TABLE_MASK], rows);
      const col = reflect(colOf[anchor] + colJumps[whereBits & TABLE_MASK], cols);
      if (row === rowOf[core] && col === colOf[core]) continue;
      const seat = site.firstSeatOf(row, col) + scale(whetherBits >> (TABLE_BITS + 2), seatsPerTile);
      if (!site.mayMoveTo(core, seat) || !site.mayMoveTo(coreAt[seat], seatOf[core])) continue;

      const costBefore = priced.cost;
      if (!priced.trySwap(core, seat, temperature * EXPONENTIAL[whetherBits & TABLE_MASK])) continue;
      if (Math.abs(priced.cost - costBefore) > ROUNDING * costBefore) changes++;
      this.offer(priced);
    }
    this.onSteps(steps, this.best.cost);
    return changes;
  }

  /** Keeps the placement if it is the best so far. */
  offer({ cost, seating }: PricedSeating): void {
    if (cost >= this.best.cost * (1 - ROUNDING)) return;
    this.best.cost = cost;
    this.best.seats.set(seating.seats);
  }

  /** 30 random bits, which the engine holds as a small integer. */
  private nextBits(): number {
    const { state } = this;
    const mixed = state[0] ^ (state[0] << 11);
    const last = state[3];
    state[0] = state[1];
    state[1] = state[2];
    state[2] = last;
    return (state[3] = last ^ (last >>> 19) ^ mixed ^ (mixed >>> 8)) >>> 2;
  }

  private tabulateJumps(): void {
    const { mesh, seatsPerTile } = this.landscape.site;
    const rowReach = Math.min(LONGEST_JUMP, mesh.rows - 1);
    const colReach = Math.min(LONGEST_JUMP, mesh.cols - 1);
    const jumps: { rows: number; cols: number; oddsUpTo: number }[] = [];
    let odds = 0;
    for (let rows = -rowReach; rows <= rowReach; rows++) {
      for (let cols = -colReach; cols <= colReach; cols++) {
        const hops = Math.abs(rows) + Math.abs(cols);
        // Joining a partner on its own tile is the best move there is, where tiles are shared.
        odds += hops > 0 ? hops ** -DISTANCE_DECAY : seatsPerTile > 1 ? 3 : 0.2;
        jumps.push({ rows, cols, oddsUpTo: odds });
      }
    }
    for (let entry = 0, at = 0; entry < TABLE_SIZE; entry++) {
      while (jumps[at].oddsUpTo < ((entry + 0.5) / TABLE_SIZE) * odds) at++;
      this.rowJumps[entry] = jumps[at].rows;
      this.colJumps[entry] = jumps[at].cols;
    }
  }
}

/** Turns 16 random bits into a whole number below `bound`. */
function scale(bits: number, bound: number): number {
  return Math.imul(bits, bound) >>> 16;
}

/** Folds a line that lies beyond the mesh, by less than its size, back onto it. */
function reflect(line: number, lines: number): number {
  if (line < 0) return -line;
  return line < lines ? line : 2 * (lines - 1) - line;
}
