import { randomScenario, withKeptVcs, withRoutes } from '../../simulate/testing/scenarios.ts';
import { netlistOf } from '../netlist.ts';

/** The simulator's random scenario, with its netlist and its packets as a run of the testbench. */
export function randomNetwork(seed: number, keepsOrder: boolean) {
  const routed = withRoutes(randomScenario(seed));
  const scenario = keepsOrder ? withKeptVcs(routed, seed) : routed;
  const packets = scenario.streams
    .flatMap(({ arrivals }, flow) => arrivals.packets.map(({ cycle }) => ({ cycle: Math.floor(cycle), flow })))
    .sort((a, b) => a.cycle - b.cycle || a.flow - b.flow);
  const flows = scenario.streams.map((_, index) => ({ index, name: `flow_${index}` }));
  return {
    scenario,
    netlist: netlistOf(scenario, 32),
    run: { name: 'random', flows, packets, stallPercent: 0, seed },
  };
}
