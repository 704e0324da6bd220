import { describePlace, type Place } from './sheet.ts';

export interface Finding {
  /** A problem stops the import. A warning tells of something left out or assumed. */
  severity: 'problem' | 'warning';
  place: Place;
  message: string;
}

/** Collects what is wrong with the files, so that the user sees it all at once. */
export class Findings {
  /** By their text, because a fault in a heading is met again in each of its cells. */
  private readonly byText = new Map<string, Finding>();

  problem(place: Place, message: string): void {
    this.add({ severity: 'problem', place, message });
  }

  warning(place: Place, message: string): void {
    this.add({ severity: 'warning', place, message });
  }

  messages(severity: Finding['severity']): string[] {
    return [...this.byText].filter(([, finding]) => finding.severity === severity).map(([text]) => text);
  }

  private add(finding: Finding): void {
    this.byText.set(`${describePlace(finding.place)}: ${finding.message}`, finding);
  }
}

/** The user's text, short enough to stand in a message. */
export function quote(text: string): string {
  return `"${text.length > 60 ? `${text.slice(0, 59)}…` : text}"`;
}
