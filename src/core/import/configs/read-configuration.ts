import { experimentSchema, type ExperimentInput } from '../../model/experiment.ts';
import { InputError, parseInput } from '../../model/input-error.ts';
import { withNarrowForms } from '../containers/narrow-forms.ts';
import { booksim } from './booksim.ts';
import type { Configuration, ConfigurationFormat } from './configuration.ts';
import { noxim } from './noxim.ts';

const FORMATS: ConfigurationFormat[] = [noxim, booksim];
const LONGEST_TEXT = 200_000;

export type Configured = Omit<Configuration, 'refusals'>;

/** `given` goes before what the file says. */
export function readConfiguration(file: string, whole: string, given: ExperimentInput = {}): Configured {
  if (whole.length > LONGEST_TEXT) throw new InputError(`${file}: this is too long to be a configuration.`);
  const text = withNarrowForms(whole)
    .replace(/\r\n?/g, '\n')
    .replace(/^\ufeff|^```.*/gm, '');
  const format = FORMATS.find((one) => one.recognises(text));
  if (!format) throw new InputError(`${file}: this is neither a BookSim configuration nor a Noxim one.`);
  const { refusals, ...configuration } = format.read(file, withoutTitle(text, format));
  const open = Object.entries(refusals).filter(([field]) => !(field in given));
  if (open.length > 0) throw new InputError(open.map(([field, refusal]) => `${refusal} Choose one with --${field}.`));
  const own = Object.entries<unknown>(configuration.experiment).filter(([, value]) => value !== undefined);
  const experiment = { ...Object.fromEntries(own), ...given };
  parseInput(experimentSchema, experiment, file);
  return { ...configuration, experiment, rate: Number(configuration.rate.toPrecision(12)) };
}

/** Its lines are emptied, so that the others keep their numbers. */
function withoutTitle(text: string, { keyLine }: ConfigurationFormat): string {
  const lines = text.split('\n');
  const first = lines.findIndex((line) => !/^\s*(#|\/\/)/.test(line) && keyLine.test(line));
  return lines.map((line, at) => (at < first ? '' : line)).join('\n');
}

export function describeUnhonoured(file: string, { tool, notHonoured }: Configured): string[] {
  const timing =
    "Noxim's links move a flit every other cycle, and it times head flits, so its figures differ from ours.";
  return [
    ...notHonoured.map(({ key, value, reason }) => `${file}: ${key} = ${value || '""'} is not honoured: ${reason}.`),
    ...(tool === 'Noxim' ? [`${file}: ${timing}`] : []),
  ];
}
