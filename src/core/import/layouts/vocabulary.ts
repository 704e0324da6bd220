import type { Flow } from '../../model/requirements.ts';
import { TIME } from '../values/dimensions.ts';
import { keyword, type ColumnSpec } from '../values/headings.ts';

export const MASTER_HEADINGS = ['master', 'masters', 'initiator', 'initiators', 'manager'];
export const KIND_HEADINGS = ['kind', 'rw', 'direction', 'dir', 'readwrite', 'access'];

export const LATENCY_COLUMN: ColumnSpec = {
  names: ['latency', 'lat', 'maxlatency', 'latencymax', 'latencylimit', 'limit', 'deadline', 'delay', 'maxdelay'],
  dimension: TIME,
};

export const KINDS: Record<Flow['kind'], string[]> = {
  stream: ['stream'],
  write: ['write', 'w', 'wr'],
  read: ['read', 'r', 'rd'],
};

export function isTotal(text: string | undefined): boolean {
  return text !== undefined && ['total', 'totals', 'subtotal', 'grandtotal', 'sum'].includes(keyword(text));
}
