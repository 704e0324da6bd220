// Compiles the simulator's AssemblyScript kernel, once for each build in `layout.ts`, into a module that the core
// imports. Does nothing if that is current.

import type { MemoryStream } from 'assemblyscript/asc';
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { FULL_BUILD } from '../src/core/simulate/kernel/layout.ts';

const simulateFolder = resolve(import.meta.dirname, '../src/core/simulate');
const kernelFolder = join(simulateFolder, 'kernel');
const target = join(simulateFolder, 'kernel.generated.ts');

/** In Binaryen's units, about one for each operation: enough to inline every step that a flit takes. */
const INLINE_SIZE = 200;
/** A stage of the cycle has one caller, and costs no code when it is inlined. */
const ONE_CALLER_INLINE_SIZE = 5000;

function fingerprint(): string {
  const hash = createHash('sha256').update(readFileSync(import.meta.filename));
  const names = readdirSync(kernelFolder, { recursive: true, encoding: 'utf8' }).filter((name) => name.endsWith('.ts'));
  for (const name of names.sort()) hash.update(readFileSync(join(kernelFolder, name)));
  return hash.digest('hex');
}

async function compile(build: number): Promise<Uint8Array> {
  const { default: asc } = await import('assemblyscript/asc');
  let binary: Uint8Array | undefined;
  const flags = [
    '-O0',
    '--debug',
    '--noAssert',
    '--runtime',
    'stub',
    '--use',
    'abort=',
    '--use',
    `KERNEL_BUILD=${build}`,
    '--memoryBase',
    '1024',
    '--outFile',
    'kernel.wasm',
  ];
  const entries =
    build === FULL_BUILD ? ['index.ts', 'dram/index.ts', 'transactions/build.ts', 'ports/build.ts'] : ['index.ts'];
  const { error, stderr } = await asc.main([...entries, '--baseDir', kernelFolder, ...flags], {
    writeFile: (_name, contents) => {
      if (typeof contents !== 'string') binary = contents;
    },
  });
  if (error || !binary)
    throw new Error(`The simulator kernel does not compile:\n${(stderr as MemoryStream).toString()}`);
  return binary;
}

/** The compiler's own optimiser inlines too little, and has no setting for it. Names are kept for profilers. */
async function optimise(binary: Uint8Array): Promise<Uint8Array> {
  const { default: binaryen } = await import('assemblyscript/binaryen');
  const module = binaryen.readBinary(binary);
  const { BulkMemory, BulkMemoryOpt, MutableGlobals, NontrappingFPToInt, SignExt } = binaryen.Features;
  module.setFeatures([BulkMemory, BulkMemoryOpt, MutableGlobals, NontrappingFPToInt, SignExt].reduce((a, b) => a | b));
  binaryen.setOptimizeLevel(3);
  binaryen.setShrinkLevel(0);
  binaryen.setDebugInfo(true);
  binaryen.setLowMemoryUnused(true);
  binaryen.setAlwaysInlineMaxSize(INLINE_SIZE);
  binaryen.setOneCallerInlineMaxSize(ONE_CALLER_INLINE_SIZE);
  module.optimize();
  module.optimize();
  return module.emitBinary();
}

export default async function buildKernel(): Promise<void> {
  const heading = `// Built from kernel/ by scripts/build-kernel.ts: ${fingerprint()}\n`;
  if (existsSync(target) && readFileSync(target, 'utf8').startsWith(heading)) return;
  let lines = '';
  for (let build = 0; build <= FULL_BUILD; build++) {
    lines += `  '${Buffer.from(await optimise(await compile(build))).toString('base64')}',\n`;
  }
  const draft = `${target}.${process.pid}`;
  writeFileSync(draft, `${heading}export const KERNEL_BUILDS_BASE64 = [\n${lines}];\n`);
  renameSync(draft, target);
}

if (process.argv[1] === import.meta.filename) await buildKernel();
