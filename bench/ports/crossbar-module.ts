// verilog-axi's `axi_crossbar` behind the pins of a network, so that one testbench and one synthesis take either.

import { TOP } from '../../src/core/rtl/netlist.ts';
import type { PortedNetlist } from '../../src/core/rtl/ports/ported-netlist.ts';
import { registerBlock } from '../../src/core/rtl/ports/register-block.ts';
import type { Files } from '../../src/core/rtl/toolbox.ts';
import { topBuses, topPins, type TopBus } from '../../src/core/rtl/top-module.ts';
import { CLOCKED, instance, joined, mask, moduleText, numbers } from '../../src/core/rtl/verilog.ts';
import { verilogAxi } from './peer-sources.ts';

const MODULES = ['', '_rd', '_wr', '_addr'].map((part) => `axi_crossbar${part}`);
const HELPERS = ['axi_register_rd', 'axi_register_wr', 'arbiter', 'priority_encoder'];

/** Without the calls that print, which Yosys cannot read. */
export function crossbarSources(): Files | undefined {
  const files = verilogAxi(...MODULES, ...HELPERS);
  const quiet = (text: string): string => text.replaceAll(/\$(error|display|finish)\b[^;]*;/g, 'begin end');
  return files && Object.fromEntries(Object.entries(files).map(([name, text]) => [name, quiet(text)]));
}

/**
 * It has the peer's defaults for all that the network does not settle. The testbench also needs the register block, and
 * AxREGION, which then goes as AxUSER.
 */
export function crossbarModule(netlist: PortedNetlist, isForTestbench: boolean): string {
  const [managers, targets] = (['manager', 'subordinate'] as const).map((role) =>
    topBuses(netlist).filter(({ bus, core }) => core && bus.role === role),
  );
  const taps = (prefix: string, buses: TopBus[]): [string, string][] =>
    buses[0].bus.signals.flatMap(({ name }): [string, string][] =>
      !isForTestbench && name.endsWith('region')
        ? []
        : [[`${prefix}_axi_${name.replace('region', 'user')}`, joined(buses.map(({ bus }) => `${bus.stem}_${name}`))]],
    );
  const ranges = targets.flatMap(({ core }) => core?.plan.target?.range ?? []);
  const joins = mask(
    targets.flatMap((target) =>
      managers.map(({ core }) => target.core?.plan.target?.peers.includes(core?.name ?? '') === true),
    ),
  );
  const parameters = {
    ...{ S_COUNT: managers.length, M_COUNT: targets.length, DATA_WIDTH: managers[0].bus.dataBits },
    ...{
      ADDR_WIDTH: netlist.axi.addressBits,
      S_ID_WIDTH: netlist.axi.widths.idBits,
      M_CONNECT_READ: joins,
      M_CONNECT_WRITE: joins,
    },
    ...(isForTestbench && { AWUSER_ENABLE: 1, AWUSER_WIDTH: 4, ARUSER_ENABLE: 1, ARUSER_WIDTH: 4 }),
    M_BASE_ADDR: numbers(
      netlist.axi.addressBits,
      ranges.map(({ baseAddress }) => baseAddress),
    ),
    M_ADDR_WIDTH: numbers(
      32,
      ranges.map(({ rangeBytes }) => Math.log2(rangeBytes)),
    ),
  };
  return moduleText(TOP, 'A crossbar in the place of the network.', topPins(netlist), [
    ...(isForTestbench ? registerBlock(netlist) : []),
    ...instance('axi_crossbar', 'crossbar', parameters, {
      ...CLOCKED,
      ...Object.fromEntries([...taps('s', managers), ...taps('m', targets)]),
    }),
  ]);
}
