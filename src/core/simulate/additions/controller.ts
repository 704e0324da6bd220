import type { SimulationResult } from '../../model/simulation-result.ts';

export type ControllerReport = Pick<SimulationResult, 'shortcuts' | 'admission'>;

/** The slow part of an addition to the mesh. It acts between two cycles of the kernel. */
export interface Controller {
  /** The cycle before which it next acts. */
  readonly nextAt: number;
  /** From this cycle on it works as it will go on to. */
  readonly settlesAt: number;
  act(): void;
  /** Forgets what it has recorded. */
  clear(): void;
  /** Since then. */
  report(): ControllerReport;
}
