import { stepPorts } from '../ports/step';
import { takeDue } from './agenda';
import { issue } from './issue';
import { respond, serve } from './serve';
import { Duty, Memory, Part, Source } from './state';

/** Before the cores' part of a cycle, so that what it puts in their queues can leave at once. Returns whether a port had work. */
export function stepTransactions(): bool {
  for (let one = takeDue(); one; one = takeDue()) {
    if (one.duty == Duty.Issue) issue(changetype<Source>(one));
    else if (one.duty == Duty.Serve) serve(changetype<Memory>(one));
    else respond(changetype<Part>(one));
  }
  return stepPorts();
}
