import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { beforeAll, vi } from 'vitest';

/** Stands before each call of the compiler. Verilator's runtime library is the same for every design. */
const OBJECT_CACHE = `for source; do :; done
case $source in */verilated*.cpp) ;; *) exec "$@" ;; esac
object=$(basename "$source" .cpp).o
kept=$(dirname "$0")/$object
if [ -f "$kept" ]; then cp "$kept" .; else "$@" && cp "$object" "$kept"; fi
`;

/** Makes the Verilator builds of a suite, which must run one at a time, cheaper. The same C++ is compiled. */
export function useQuickBuilds(): void {
  beforeAll(() => {
    const folder = mkdtempSync(join(tmpdir(), 'meshwright-'));
    writeFileSync(join(folder, 'cache.sh'), OBJECT_CACHE);
    vi.stubEnv('OBJCACHE', `sh '${join(folder, 'cache.sh')}'`);
    // A small design's files take less to compile than their headers, which one unit reads only once.
    vi.stubEnv('MAKEFLAGS', 'VM_PARALLEL_BUILDS=0 OPT_GLOBAL=-O0');
    return () => {
      vi.unstubAllEnvs();
      rmSync(folder, { recursive: true });
    };
  });
}
