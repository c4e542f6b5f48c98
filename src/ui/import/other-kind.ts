import { readFiles, type ReadRequest, type Refusal } from '../../compute/read-files.ts';

/** A text file's header lies within this many bytes. */
const HEADER_BYTES = 65_536;

/** Whether files that were refused as a demand are CQI data, or the other way round. */
export async function isOtherKind(
  refusal: Refusal,
  { kind, files }: ReadRequest,
  signal: AbortSignal,
): Promise<boolean> {
  if (refusal.holdsCqi) return true;
  // The reader has seen all but what is too large for a demand, and a doubt is for the user to settle.
  if (refusal.unloaded || (kind === 'demand' ? refusal.kind !== 'too-large' : refusal.question)) return false;
  const header = await files[0]
    .slice(0, HEADER_BYTES)
    .text()
    .catch(() => '');
  if (/cqi/i.test(header)) return kind === 'demand';

  const other = kind === 'demand' ? 'cqi' : 'demand';
  if (other === 'demand' && files.length > 1) return false;
  const outcome = await readFiles({ kind: other, files, options: [] }, signal, () => {});
  if (!outcome) return false;
  if ('refusal' in outcome) return outcome.refusal.classes !== undefined;
  // Bare numbers may pass for counts, but only CQIs with their times make a log.
  return 'demand' in outcome.reading || outcome.reading.log !== null;
}
