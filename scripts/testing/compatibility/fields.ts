// The fields of JSON values, as `path: types`. `flows[].met` is a field of the items of `flows`.

export type Fields = Record<string, string>;

const typeOf = (value) => (value === null ? 'null' : Array.isArray(value) ? 'array' : typeof value);

function collect(visit): Fields {
  const found = new Map<string, Set<string>>();
  visit((path, type) => found.set(path, (found.get(path) ?? new Set()).add(type)));
  return Object.fromEntries([...found].map(([path, types]) => [path, [...types].sort().join('|')]));
}

export function fieldsOf(values: unknown[]): Fields {
  return collect((add) => {
    const visit = (value, path) => {
      add(path, typeOf(value));
      if (Array.isArray(value)) for (const item of value) visit(item, `${path}[]`);
      else if (typeOf(value) === 'object') for (const key in value) visit(value[key], `${path}.${key}`);
    };
    for (const value of values) visit(JSON.parse(JSON.stringify(value)), '');
  });
}

/** For a reader. Null may come and go with the data, and a list of plain values, such as warnings, may be empty. */
export function brokenOutputs(promised: Fields, now: Fields): string[] {
  return Object.entries(promised).flatMap(([path, types]) => {
    const was = types.split('|');
    if (!(path in now)) return path.endsWith('[]') && !/object|array/.test(types) ? [] : `${path} is gone`;
    const isKept = types === 'null' || now[path].split('|').every((type) => was.includes(type));
    return isKept ? [] : `${path} was ${types} and is ${now[path]}`;
  });
}

/** What a JSON Schema takes: types, choices, and `optional` for a field that may be left out. */
export function fieldsOfSchema(schema): Fields {
  return collect((add) => {
    const visit = (node, path) => {
      const choices = node.enum ?? ('const' in node ? [node.const] : undefined);
      for (const type of choices?.map((choice) => JSON.stringify(choice)) ?? [node.type ?? []].flat()) add(path, type);
      for (const option of node.anyOf ?? node.oneOf ?? []) visit(option, path);
      for (const item of [node.prefixItems ?? [], node.items || []].flat()) visit(item, `${path}[]`);
      for (const [key, field] of Object.entries(node.properties ?? {})) {
        add(`${path}.${key}`, node.required?.includes(key) ? 'required' : 'optional');
        visit(field, `${path}.${key}`);
      }
    };
    visit(schema, '');
  });
}

/** For a writer: all that was taken still is, and nothing new is asked for. */
export function brokenInputs(promised: Fields, now: Fields): string[] {
  const widerOf = (type) =>
    ({ required: 'optional', integer: 'number' })[type] ?? (type.startsWith('"') ? 'string' : 'any');
  const lost = Object.entries(promised).flatMap(([path, types]) => {
    const taken = now[path]?.split('|') ?? [];
    const missing = types.split('|').filter((type) => !taken.includes(type) && !taken.includes(widerOf(type)));
    return missing.length > 0 ? `${path} is no longer ${missing.join(' or ')}` : [];
  });
  const asked = Object.keys(now).filter(
    (path) => !(path in promised) && path.replace(/\.\w+$/, '') in promised && !/optional/.test(now[path]),
  );
  return [...lost, ...asked.filter((path) => /required/.test(now[path])).map((path) => `${path} is new and required`)];
}

/** Where `now` lacks or alters something of `stored`. It may have more fields, and a later format's version. */
export function lossesOf(stored, now, path = ''): string[] {
  if (typeOf(stored) !== typeOf(now)) return [`${path} was ${typeOf(stored)} and is ${typeOf(now)}`];
  if (Array.isArray(stored) && stored.length !== now.length)
    return [`${path} had ${stored.length} items and has ${now.length}`];
  if (typeof stored !== 'object' || stored === null) return stored === now ? [] : [`${path} was ${stored}, is ${now}`];
  return Object.keys(stored).flatMap((key) =>
    key === 'version' && 'format' in stored ? [] : lossesOf(stored[key], now[key], `${path}.${key}`),
  );
}
