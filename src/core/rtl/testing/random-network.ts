import type { Tile } from '../../model/mesh.ts';
import type { Fabric } from '../../simulate/scenario.ts';
import { randomScenario } from '../../simulate/testing/scenarios.ts';
import { netlistOf } from '../netlist.ts';

/** XY. */
function routeOf({ cores, ports }: Fabric, source: number, destination: number) {
  const [from, to] = [cores[source].tile, cores[destination].tile];
  const stops = [from];
  for (const axis of [1, 0]) {
    while (stops.at(-1)![axis] !== to[axis]) {
      stops.push(stops.at(-1)!.map((own, at) => (at === axis ? own + Math.sign(to[axis] - own) : own)) as Tile);
    }
  }
  const ends = [...stops, cores[destination].name].map((end) => JSON.stringify(end));
  return ends
    .slice(1)
    .map((end, at) =>
      ports.findIndex((port) => JSON.stringify(port.from) === ends[at] && JSON.stringify(port.to) === end),
    );
}

/** The simulator's random scenario, with its netlist and its packets as a run of the testbench. */
export function randomNetwork(seed: number, flitBits = 32) {
  const { fabric, streams: given } = randomScenario(seed);
  const streams = given.map((stream) => {
    const ends = [stream.source, stream.destinations.values[0]];
    const reply = stream.reply && { ...stream.reply, route: routeOf(fabric, ends[1], ends[0]) };
    return { ...stream, route: routeOf(fabric, ends[0], ends[1]), reply };
  });
  const packets = streams
    .flatMap(({ arrivals }, flow) => arrivals.packets.map(({ cycle }) => ({ cycle: Math.floor(cycle), flow })))
    .sort((a, b) => a.cycle - b.cycle || a.flow - b.flow);
  const flows = streams.map((_, index) => ({ index, name: `flow_${index}` }));
  const scenario = { fabric, streams };
  return {
    scenario,
    netlist: netlistOf(scenario, flitBits),
    run: { name: 'random', flows, packets, stallPercent: 0, seed },
  };
}
