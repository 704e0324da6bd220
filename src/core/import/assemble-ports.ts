// Joins what flow lists say of the cores' own ports with the tables of cores, and sizes the bursts that count beats.

import { sidesOf, type Core } from '../model/requirements.ts';
import { WORK_LIMITS } from '../model/work-limits.ts';
import { exactly, listOf, quote, type Findings } from './findings.ts';
import type { NameRegister } from './name-register.ts';
import type { PortStatement, TrafficStatement } from './statements.ts';

type Facts = Partial<Record<PortStatement['fact'], number>>;

const NOUNS = { widthBits: 'bits', clockMHz: 'MHz', outstandingReads: 'outstanding reads' };

/** The cores with their ports, and the width of each that has one, with a clock or without. */
export function assemblePorts(
  cores: Core[],
  ports: PortStatement[],
  register: NameRegister,
  findings: Findings,
): { cores: Core[]; widths: Map<string, number | undefined> } {
  const facts = new Map(
    cores.map((core): [string, Facts] => [core.name, { ...core.interface, outstandingReads: core.outstandingReads }]),
  );
  const firsts = new Map<string, PortStatement>();
  const differing: [PortStatement, string][] = [];
  for (const port of ports) {
    const name = register.find(port.core, port.place) ?? '';
    const own = facts.get(name) ?? {};
    const key = `${port.fact} ${name}`;
    const earlier = own[port.fact];
    if (earlier === undefined) firsts.set(key, port);
    else if (earlier !== port.value) differing.push([port, name]);
    // A table of cores has the last word. Among rows, the port must be able to carry the most demanding.
    if (firsts.has(key)) own[port.fact] = Math.max(earlier ?? 0, port.value);
  }
  for (const [{ fact, place, offer }, name] of differing) {
    // Without a clock the width fixes no port, and may differ from flow to flow.
    const own = facts.get(name) ?? {};
    if (fact !== 'outstandingReads' && !(own.widthBits && own.clockMHz)) continue;
    const holds = firsts.has(`${fact} ${name}`) ? 'the largest holds' : 'its table of cores holds';
    const message = `${quote(name)} has one port, but several figures for it, so ${holds}: ${exactly(own[fact] ?? 0)} ${NOUNS[fact]}.`;
    findings.warning(place, message, { offers: offer && [offer] });
  }
  for (const [fact, other] of [
    ['widthBits', 'clock'],
    ['clockMHz', 'width'],
  ] as const) {
    const halves = [...facts].filter(([, own]) => own[fact] && !(own.widthBits && own.clockMHz)).map(([name]) => name);
    const place = firsts.get(`${fact} ${halves[0]}`)?.place;
    if (place)
      findings.warning(
        place,
        `no ${other} is given for ${listOf(halves)}, so no port is fixed: that takes a width and a clock.`,
        { kind: `half ${fact}` },
      );
  }
  return {
    cores: cores.map((core) => {
      const { widthBits, clockMHz, outstandingReads } = facts.get(core.name) ?? {};
      return {
        ...core,
        ...(widthBits && clockMHz && { interface: { widthBits, clockMHz } }),
        ...(outstandingReads && { outstandingReads }),
      };
    }),
    widths: new Map([...facts].map(([name, { widthBits }]) => [name, widthBits])),
  };
}

/** A beat is as wide as its row says, or else as the initiator's port. */
export function withBurst(
  statement: TrafficStatement,
  widthOf: (core: string) => number | undefined,
  findings: Findings,
): TrafficStatement {
  const { beats, flow } = statement;
  if (!beats) return statement;
  const widthBits = beats.widthBits ?? widthOf(sidesOf(statement, flow.kind).initiator);
  const burstBytes = Math.ceil((beats.count * (widthBits ?? 0)) / 8);
  const burst = `${beats.count} beats of ${widthBits} bits are a burst of ${exactly(burstBytes)} bytes`;
  if (widthBits === undefined) {
    findings.problem(beats.place, 'a burst in beats depends on a data width that the file does not give.', {
      offers: [
        { label: 'that is the width in bits', choice: 'fill', key: 'interface-width', value: 'BITS', isOpen: true },
      ],
    });
  } else if (burstBytes > WORK_LIMITS.burstBytes.most) {
    findings.problem(beats.place, `${burst}, and the most are ${exactly(WORK_LIMITS.burstBytes.most)}.`);
  } else {
    findings.warning(beats.place, `${burst}.`);
  }
  return { ...statement, flow: { ...flow, burstBytes } };
}
