// An experiment as it would be typed: that of another simulator's configuration, or of a stored run.

import type { ExperimentInput } from '../../core/model/experiment.ts';
import { emptyDraft, FIELDS, selectionText, type Draft, type FieldName } from './experiment-fields.ts';

const meshText = ({ rows, cols }: { rows: number; cols: number }): string => `${rows}x${cols}`;

function textOf(name: FieldName, value: unknown): string {
  return typeof value === 'boolean' ? (FIELDS[name].choices?.[Number(value)] ?? '') : [value].flat().join(', ');
}

export function draftOf({
  mesh,
  packetFlits,
  hotspots,
  regions,
  table,
  serviceLevels,
  ...plain
}: ExperimentInput): Draft {
  const texts = Object.entries<unknown>(plain).flatMap(([name, value]) =>
    Object.hasOwn(FIELDS, name) && value !== undefined ? [[name, textOf(name as FieldName, value)] as const] : [],
  );
  return {
    ...emptyDraft(),
    ...Object.fromEntries(texts),
    mesh: mesh ? meshText(mesh) : '',
    packetFlits: Array.isArray(packetFlits)
      ? packetFlits.map(({ flits, weight }) => `${flits}:${weight}`).join(',')
      : String(packetFlits ?? ''),
    hotspots: hotspots?.join(' ') ?? '',
    regions:
      regions
        ?.map(({ tile, pattern, scale = 1, ...own }) => [tile.join(), meshText(own.mesh), pattern, scale].join(':'))
        .join(' ') ?? '',
    table: table?.map(({ source, destination, share }) => `${source}>${destination}:${share}`).join(' ') ?? '',
    serviceLevels: serviceLevels?.map(({ level, weight }) => `${level}:${weight}`).join(',') ?? '',
    selection: selectionText(plain.selection),
  };
}
