import { InputError, isInputError } from '../../core/model/input-error.ts';
import type { Answers, AppEvent, Bridge, Payload, RequestName } from '../../preload/contract.ts';

declare const meshwright: Bridge;

/** Asks the main process. What it refuses or cannot do is thrown as an InputError. */
export async function request<Name extends RequestName>(name: Name, payload: Payload<Name>): Promise<Answers[Name]> {
  const reply = await meshwright.request(name, payload);
  if (!reply.ok) throw new InputError(reply.problems);
  return reply.value;
}

export function onEvent(listener: (event: AppEvent) => void): void {
  meshwright.onEvent(listener);
}

export function problemsIn(error: unknown): string[] {
  return isInputError(error) ? error.problems : [String(error)];
}
