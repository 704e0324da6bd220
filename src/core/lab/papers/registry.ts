import type { PaperName } from '../../model/papers.ts';
import { atdorStudy } from './atdor.ts';
import { bamrStudy } from './bamr.ts';
import { benocStudy } from './benoc.ts';
import { bidorStudy } from './bidor.ts';
import { bypassStudy } from './bypass.ts';
import { modemStudy } from './modem.ts';
import { predictiveStudy } from './predictive.ts';
import { qnocStudy } from './qnoc.ts';
import { reconfigurableStudy } from './reconfigurable.ts';
import { sizingStudy } from './sizing.ts';
import type { Study } from './study.ts';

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

  // Selection functions
};
