import type { ExperimentInput } from '../../model/experiment.ts';

export interface Unhonoured {
  key: string;
  value: string;
  reason: string;
}

/** Another simulator's configuration, in our terms. */
export interface Configuration {
  tool: string;
  experiment: ExperimentInput;
  /** Flits per node per cycle. */
  rate: number;
  notHonoured: Unhonoured[];
  /** For each field that the file sets to something with no counterpart here: why. The user may set it instead. */
  refusals: Partial<Record<'routing' | 'pattern' | 'selection', string>>;
}

export interface ConfigurationFormat {
  recognises(text: string): boolean;
  /** A line that holds a key, or may be meant to, such as `num_vcs 4`. Any lines above the first are a title. */
  keyLine: RegExp;
  read(file: string, text: string): Configuration;
}
