// Which process a run belongs to. Several may have one project open, so a run without an outcome may still be going.

import { createHash, randomUUID } from 'node:crypto';
import { hostname } from 'node:os';
import { codeOf } from './faults.ts';

/** A project is mailed and copied, so it does not hold the machine's name. */
const MACHINE = createHash('sha256').update(hostname()).digest('hex').slice(0, 16);

export const THIS_PROCESS = `${MACHINE}:${process.pid}:${randomUUID().slice(0, 8)}`;

/** Of a process on another machine nothing can be known. Formats 1 and 2 name no owner. */
export function hasEnded(owner: string | null): boolean {
  if (owner === THIS_PROCESS) return false;
  const match = /^(\w+):([1-9]\d{0,8}):\w+$/.exec(owner ?? '');
  if (!match) return true;
  if (match[1] !== MACHINE) return false;
  const pid = Number(match[2]);
  if (pid === process.pid) return true;
  try {
    // Signal 0 only asks whether the process exists.
    process.kill(pid, 0);
    return false;
  } catch (error) {
    return codeOf(error) === 'ESRCH';
  }
}
