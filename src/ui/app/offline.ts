import { registerSW } from 'virtual:pwa-register';
import { saveToAddressBar } from '../../state/address-bar.ts';
import { notify } from '../../state/notices.ts';

const HOUR_MS = 3_600_000;

const activate = registerSW({
  immediate: true,
  onRegisteredSW: (_, registration) => setInterval(() => registration?.update().catch(() => {}), HOUR_MS),
  onNeedRefresh: () =>
    notify({
      topic: 'update',
      tone: 'info',
      text: 'A new version is ready. Your scenario will be kept.',
      action: { label: 'Update now', run: update },
    }),
});

function update(): void {
  saveToAddressBar();
  // The library reloads by itself only on visits after the first.
  navigator.serviceWorker.addEventListener('controllerchange', () => location.reload());
  void activate();
}
