/** Text is always written as text, so that a name such as `=1+1` never becomes a formula. */
export type Value = string | number | null | undefined;

/** One sheet. `titles` stand above the header, one to a row. */
export interface Grid {
  name: string;
  titles?: string[];
  header: string[];
  rows: Value[][];
}

export type GridColumn<Item> = [heading: string, value: (item: Item, at: number) => Value];

export function gridOf<Item>(name: string, columns: GridColumn<Item>[], items: Item[], titles?: string[]): Grid {
  const rows = items.map((item, at) => columns.map(([, value]) => value(item, at)));
  return { name, titles, header: columns.map(([heading]) => heading), rows };
}

export function yesOrNo(flag: boolean | undefined): Value {
  return flag === undefined ? undefined : flag ? 'yes' : 'no';
}
