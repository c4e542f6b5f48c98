import type { Cell } from './cell.ts';
import { inNetwork } from './inputs.ts';
import type { Traffic } from './traffic/traffic.ts';

type Extent = Pick<Cell, 'source' | 'layout' | 'radius'>;

/** km² that a site serves: a hexagon in a network, and otherwise a disc. */
export function siteArea(cell: Extent): number {
  return (inNetwork(cell) ? 1.5 * Math.sqrt(3) : Math.PI) * (cell.radius / 1000) ** 2;
}

/** km² that the cell serves. In a network it is one of its site's three sectors. */
export function cellArea(cell: Extent): number {
  return siteArea(cell) / (inNetwork(cell) ? 3 : 1);
}

/** Metres between neighbouring sites of a network. */
export function siteDistance({ radius }: Pick<Cell, 'radius'>): number {
  return Math.sqrt(3) * radius;
}

/** The traffic of the cell itself. A larger area has more subscribers, each as active as before. */
export function ownTraffic(cell: Extent, traffic: Traffic): Traffic {
  if (!traffic.perKm2) return traffic;
  const area = cellArea(cell);
  const services = traffic.services.map((service) =>
    service.sources === undefined
      ? { ...service, arrivalRate: service.arrivalRate * area }
      : { ...service, sources: Math.max(1, Math.round(service.sources * area)) },
  );
  return { servers: traffic.servers, services };
}
