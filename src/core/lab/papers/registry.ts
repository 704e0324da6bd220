import type { PaperName } from '../../model/papers.ts';
import type { Study } from './study.ts';

export const STUDIES: Partial<Record<PaperName, Study>> = {
  // Sizing and interconnects

  // Planned routes

  // Adaptive routes

  // Selection functions
};
