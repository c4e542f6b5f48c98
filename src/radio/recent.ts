/** The values that were asked for last, up to a total size. A key must tell all that its value depends on. */
export class Recent<Value> {
  private readonly kept = new Map<string, { value: Value; size: number }>();
  private readonly room: number;
  private used = 0;

  constructor(room: number) {
    this.room = room;
  }

  get(inputs: unknown, make: () => Value, size = 1): Value {
    const key = JSON.stringify(inputs);
    const entry = this.kept.get(key) ?? { value: make(), size };
    // A Map keeps the order of insertion, so the oldest entry comes first.
    if (!this.kept.delete(key)) this.used += size;
    this.kept.set(key, entry);
    for (const [oldKey, old] of this.kept) {
      if (this.used <= this.room) break;
      this.kept.delete(oldKey);
      this.used -= old.size;
    }
    return entry.value;
  }
}
