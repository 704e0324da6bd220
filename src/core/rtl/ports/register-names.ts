// One name for each range and register, which the C header, the IP-XACT component and the integration page share.

import type { AddressRange } from '../../model/transaction-result.ts';
import { pathsOf, type PortPath } from '../../protocol/port-plan.ts';
import { identifiersFor } from '../verilog.ts';
import { portedCores, type PortedNetlist } from './ported-netlist.ts';
import type { Counter, Register } from '../../protocol/register-map.ts';

const LONGEST_PATH_NAME = 100;

export class RegisterNames {
  private readonly ranges: Map<string, string>;
  private readonly cores: Map<string, string>;
  private readonly paths: Map<PortPath, string>;

  constructor(netlist: PortedNetlist) {
    const names = netlist.axi.addressMap.map(({ name }) => name);
    this.ranges = new Map(identifiersFor(names, 'range').map((identifier, at) => [names[at], identifier]));
    this.cores = new Map(netlist.cores.map(({ name, identifier }) => [name, identifier]));
    const paths = portedCores(netlist).flatMap((core) => pathsOf(core.plan).map((path) => ({ core, path })));
    const stems = paths.map(({ core, path }) => {
      const target = path.range ? this.ranges.get(path.range.name) : this.cores.get(path.target);
      return `${core.identifier}_${path.kind}_${target}`;
    });
    this.paths = new Map(
      identifiersFor(stems, 'path', LONGEST_PATH_NAME).map((identifier, at) => [paths[at].path, identifier]),
    );
  }

  ofRange({ name }: AddressRange): string {
    return (this.ranges.get(name) ?? '').toUpperCase();
  }

  ofPath(path: PortPath): string {
    return (this.paths.get(path) ?? '').toUpperCase();
  }

  ofWord({ owner, role }: Register): string {
    return [...(owner ? [this.ofPath(owner.path)] : []), role.toUpperCase()].join('_');
  }

  ofCounter({ core, name }: Counter): string {
    return `${this.cores.get(core)}_${name}`.toUpperCase();
  }
}
