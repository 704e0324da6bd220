import type { Climate } from './annealing.ts';
import type { Seats } from './seating.ts';
import type { Walker } from './walker.ts';

const STEPS_PER_CORE_AND_ROUND = 20;
const SPACING = 1.5;

/**
 * Parallel tempering (Hukushima and Nemoto, "Exchange Monte Carlo Method and Application to Spin Glass Simulations").
 * Copies of the placement walk at a ladder of temperatures, and neighbours on it trade places, so that a copy caught in
 * a poor valley is melted while a promising one is cooled.
 */
export function temper(walker: Walker, seats: Seats, { hot, cold }: Climate, steps: number): void {
  // Neighbours trade only if their costs overlap, and the spread of a cost grows with the root of the size.
  const rungs = Math.max(2, Math.ceil((Math.log(hot / cold) * Math.sqrt(seats.length)) / SPACING));
  const temperatures = Array.from({ length: rungs }, (_, rung) => hot * (cold / hot) ** (rung / (rungs - 1)));
  const copies = temperatures.map(() => walker.landscape.price(seats));
  const walkSteps = STEPS_PER_CORE_AND_ROUND * seats.length;
  const rounds = Math.ceil(steps / walkSteps / rungs);
  for (let round = 0; round < rounds && !walker.finished; round++) {
    copies.forEach((copy, rung) => walker.walk(copy, temperatures[rung], walkSteps));
    for (let rung = round % 2; rung + 1 < rungs; rung += 2) {
      const gain = (copies[rung + 1].cost - copies[rung].cost) * (1 / temperatures[rung + 1] - 1 / temperatures[rung]);
      if (walker.random.fraction() < Math.exp(gain))
        [copies[rung], copies[rung + 1]] = [copies[rung + 1], copies[rung]];
    }
  }
}
