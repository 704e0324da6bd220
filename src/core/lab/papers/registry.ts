import type { PaperName } from '../../model/papers.ts';
import { acoStudy } from './aco.ts';
import { atdorStudy } from './atdor.ts';
import { bamrStudy } from './bamr.ts';
import { benocStudy } from './benoc.ts';
import { bidorStudy } from './bidor.ts';
import { bypassStudy } from './bypass.ts';
import { dbarStudy } from './dbar.ts';
import { dyadStudy } from './dyad.ts';
import { gcaStudy } from './gca.ts';
import { hybridStudy } from './hybrid.ts';
import { modemStudy } from './modem.ts';
import { oddEvenStudy } from './odd-even.ts';
import { predictiveStudy } from './predictive.ts';
import { qnocStudy } from './qnoc.ts';
import { reconfigurableStudy } from './reconfigurable.ts';
import { sizingStudy } from './sizing.ts';
import type { Study } from './study.ts';
import { timerStudy } from './timer.ts';
import { trackerStudy } from './tracker.ts';
import { weightedXyStudy } from './weighted-xy.ts';

export const STUDIES: Partial<Record<PaperName, Study>> = {
  // Sizing and interconnects
  sizing: sizingStudy,
  modem: modemStudy,
  qnoc: qnocStudy,
  benoc: benocStudy,
  predictive: predictiveStudy,
  bypass: bypassStudy,
  reconfigurable: reconfigurableStudy,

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
