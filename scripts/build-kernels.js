/** Compiles the vector kernels into a module of bytes, so that `solve` needs no file or network to load them. */
import asc from 'assemblyscript/asc';
import { writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

const folder = fileURLToPath(new URL('../src/model/numerics/kernels/', import.meta.url));
const flags = '-O3 --converge --enable simd --runtime stub --noAssert --outFile simd.wasm'.split(' ');

let bytes;
const { error, stderr } = await asc.main(['simd.as.ts', '--baseDir', folder, ...flags], {
  writeFile: (_, contents) => void (bytes = contents),
});
if (error) throw new Error(`The kernels did not compile.\n${stderr}`);

writeFileSync(
  `${folder}simd.generated.ts`,
  `// Made from simd.as.ts by scripts/build-kernels.js.\nexport const SIMD_MODULE: Uint8Array = new Uint8Array([${bytes}]);\n`,
);
