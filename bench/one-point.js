/** Solves the system in the argument, in a process of its own so that the peak memory is the solve's. */
import { analyse } from '../lib/index.js';
import { time } from './measure.js';

const { ms, result } = time(() => analyse(JSON.parse(process.argv[2])));
const megabytes = process.resourceUsage().maxRSS / 1024;
console.log(JSON.stringify({ ms, megabytes, ...result.diagnostics, blocking: result.metrics.blocking }));
