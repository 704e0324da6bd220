import { formatMesh } from '../../core/model/mesh.ts';
import {
  emptyDraft,
  fallbackOf,
  FIELDS,
  fieldsFor,
  type Draft,
  type FieldName,
  type Load,
} from './experiment-fields.ts';
import { parseExperiment, type Setup } from './parse-experiment.ts';

export interface Described {
  draft: Draft;
  setup: Setup;
}

/** Every name starts with these. */
const HEADLINE: FieldName[] = ['mesh', 'pattern', 'rate'];

function differences(load: Load, { draft, setup }: Described, others: Setup[]): string[] {
  return fieldsFor(load, draft)
    .filter((name) => !HEADLINE.includes(name))
    .filter((name) => others.some((other) => JSON.stringify(other[name]) !== JSON.stringify(setup[name])))
    .map((name) => {
      const { label, unit, choices } = FIELDS[name];
      const text = draft[name].trim() || fallbackOf(name);
      if (name === 'force') return setup.force ? 'forced' : 'not forced';
      if (choices) return text;
      const inSentence = label.replace(/^[A-Z](?=[a-z])/, (letter) => letter.toLowerCase());
      return `${inSentence} ${text}${unit && /\d$/.test(text) ? ` ${unit}` : ''}`;
    });
}

/** The mesh, the pattern, and each setting that is not the same in all the curves. */
export function curveName(curve: Described, all: Described[]): string {
  const { mesh, pattern } = curve.setup;
  const others = all.map(({ setup }) => setup);
  return [`${formatMesh(mesh)} ${pattern}`, ...differences('sweep', curve, others)].join(', ');
}

/** `subject` names the traffic. It is followed by each setting that is not the default. */
export function runName(load: Load, subject: string, run: Described): string {
  const defaults = parseExperiment(load, emptyDraft()).setup;
  return [subject, ...differences(load, run, defaults ? [defaults] : [])].join(', ');
}
