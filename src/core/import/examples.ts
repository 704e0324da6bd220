export const EXAMPLE_NAMES = ['modem', 'vopd', 'mpeg4', 'mwd', 'pip'] as const;
export type ExampleName = (typeof EXAMPLE_NAMES)[number];

export interface Example {
  name: ExampleName;
  title: string;
  /** To show wherever the example is offered. Its files carry the same words, for wherever its figures go. */
  note: string;
  /** In resources/examples. */
  files: string[];
}

const VIDEO_CREDIT = 'Bandwidths after Jaspers, van der Tol and de With, as used by Bertozzi et al.';

export const EXAMPLES: Example[] = [
  {
    name: 'modem',
    title: '4G modem',
    note:
      'Most bandwidths are illustrative, so results are not a reproduction of the paper. Latency limits and chains ' +
      'follow Walter, Cidon, Kolodny and Beraha, "The Design of a Latency Constrained, Power Optimized NoC for a 4G SoC".',
    files: ['modem.xlsx'],
  },
  { name: 'vopd', title: 'Video object plane decoder (VOPD)', note: VIDEO_CREDIT, files: ['vopd.csv'] },
  { name: 'mpeg4', title: 'MPEG-4 decoder', note: VIDEO_CREDIT, files: ['mpeg4.csv'] },
  { name: 'mwd', title: 'Multi-window display (MWD)', note: VIDEO_CREDIT, files: ['mwd.csv'] },
  { name: 'pip', title: 'Picture in picture (PIP)', note: VIDEO_CREDIT, files: ['pip.csv'] },
];
