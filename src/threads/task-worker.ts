// The entry of a worker thread. Each shell bundles it and gives its path to `runJob`.

import workerpool from 'workerpool';
import { runTask } from '../core/jobs/tasks.ts';

workerpool.worker({ runTask });
