const SVG = 'http://www.w3.org/2000/svg';
const ANCHORS = { left: 'start', start: 'start', center: 'middle', right: 'end', end: 'end' };
const TURN = 2 * Math.PI;

type Attributes = Record<string, string | number>;
type Context = CanvasRenderingContext2D;

/**
 * Turns what Chart.js draws on `context` into SVG shapes and text, and gives the function that serialises them. The
 * context still keeps the styles and the transform, and measures text. Path2D, images and gradients are not recorded.
 */
export function recordSvg(context: Context, width: number, height: number): () => string {
  const root = element('svg', { width, height, viewBox: `0 0 ${width} ${height}` });
  const [save, restore] = [context.save.bind(context), context.restore.bind(context)];
  const savedParents: Element[] = [];
  let parent = root;
  let path = '';
  let clips = 0;

  const placed = (name: string, attributes: Attributes): Element => {
    const transform = context.getTransform();
    return element(name, transform.isIdentity ? attributes : { ...attributes, transform: transform.toString() });
  };
  const paint = (d: string, style: Attributes): void => {
    if (d !== '') parent.append(placed('path', { d, ...style }));
  };
  const extend = (command: string, ...numbers: number[]): void => {
    if (numbers.every(Number.isFinite)) path += (path === '' && command === 'L' ? 'M' : command) + listed(numbers);
  };
  const ellipse: Context['ellipse'] = (x, y, rx, ry, _rotation, from, to, isAnticlockwise = false) => {
    const span = isAnticlockwise ? from - to : to - from;
    const sweep = (span >= TURN ? TURN : ((span % TURN) + TURN) % TURN) * (isAnticlockwise ? -1 : 1);
    const at = (share: number): number[] => [
      x + rx * Math.cos(from + share * sweep),
      y + ry * Math.sin(from + share * sweep),
    ];
    extend('L', ...at(0));
    // In two halves, since one arc of SVG cannot close a circle.
    for (const share of [0.5, 1]) extend('A', rx, ry, 0, 0, Number(!isAnticlockwise), ...at(share));
  };

  Object.assign(context, {
    save() {
      save();
      savedParents.push(parent);
    },
    restore() {
      restore();
      parent = savedParents.pop() ?? root;
    },
    clearRect: () => root.replaceChildren(),
    beginPath: () => (path = ''),
    closePath: () => (path &&= `${path}Z`),
    moveTo: (...numbers) => extend('M', ...numbers),
    lineTo: (...numbers) => extend('L', ...numbers),
    bezierCurveTo: (...numbers) => extend('C', ...numbers),
    rect: (...numbers) => (path += rectangle(numbers)),
    ellipse,
    arc: (x, y, radius, ...angles) => ellipse(x, y, radius, radius, 0, ...angles),
    fill: (rule?: unknown) => paint(path, { ...fillOf(context), 'fill-rule': rule === 'evenodd' ? rule : 'nonzero' }),
    stroke: () => paint(path, strokeOf(context)),
    fillRect: (...numbers) => paint(rectangle(numbers), fillOf(context)),
    strokeRect: (...numbers) => paint(rectangle(numbers), strokeOf(context)),
    clip() {
      const id = `clip-${++clips}`;
      parent.appendChild(element('clipPath', { id })).append(placed('path', { d: path }));
      parent = parent.appendChild(element('g', { 'clip-path': `url(#${id})` }));
    },
    fillText(text, x, y) {
      const baseline = y - context.measureText(text).alphabeticBaseline;
      const attributes = { x: listed([x]), y: listed([baseline]), ...fontOf(context), ...fillOf(context) };
      parent.appendChild(placed('text', attributes)).append(text);
    },
  } satisfies Partial<Context>);
  return () => new XMLSerializer().serializeToString(root);
}

function element(name: string, attributes: Attributes): Element {
  const made = document.createElementNS(SVG, name);
  for (const [key, value] of Object.entries(attributes)) made.setAttribute(key, String(value));
  return made;
}

function listed(numbers: number[]): string {
  return numbers.map((number) => +number.toFixed(2)).join(' ');
}

function rectangle([x, y, width, height]: number[]): string {
  if (!Number.isFinite(x + y + width + height)) return '';
  return `M${listed([x, y])}h${listed([width])}v${listed([height])}h${listed([-width])}Z`;
}

function fillOf({ fillStyle }: Context): Attributes {
  return { fill: typeof fillStyle === 'string' ? fillStyle : 'none' };
}

function strokeOf(context: Context): Attributes {
  return {
    fill: 'none',
    stroke: typeof context.strokeStyle === 'string' ? context.strokeStyle : 'none',
    'stroke-width': context.lineWidth,
    'stroke-linejoin': context.lineJoin,
    'stroke-dasharray': listed(context.getLineDash()) || 'none',
  };
}

function fontOf({ font, textAlign }: Context): Attributes {
  const [, size = '', family = ''] = /([\d.]+)px (.*)/.exec(font) ?? [];
  const weight = font.includes('bold ') ? 'bold' : 'normal';
  return { 'font-size': size, 'font-family': family, 'font-weight': weight, 'text-anchor': ANCHORS[textAlign] };
}
