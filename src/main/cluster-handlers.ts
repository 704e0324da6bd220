import { dialog, type BrowserWindow } from 'electron';
import { statusOf } from '../cluster/cluster-run.ts';
import { parseSbatchOptions } from '../cluster/options.ts';
import { RunFolder } from '../cluster/run-folder.ts';
import { whySlurmIsMissing } from '../cluster/slurm.ts';
import type { ClusterAnswers } from '../preload/cluster-contract.ts';
import type { ClusterRuns } from './cluster-runs.ts';
import type { Handlers } from './ipc.ts';

export function clusterHandlers(window: BrowserWindow, cluster: ClusterRuns): Pick<Handlers, keyof ClusterAnswers> {
  const { records } = cluster;
  return {
    readCluster: () => ({ settings: records.settings, runs: records.runs, whyUnavailable: whySlurmIsMissing() }),
    chooseClusterFolder: () => cluster.chooseFolder().then(() => null),
    async setClusterOptions({ sbatch, retries }) {
      const { words } = parseSbatchOptions([sbatch]);
      // Options can name files and programs, so like a path they count only once the user has seen them outside the page.
      if (words.length > 0 && sbatch !== records.settings.sbatch) {
        const { response } = await dialog.showMessageBox(window, {
          type: 'question',
          message: 'Pass these options to sbatch?',
          detail: words.join('\n'),
          buttons: ['Cancel', 'Use These Options'],
          cancelId: 0,
        });
        if (response === 0) return null;
      }
      records.change({ sbatch, retries });
      return null;
    },
    readClusterStatus({ id }) {
      const { folder, tasks } = records.find(id);
      return statusOf(new RunFolder(folder), tasks);
    },
    collectClusterRun: ({ ticket, id }) => cluster.collect(ticket, id),
    discardClusterRun: ({ id }) => cluster.discard(id).then(() => null),
  };
}
