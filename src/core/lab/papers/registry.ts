import type { PaperName } from '../../model/papers.ts';
import { atdorStudy } from './atdor.ts';
import { bamrStudy } from './bamr.ts';
import { bidorStudy } from './bidor.ts';
import type { Study } from './study.ts';

export const STUDIES: Partial<Record<PaperName, Study>> = {
  // Sizing and interconnects

  // Planned routes
  atdor: atdorStudy,
  bidor: bidorStudy,
  bamr: bamrStudy,

  // Adaptive routes

  // Selection functions
};
