import type { Verdict } from '../../core/model/design-result.ts';

export interface StatusLabel {
  tone: 'good' | 'bad' | 'caution' | 'neutral';
  label: string;
}

export const VERDICT_STATUSES: Record<Verdict, StatusLabel> = {
  met: { tone: 'good', label: 'Met' },
  missed: { tone: 'bad', label: 'Missed' },
  saturated: { tone: 'bad', label: 'Saturated' },
  unknown: { tone: 'caution', label: 'Unknown' },
};

export function verifiedStatus(verified: boolean): StatusLabel {
  return verified ? { tone: 'good', label: 'Verified' } : { tone: 'bad', label: 'Not verified' };
}
