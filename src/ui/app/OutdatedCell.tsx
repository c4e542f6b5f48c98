import { type ReactElement, useMemo } from 'react';
import { useShallow } from 'zustand/react/shallow';
import { cellStatus, withCellApplied } from '../../scenario/cell-edits.ts';
import { edit, useScenario } from '../../state/store.ts';

/** For a link or file whose stored system is not what its cell gives today. */
export default function OutdatedCell(): ReactElement | null {
  const inputs = useScenario(useShallow(({ cell, mix, cellInUse }) => ({ cell, mix, cellInUse })));
  const status = useMemo(() => cellStatus(inputs), [inputs]);
  if (status !== 'outdated') return null;
  return (
    <div className="callout warning banner" role="status">
      <p>
        This is the system as it was stored. Its cell now gives another demand and signal rate, because the
        way in which they are derived has been corrected.
      </p>
      <button onClick={() => edit(withCellApplied)}>Rebuild from the cell</button>
    </div>
  );
}
