// The sheets in `typed/`, with the answers that each needs and the traffic that its author meant.

import type { ImportChoices } from '../choices.ts';

export interface TypedSheet {
  file: string;
  /** The answers, as choices and as flags. */
  choices?: ImportChoices;
  flags?: string[];
  /** As `briefOf` writes them. */
  flows: string[];
  /** What the warnings must say. */
  says?: RegExp[];
}

export const TYPED_SHEETS: TypedSheet[] = [
  {
    file: 'direction.csv',
    flows: ['ddr>cpu read 800', 'cpu>ddr write 400', 'ddr>gpu read 1600', 'gpu>ddr write 900'],
    says: [/"Source" is read as the initiator/],
  },
  {
    file: 'several-in-a-cell.csv',
    choices: { several: { '*': 'shared', 'cpu[0..3]': 'each' } },
    flags: ['--several', 'shared', '--several', 'cpu[0..3]=each'],
    flows: [
      ...[0, 1, 2, 3].map((at) => `cpu${at}>ddr0 400`),
      'gpu>ddr0 1000',
      'gpu>ddr1 1000',
      'isp>ddr0 300',
      'isp>ddr1 300',
    ],
  },
  { file: 'enabled.csv', flows: ['cpu>ddr 800', 'gpu>ddr 1600'], says: [/row 3: debug → ddr .* left out/] },
  {
    file: 'instances-and-duty.csv',
    flows: [...[0, 1, 2, 3].map((at) => `camera${at}>ddr 300`), 'codec>ddr 300^1200'],
    says: [
      /"camera" is 4 cores, each with the whole figure/,
      /25% of the time, with a peak of 1,200 and a mean of 300/,
    ],
  },
  {
    file: 'extra-number-columns.csv',
    choices: { columns: { pir: 'bandwidth [packets/cycle]' }, clockMHz: 1000, packetBytes: 64 },
    flags: ['--column', 'pir=bandwidth [packets/cycle]', '--clock', '1000', '--packet-bytes', '64'],
    flows: ['0>1 256', '1>2 512', '2>0 128'],
    says: [/"phase", .* "t_period" are not read/],
  },
  { file: 'average-and-peak.csv', flows: ['cpu>ddr 800^2400 150ns', 'display>ddr 500^650 900ns'] },
  {
    file: 'ip-sheet.csv',
    flows: ['ddr>cpu read 1500', 'cpu>ddr write 500', 'ddr>gpu read 4000', 'gpu>ddr write 2000'],
  },
  { file: 'continued-rows.csv', flows: ['cpu>ddr 800', 'cpu>sram 200', 'cpu>uart 1', 'gpu>ddr 1600'] },
  {
    file: 'beats-and-rw.csv',
    flows: ['ddr>cpu read 800 64B', 'ddr>dma read 300 128B', 'dma>ddr write 300 128B'],
    says: [/a read and a write, with 50% and 50%/],
  },
  {
    file: 'loose-numbers.csv',
    flows: ['cpu>ddr 800 150ns', 'gpu>ddr 1600 400ns'],
    says: [/"~800" is read as 800/, /"150 max" is read as 150/, /"1200-1600" is read as 1,600/],
  },
  { file: 'per-frame.csv', flows: ['camera>ddr 372', 'isp>ddr 498'] },
  { file: 'scaled-unit.csv', flows: ['cpu>ddr 800', 'gpu>ddr 1600'] },
  {
    file: 'use-cases-no-target.csv',
    choices: { fill: { target: 'ddr' } },
    flags: ['--target', 'ddr'],
    flows: [
      ...[
        'ddr>cpu read 600 @Video call',
        'cpu>ddr write 300 @Video call',
        'ddr>cpu read 1500 @Gaming',
        'cpu>ddr write 700 @Gaming',
      ],
      ...[
        'ddr>gpu read 200 @Video call',
        'gpu>ddr write 100 @Video call',
        'ddr>gpu read 4000 @Gaming',
        'gpu>ddr write 2200 @Gaming',
      ],
    ],
  },
  {
    file: 'aligned-matrix.txt',
    choices: { unit: 'MB/s' },
    flags: ['--unit', 'MB/s'],
    flows: ['0>1 70', '1>0 70', '1>2 362', '2>1 362', '2>3 27', '3>2 27'],
  },
];
