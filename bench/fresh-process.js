/** One call of a build's API in a process of its own, where nothing is compiled yet and the peak memory is the call's. */
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';

export function libraryOf(build) {
  return pathToFileURL(join(build, 'lib', 'index.js')).href;
}

export function inFreshProcess(build, name, ...args) {
  const script = `
    const api = await import(${JSON.stringify(libraryOf(build))});
    const args = ${JSON.stringify(args)};
    const start = performance.now();
    const result = api.${name}(...args);
    if (Symbol.iterator in result) Array.from(result);
    const ms = performance.now() - start;
    console.log(JSON.stringify({ ms, megabytes: process.resourceUsage().maxRSS / 1024, ...result.diagnostics }));`;
  return JSON.parse(execFileSync(process.execPath, ['--input-type=module', '--eval', script]));
}
