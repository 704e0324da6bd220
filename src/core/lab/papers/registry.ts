import type { PaperName } from '../../model/papers.ts';
import { acoStudy } from './aco.ts';
import { atdorStudy } from './atdor.ts';
import { bamrStudy } from './bamr.ts';
import { bidorStudy } from './bidor.ts';
import { dbarStudy } from './dbar.ts';
import { dyadStudy } from './dyad.ts';
import { gcaStudy } from './gca.ts';
import { hybridStudy } from './hybrid.ts';
import { oddEvenStudy } from './odd-even.ts';
import type { Study } from './study.ts';
import { timerStudy } from './timer.ts';
import { trackerStudy } from './tracker.ts';
import { weightedXyStudy } from './weighted-xy.ts';

export const STUDIES: Partial<Record<PaperName, Study>> = {
  // Sizing and interconnects

  // Planned routes
  atdor: atdorStudy,
  bidor: bidorStudy,
  bamr: bamrStudy,

  // Adaptive routes
  'weighted-xy': weightedXyStudy,
  'odd-even': oddEvenStudy,
  dyad: dyadStudy,
  timer: timerStudy,
  hybrid: hybridStudy,

  // Selection functions
  tracker: trackerStudy,
  dbar: dbarStudy,
  gca: gcaStudy,
  aco: acoStudy,
};
