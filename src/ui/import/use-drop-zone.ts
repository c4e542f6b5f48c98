import { type DOMAttributes, useState } from 'react';
import { isTextField } from '../app/shortcuts.ts';
import { type ReadKind, startRead } from './reads.ts';
import './drop.css';

/** A single value belongs to the field that it is pasted into. A row of counts has at least 15. */
const SEVERAL_VALUES = /[\t\n;:]|,.*,|^(\S+ +){14}/;

/** The props of an element that reads what is dropped or pasted on it, and is outlined under a dragged file. */
export function useDropZone(kind: ReadKind): DOMAttributes<HTMLElement> & { 'data-dragging': boolean } {
  const [dragging, setDragging] = useState(false);
  return {
    'data-dragging': dragging,
    onDragOver(event) {
      event.preventDefault();
      setDragging(true);
    },
    onDragLeave: () => setDragging(false),
    onDrop(event) {
      event.preventDefault();
      setDragging(false);
      const data = event.dataTransfer;
      void startRead(
        kind,
        data.files.length > 0 ? [...data.files] : [new Blob([data.getData('text/plain')])],
      );
    },
    onPaste(event) {
      const text = event.clipboardData.getData('text/plain');
      const { files } = event.clipboardData;
      const forField = isTextField(event.target) && !SEVERAL_VALUES.test(text.trim());
      if ((event.target as Element).closest('dialog') || forField) return;
      event.preventDefault();
      void startRead(kind, files.length > 0 && !text ? [...files] : [new Blob([text])]);
    },
  };
}
