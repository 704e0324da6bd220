import type { SwitchDelayModel } from '../model/technology.ts';

/** As `npm run bench -- synthesis` prints it, for the OSU 0.18 µm library. */
export const DEFAULT_SWITCH_DELAY: SwitchDelayModel = {
  terms: {
    registers: 9.9637,
    inputLanes: 1.0345,
    inputVcLevels: 1.1794,
    inputVcLaneLevels: 1.517,
    inputWayLaneLevels: 2.167,
    reachLevels: 1.3038,
    offerLevels: 0,
    feederLaneLevels: 0.70727,
    outputVcLevels: 0.83089,
    oneCycleLevels: 2.4574,
    rivalLevelsSquared: 0.4648,
  },
  calibrated: { ports: 16, lanes: 16, vcsPerPort: 12, delayFo4: 65 },
};
