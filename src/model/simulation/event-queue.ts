/** Whatever has a next event. A time as an argument of its own would be boxed in each call. */
interface Due {
  dueTime: number;
}

/** A binary heap of customers by the time of their next event. It also hands out their numbers. */
export class EventQueue {
  size = 0;
  /** In heap order: the first is due first. */
  declare readonly times: Float64Array;
  /** Beyond `size` stand the numbers that are free. */
  declare readonly customers: Int32Array;

  constructor(most: number) {
    this.times = new Float64Array(most);
    this.customers = new Int32Array(most);
    for (let customer = 0; customer < most; customer++) this.customers[customer] = customer;
  }

  /** The number that the next customer to be added will have. */
  get free(): number {
    return this.customers[this.size];
  }

  add({ dueTime: time }: Due): void {
    const { times, customers } = this;
    let at = this.size++;
    const customer = customers[at];
    for (let parent = (at - 1) >> 1; at > 0 && times[parent] > time; at = parent, parent = (at - 1) >> 1) {
      times[at] = times[parent];
      customers[at] = customers[parent];
    }
    times[at] = time;
    customers[at] = customer;
  }

  /** Moves the customer at a place to the front, as if it were due first, so that it can be removed. */
  bringForward(at: number): void {
    const { times, customers } = this;
    const customer = customers[at];
    for (let parent = (at - 1) >> 1; at > 0; at = parent, parent = (at - 1) >> 1) {
      times[at] = times[parent];
      customers[at] = customers[parent];
    }
    customers[0] = customer;
  }

  removeFirst(): void {
    const { times, customers } = this;
    const last = --this.size;
    const first = customers[0];
    customers[0] = customers[last];
    customers[last] = first;
    times[0] = times[last];
    this.sinkFirst();
  }

  postponeFirst({ dueTime }: Due): void {
    this.times[0] = dueTime;
    this.sinkFirst();
  }

  private sinkFirst(): void {
    const { times, customers, size } = this;
    const time = times[0];
    const customer = customers[0];
    let at = 0;
    for (let child = 1; child < size; at = child, child = 2 * at + 1) {
      if (child + 1 < size) child += Number(times[child + 1] < times[child]);
      if (times[child] >= time) break;
      times[at] = times[child];
      customers[at] = customers[child];
    }
    times[at] = time;
    customers[at] = customer;
  }
}
