// The 4G modem of the example `modem`, at the most that each flow needs in any mode, as its paper designs for.
// Limits and chains follow Walter, Cidon, Kolodny and Beraha. All but two of the bandwidths are illustrative.

import { DEFAULT_MODE, type Flow, type Requirements } from '../../model/requirements.ts';
import { requirementsOfFlows } from './sizing-traffic.ts';

/** By initiator and target. */
const PAIRS: Record<string, Record<string, [readMbps: number, writeMbps: number, limitNs?: number]>> = {
  M0: { S0: [40, 25], S2: [246, 492, 5000], S7: [120, 380, 300] },
  M1: { S1: [64, 64], S2: [820, 410], S7: [210, 160, 300] },
  M2: { S3: [510, 510, 500], S4: [270, 390, 300], S7: [135, 45, 150] },
  M3: { S4: [150, 610, 300], S5: [1250, 0], S7: [380, 60, 150] },
  M4: { S6: [1480, 740], S13: [160, 80, 300], S15: [10, 10, 200], S16: [10, 10, 200], S17: [10, 10, 200] },
  M5: { S8: [1480, 740], S13: [160, 80, 300], S14: [10, 10, 200], S16: [10, 10, 200], S17: [10, 10, 200] },
  M6: { S9: [1960, 980], S13: [160, 80, 300], S14: [10, 10, 200], S15: [10, 10, 200], S17: [10, 10, 200] },
  M7: { S12: [1960, 980], S13: [160, 80, 300], S14: [10, 10, 200], S15: [10, 10, 200], S16: [10, 10, 200] },
  M8: { S2: [2450, 1230], S6: [1840, 920], S8: [610, 1840], S5: [0, 3680] },
  M9: { S2: [1640, 3270], S9: [2760, 1380], S12: [920, 2760], S10: [0, 1100] },
  M10: { S10: [1760, 112, 150], S11: [224, 1760, 150] },
  M11: { S0: [1470, 735], S14: [55, 30, 100], S15: [30, 55, 100] },
  M12: { S1: [1568, 3136], S11: [896, 448, 150], S16: [45, 20, 100], S17: [20, 45, 100] },
  M13: { S3: [2873, 1437], S16: [45, 20, 100], S17: [20, 45, 100] },
  M14: { S0: [370, 1840], S1: [1470, 245], S2: [1230, 615], S5: [2430, 0] },
  M15: { S2: [330, 165], S4: [420, 210, 300], S13: [310, 155, 300] },
};

const CHAINS_NS = {
  'M0 S7 M3 S4': 770,
  'S10 M10 S11': 316,
  'M12 S11': 150,
  'S14 M11 S15': 215,
  'S16 M12 S17': 215,
  'S16 M13 S17': 215,
  'M2 S4': 310,
  'M4 S13': 310,
  'M5 S13': 310,
  'M6 S13': 310,
  'M7 S13': 310,
  'M0 S2': 6000,
  'S7 M0': 300,
  'S13 M15': 210,
  'M2 S3': 610,
};

/** `scale` multiplies every bandwidth. */
export function modemRequirements(scale = 1): Requirements {
  const flows = Object.entries(PAIRS).flatMap(([initiator, targets]) =>
    Object.entries(targets).flatMap(([target, [readMbps, writeMbps, latencyNs = null]]): Flow[] => {
      const common = { mode: DEFAULT_MODE, latencyNs };
      return [
        { source: target, destination: initiator, kind: 'read', bandwidthMBps: (scale * readMbps) / 8, ...common },
        { source: initiator, destination: target, kind: 'write', bandwidthMBps: (scale * writeMbps) / 8, ...common },
      ];
    }),
  );
  return {
    ...requirementsOfFlows(flows.filter(({ bandwidthMBps }) => bandwidthMBps > 0)),
    chains: Object.entries(CHAINS_NS).map(([path, latencyNs]) => ({ path: path.split(' '), latencyNs })),
  };
}
