// The Verilog of a netlist, as files.

import { TOP, type Netlist } from './netlist.ts';
import { portModule, portModuleName } from './ports/port-module.ts';
import { hasPorts, portedCores } from './ports/ported-netlist.ts';
import { routerModule } from './router-module.ts';
import { TESTBENCH, testbenchModule } from './testbench.ts';
import { topModule } from './top-module.ts';
import type { Files } from './toolbox.ts';

export const FILE_LIST = 'files.f';
export const TESTBENCH_LIST = 'testbench/files.f';

/** With the library's modules that these use, and no others. */
export function withLibrary(own: Files, library: Files): Files {
  const files = { ...own };
  const waiting = Object.values(own);
  for (const text of waiting) {
    for (const [, module] of text.matchAll(/^\s*(mw_\w+) (?:#|\w+ )\(/gm)) {
      const name = `${module}.v`;
      if (!(name in files)) waiting.push((files[name] = library[name]));
    }
  }
  return files;
}

export function designSources(netlist: Netlist, library: Files): Files {
  const routers = netlist.routers.map((router): [string, string] => [
    `${router.module}.v`,
    routerModule(router, netlist),
  ]);
  const ports = hasPorts(netlist)
    ? portedCores(netlist).map((core): [string, string] => [`${portModuleName(core)}.v`, portModule(core, netlist)])
    : [];
  return withLibrary({ [`${TOP}.v`]: topModule(netlist), ...Object.fromEntries([...routers, ...ports]) }, library);
}

/** With the testbench and the file lists. */
export function sourcesOf(netlist: Netlist, library: Files, benchModule = testbenchModule(netlist)): Files {
  const design = designSources(netlist, library);
  const bench = `${TESTBENCH}.v`;
  const testbench = Object.fromEntries(
    Object.entries(withLibrary({ [bench]: benchModule }, library))
      .filter(([name]) => !(name in design))
      .map(([name, text]) => [`testbench/${name}`, text]),
  );
  const listOf = (files: Files): string => `${Object.keys(files).sort().join('\n')}\n`;
  return {
    ...design,
    ...testbench,
    [FILE_LIST]: listOf(design),
    [TESTBENCH_LIST]: listOf({ ...design, ...testbench }),
  };
}
