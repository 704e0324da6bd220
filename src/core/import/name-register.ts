import { distance } from 'fastest-levenshtein';
import { quote, type Findings } from './findings.ts';
import type { Place } from './sheet.ts';

function keyOf(name: string): string {
  return name.normalize('NFKC').toLowerCase();
}

/** The cores, or the modes, in the order met. Names that differ only in case are one, spelled as it first was. */
export class NameRegister {
  private readonly byKey = new Map<string, string>();
  private readonly byStem = new Map<string, string>();
  private readonly reported = new Set<string>();
  private readonly findings: Findings;

  constructor(findings: Findings) {
    this.findings = findings;
  }

  get names(): string[] {
    return [...this.byKey.values()];
  }

  add(name: string, place: Place): string {
    const known = this.find(name, place);
    if (known !== undefined) return known;
    const stem = keyOf(name).replace(/[.,;:*]+$/, '');
    const similar = this.byStem.get(stem);
    if (similar)
      this.findings.warning(place, `${quote(name)} looks like ${quote(similar)}, but is kept apart from it.`);
    this.byKey.set(keyOf(name), name);
    this.byStem.set(stem, name);
    return name;
  }

  find(name: string, place: Place): string | undefined {
    const known = this.byKey.get(keyOf(name));
    if (known !== undefined && known !== name && !this.reported.has(name)) {
      this.reported.add(name);
      this.findings.warning(place, `${quote(name)} is taken to be ${quote(known)}.`);
    }
    return known;
  }

  /** A question to put after a message about an unknown name, if some known one is close to it. */
  suggestion(name: string): string {
    let nearest = { name: '', edits: Math.max(2, name.length / 2) };
    for (const [key, known] of this.byKey) {
      const edits = distance(keyOf(name), key);
      if (edits < nearest.edits) nearest = { name: known, edits };
    }
    return nearest.name && ` Did you mean ${quote(nearest.name)}?`;
  }
}
