import { chainTable } from './chain-table.ts';
import { coreTable } from './core-table.ts';
import { flowList } from './flow-list.ts';
import type { Layout } from './layout.ts';
import { masterSlaveTable } from './master-slave-table.ts';

/** The first that recognises a header reads the table. */
export const layouts: Layout[] = [flowList, masterSlaveTable, chainTable, coreTable];
