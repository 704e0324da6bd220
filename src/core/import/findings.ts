import type { Question } from './choices.ts';
import { describePlace, type Place } from './sheet.ts';

export interface Finding {
  /** A problem stops the import. A warning tells of something left out or assumed. */
  severity: 'problem' | 'warning';
  place: Place;
  message: string;
  asks?: Question;
}

/** Of each severity. Any further ones are counted. */
const MOST_LISTED = 10_000;

/** How the command line takes each answer. The app has a field for it instead. */
const FLAGS: Record<Question, string> = {
  bandwidthUnit: 'Or pass --unit MB/s, or --unit Mb/s.',
  timeUnit: 'Or pass --unit ns.',
  clockMHz: 'Give the clock with --clock.',
  packetBytes: "Give a packet's size with --packet-bytes.",
  bandwidthMBps: 'Or give one for all with --bandwidth.',
  decimal: 'Or pass --decimal point, or --decimal comma.',
  encoding: 'Or name its code page with --encoding.',
  urgent: 'Pass --urgent low, or --urgent high, to use them.',
};

/** Collects what is wrong with the files, so that the user sees it all at once. */
export class Findings {
  /** By their text, because a fault in a heading is met again in each of its cells. */
  private readonly byText = new Map<string, Finding>();
  private readonly counts = { problem: 0, warning: 0 };
  private readonly firstUnlisted: Partial<Record<Finding['severity'], Place>> = {};

  problem(place: Place, message: string, asks?: Question): void {
    this.add({ severity: 'problem', place, message, asks });
  }

  warning(place: Place, message: string, asks?: Question): void {
    this.add({ severity: 'warning', place, message, asks });
  }

  get hasProblems(): boolean {
    return this.counts.problem > 0;
  }

  list(severity: Finding['severity']): Finding[] {
    const listed = [...this.byText.values()].filter((finding) => finding.severity === severity);
    const place = this.firstUnlisted[severity];
    const message = `${this.counts[severity] - MOST_LISTED} more ${severity}s, from here on, are not listed.`;
    return place ? [...listed, { severity, place, message }] : listed;
  }

  private add(finding: Finding): void {
    const text = `${describePlace(finding.place)}: ${finding.message}`;
    if (this.byText.has(text)) return;
    if (++this.counts[finding.severity] <= MOST_LISTED) this.byText.set(text, finding);
    else this.firstUnlisted[finding.severity] ??= finding.place;
  }
}

/** With its place, and the flag that would settle it. */
export function describeFinding({ place, message, asks }: Finding): string {
  return `${describePlace(place)}: ${message}${asks ? ` ${FLAGS[asks]}` : ''}`;
}

/** The user's text, short enough to stand in a message. */
export function quote(text: string): string {
  return `"${text.length > 60 ? `${text.slice(0, 59)}…` : text}"`;
}
