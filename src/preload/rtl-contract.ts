// The part of the contract that exports, checks and synthesises a revision's RTL.
import { z } from 'zod';
import type { Calibration, RtlCheck, Synthesis } from '../core/model/rtl-result.ts';

const revisionId = z.int().min(1);
const order = z.strictObject({ ticket: z.int().min(0), revisionId });

/** The newest of each that the project holds for a revision. */
export interface RtlResults {
  check?: RtlCheck;
  synthesis?: Synthesis;
}

export const rtlSchemas = {
  readRtl: z.strictObject({ revisionId }),
  exportRtl: order,
  synthesize: order,
  /** Fits a technology to the revision's synthesis, and saves it. */
  saveCalibration: order,
};

export interface RtlAnswers {
  readRtl: RtlResults;
  exportRtl: { path: string; removed: string[]; warnings: string[] } | null;
  synthesize: { runId?: number } | null;
  saveCalibration: (Calibration & { path: string }) | null;
}
