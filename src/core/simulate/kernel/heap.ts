import { create, createSlots } from './memory';
import { Heap } from './state';

export function createHeap(capacity: i32): Heap {
  const heap = create<Heap>();
  heap.times = createSlots<f64>(capacity + 1);
  heap.items = createSlots<usize>(capacity + 1);
  // The slot past the end always holds infinity: an empty heap is never due, and a last child needs no check.
  heap.times.set(0, Infinity);
  return heap;
}

export function push(heap: Heap, time: f64, item: usize): void {
  const times = heap.times;
  const items = heap.items;
  let at = heap.size++;
  times.set(heap.size, Infinity);
  while (at > 0) {
    const parent = (at - 1) >> 1;
    if (times.get(parent) <= time) break;
    times.set(at, times.get(parent));
    items.set(at, items.get(parent));
    at = parent;
  }
  times.set(at, time);
  items.set(at, item);
}

export function replaceFirst(heap: Heap, time: f64, item: usize): void {
  const times = heap.times;
  const items = heap.items;
  const size = heap.size;
  let at = 0;
  for (let child = 1; child < size; child = 2 * at + 1) {
    child += i32(times.get(child + 1) < times.get(child));
    if (times.get(child) >= time) break;
    times.set(at, times.get(child));
    items.set(at, items.get(child));
    at = child;
  }
  times.set(at, time);
  items.set(at, item);
}

export function removeFirst(heap: Heap): void {
  const last = --heap.size;
  const time = heap.times.get(last);
  heap.times.set(last, Infinity);
  if (last > 0) replaceFirst(heap, time, heap.items.get(last));
}
