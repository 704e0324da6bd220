import { isMap, isScalar, LineCounter, parseDocument, type Scalar } from 'yaml';
import { InputError } from '../../model/input-error.ts';
import type { Configuration, ConfigurationFormat } from './configuration.ts';
import { Keys, type Entry } from './keys.ts';

/** Noxim wants nearly every key. These are the values of its own example. */
const DEFAULTS = {
  ...{ topology: 'MESH', buffer_depth: '4', n_virtual_channels: '1', flit_size: '32', clock_period_ps: '1000' },
  ...{ routing_algorithm: 'XY', selection_strategy: 'RANDOM', traffic_distribution: 'TRAFFIC_RANDOM' },
  ...{ min_packet_size: '8', max_packet_size: '8', use_winoc: 'false', max_volume_to_be_drained: '0' },
};
const ROUTING = ['xy', 'west-first', 'north-last', 'negative-first', 'odd-even', 'dyad'];
const SELECTION = ['random', 'buffer-level', 'nop'];
const PATTERNS = new Map(
  Object.entries({
    random: 'uniform',
    transpose1: 'antitranspose',
    transpose2: 'transpose',
    bit_reversal: 'bitrev',
    shuffle: 'shuffle',
  }),
);
const MOST_LENGTHS = 1024;
const OWN_KEY = /^[ \t]*["']?(mesh_dim_x|n_delta_tiles|routing_algorithm)["']?[ \t]*:/im;

export const noxim: ConfigurationFormat = {
  recognises: (text) => /^topology[ \t]*:/m.test(text) || OWN_KEY.test(text),
  keyLine: /^\s*(\{|["']?(\w+_|topology\b\W*\w+\W*(#|$))|\w+:\s*\S*\s*(#|$))/i,
  read(file, text) {
    const keys = new Keys(file, entriesOf(file, text), DEFAULTS);
    if (keys.word('topology') !== 'mesh')
      throw new InputError(keys.complaint('topology', 'is not on offer: Meshwright simulates meshes.'));
    const refusals: Configuration['refusals'] = {};
    const named = (key: string, known: string[], field: 'routing' | 'selection'): string | undefined => {
      const name = keys.word(key).replace('_', '-');
      if (known.includes(name)) return name;
      refusals[field] = keys.complaint(key, 'has no counterpart here.');
      return undefined;
    };
    const routing = named('routing_algorithm', ROUTING, 'routing');
    const selection = routing === 'xy' ? undefined : named('selection_strategy', SELECTION, 'selection');
    const pattern = PATTERNS.get(keys.word('traffic_distribution').replace(/^traffic_/, ''));
    if (!pattern)
      refusals.pattern = keys.complaint(
        'traffic_distribution',
        'has no counterpart here. A traffic table is read by `import`.',
      );
    if (pattern === 'uniform') keys.remark('traffic_distribution', 'a node also sends to itself, as in BookSim');

    const least = keys.number('min_packet_size', 1);
    const lengths = Math.floor(keys.number('max_packet_size', least) - least) + 1;
    if (lengths > MOST_LENGTHS)
      throw new InputError(keys.complaint('max_packet_size', `makes more than ${MOST_LENGTHS} lengths.`));
    const mix = Array.from({ length: lengths }, (_, at) => ({ flits: least + at, weight: 1 }));
    const packets = keys.number('packet_injection_rate');
    const warmupCycles = keys.has('stats_warm_up_time') ? keys.number('stats_warm_up_time') : undefined;
    const experiment = {
      mesh: { rows: keys.number('mesh_dim_y', 1), cols: keys.number('mesh_dim_x', 1) },
      ...{ routing, selection, pattern, warmupCycles, packetFlits: lengths === 1 ? least : mix },
      vcs: keys.number('n_virtual_channels', 1),
      bufferFlits: keys.number('buffer_depth', 1),
      flitBits: keys.number('flit_size', 1),
      clockMHz: 1e6 / keys.number('clock_period_ps', 1),
      ...(routing === 'dyad' && keys.has('dyad_threshold') && { congestionThreshold: thresholdOf(keys) }),
      ...(keys.has('r2r_link_length') && { tileMm: keys.number('r2r_link_length') }),
      ...(keys.has('simulation_time') && {
        cycles: keys.number('simulation_time', (warmupCycles ?? 0) + 1) - (warmupCycles ?? 0),
      }),
    };
    if (keys.has('probability_of_retransmission')) {
      // A source sends with this chance after a cycle in which it sent, which makes it a chain of two states.
      const mean = packets / (1 + packets - keys.number('probability_of_retransmission'));
      const reason = `sources are Bernoulli at ${packets} packets a cycle, where Noxim's average ${Number(mean.toPrecision(3))}`;
      keys.expect('probability_of_retransmission', [String(packets)], reason);
    }
    keys.expect('use_winoc', ['false', 'no', 'n', 'off', '0'], 'there are no wireless links');
    keys.expect('max_volume_to_be_drained', ['0'], 'a run ends by its cycles');
    const notHonoured = keys.notHonoured(() => 'it has no counterpart here, or no effect on this run');
    return { tool: 'Noxim', experiment, rate: packets * (least + (lengths - 1) / 2), notHonoured, refusals };
  },
};

/** Noxim's FIFO is congested above its share of the depth, and ours from it on. No FIFO is more than full. */
function thresholdOf(keys: Keys): number {
  const depth = keys.number('buffer_depth', 1);
  return (Math.floor(depth * Math.min(1, keys.number('dyad_threshold'))) + 1) / depth;
}

/** Only the top level is looked at, so no alias is ever expanded. */
function entriesOf(file: string, text: string): Map<string, Entry> {
  const lineCounter = new LineCounter();
  const spaced = text.replace(/^\t+/gm, (tabs) => '  '.repeat(tabs.length));
  const { contents, errors } = parseDocument(spaced, {
    ...{ lineCounter, prettyErrors: false, schema: 'failsafe' },
    uniqueKeys: (a, b) => isScalar(a) && isScalar(b) && nameOf(a) === nameOf(b),
  });
  const lineAt = (offset: number): number => lineCounter.linePos(offset).line;
  if (errors.length > 0)
    throw new InputError(
      errors.map(({ pos, message }) => `${file}, line ${lineAt(pos[0])}: ${message.split('\n')[0]}.`),
    );
  if (!isMap(contents)) throw new InputError(`${file}: this is not a list of keys and values.`);
  return new Map(
    contents.items.flatMap(({ key, value }): [string, Entry][] =>
      isScalar(key)
        ? [
            [
              nameOf(key),
              {
                spelling: String(key.value),
                value: isScalar(value) ? String(value.value) : '…',
                line: lineAt(key.range[0]),
              },
            ],
          ]
        : [],
    ),
  );
}

function nameOf(key: Scalar): string {
  return String(key.value).toLowerCase();
}
