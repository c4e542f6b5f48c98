import { registerSW } from 'virtual:pwa-register';
import { offerReload } from '../../state/release.ts';

const HOUR_MS = 3_600_000;

registerSW({
  immediate: true,
  onRegisteredSW: (_, registration) => setInterval(() => registration?.update().catch(() => {}), HOUR_MS),
  onNeedRefresh: () => offerReload('A new version is ready. Your scenario will be kept.', 'Update now'),
  // An update in one tab must not reload the others, where a long computation may be under way.
  onNeedReload() {},
});
