// Other people's Verilog, from the folders that the environment names.

import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Files } from '../../src/core/rtl/toolbox.ts';

const { VERILOG_AXI, PICORV32 } = process.env;

function read(folder: string | undefined, names: string[]): Files | undefined {
  return folder
    ? Object.fromEntries(names.map((name) => [`${name}.v`, readFileSync(join(folder, `${name}.v`), 'utf8')]))
    : undefined;
}

export function verilogAxi(...modules: string[]): Files | undefined {
  return read(VERILOG_AXI && join(VERILOG_AXI, 'rtl'), modules);
}

export function picorv32(): Files | undefined {
  return read(PICORV32, ['picorv32']);
}
