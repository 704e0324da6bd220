import type { Offer, Question } from './choices.ts';
import { describePlace, placeWithin, type Place } from './sheet.ts';

export interface Finding {
  /** A problem stops the import. A warning tells of something left out or assumed. */
  severity: 'problem' | 'warning';
  place: Place;
  message: string;
  asks?: Question;
  offers?: Offer[];
  /** The row, and the traffic in it, is not in the requirements. */
  isLeftOut?: boolean;
  /** For a group of like warnings: how many there are, this one included, and the first of the others. */
  count?: number;
  others?: { place: Place; message: string }[];
}

export interface Detail extends Pick<Finding, 'asks' | 'offers' | 'isLeftOut'> {
  /** Warnings of one kind are grouped. By default they are those that differ only in quotations and numbers. */
  kind?: string;
}

/** Any further ones are counted. */
const MOST = { problems: 10_000, ofAKind: 1000 };
/** Up to so many warnings of one kind stand alone. */
const UNGROUPED = 3;
const PLACES_NAMED = 5;

/** Collects what is wrong with the files, so that the user sees it all at once. */
export class Findings {
  /** A fault in a heading is met again in each of its cells. */
  private readonly texts = new Set<string>();
  private readonly problems = { count: 0, listed: [] as Finding[] };
  private readonly warnings = new Map<string, { count: number; listed: Finding[] }>();

  problem(place: Place, message: string, detail?: Question | Detail): void {
    this.add(this.problems, MOST.problems + 1, { severity: 'problem', place, message }, detail);
  }

  warning(place: Place, message: string, detail?: Question | Detail): void {
    const kind = (typeof detail === 'object' && detail.kind) || message.replace(/".*"|[\d.,]*\d/g, '');
    const group = this.warnings.get(kind) ?? { count: 0, listed: [] };
    this.warnings.set(kind, group);
    this.add(group, MOST.ofAKind, { severity: 'warning', place, message }, detail);
  }

  get problemCount(): number {
    return this.problems.count;
  }

  get hasProblems(): boolean {
    return this.problems.count > 0;
  }

  list(severity: Finding['severity']): Finding[] {
    if (severity === 'warning') {
      return [...this.warnings.values()].flatMap(({ count, listed }) => {
        const [first, ...rest] = listed;
        const others = rest.map(({ place, message }) => ({ place, message }));
        return count > UNGROUPED ? { ...first, count, others } : listed;
      });
    }
    const { count, listed } = this.problems;
    const message = `${count - MOST.problems} more problems, from here on, are not listed.`;
    return listed.map((finding, at) => (at < MOST.problems ? finding : { severity, place: finding.place, message }));
  }

  private add(
    group: { count: number; listed: Finding[] },
    most: number,
    finding: Finding,
    detail?: Question | Detail,
  ): void {
    const text = `${describePlace(finding.place)}: ${finding.message}`;
    if (this.texts.has(text) || ++group.count > most) return;
    this.texts.add(text);
    const { asks, offers, isLeftOut }: Detail = typeof detail === 'string' ? { asks: detail } : (detail ?? {});
    group.listed.push({ ...finding, asks, ...(offers && { offers }), ...(isLeftOut && { isLeftOut }) });
  }
}

export function describeFinding(finding: Finding): string {
  return `${describePlace(finding.place)}: ${finding.message} ${describeGroup(finding)}`.trimEnd();
}

/** For a group of warnings, how many there are and where the first few stand. */
export function describeGroup({ place, count, others = [] }: Finding): string {
  if (count === undefined) return '';
  const places = others.slice(0, PLACES_NAMED).map((other) => placeWithin(other.place, place));
  const unnamed = count - 1 - places.length;
  return `${exactly(count)} of this kind; also ${places.join(', ')}${unnamed > 0 ? ` and ${exactly(unnamed)} more` : ''}.`;
}

/** The user's text, short enough to stand in a message. */
export function quote(text: string): string {
  return `"${text.length > 60 ? `${text.slice(0, 59)}…` : text}"`;
}

/** As in `a, b and c`. Of a long list, the first few and the count of the rest. */
export function listOf(items: string[], most = 8): string {
  const named = items.length > most ? [...items.slice(0, most - 1), `${items.length - most + 1} more`] : items;
  return named.length > 1 ? `${named.slice(0, -1).join(', ')} and ${named[named.length - 1]}` : named.join('');
}

const EXACT = new Intl.NumberFormat('en-US', { maximumSignificantDigits: 9 });

/** With enough digits to be exact, and none that binary fractions add. */
export function exactly(value: number): string {
  return EXACT.format(value);
}
