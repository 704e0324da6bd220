// VPR's traffic flows. Its own parser lets `--` stand in a comment, and real files have it, so this one is lenient too.

import { Parser } from 'htmlparser2';
import { quote } from '../findings.ts';
import { checkLimit } from '../limits.ts';
import { rowOf, type Row } from '../sheet.ts';
import type { TextContainer } from './container.ts';

const ATTRIBUTES = ['src', 'dst', 'bandwidth', 'latency_cons'];
const HEADINGS = ['Source', 'Destination', 'Bandwidth [bit/s]', 'Latency [s]'];

export const vprFlows: TextContainer = {
  formats: ['flows'],
  recognises: (text) => /^\s*</.test(text) && /<(traffic_flows|single_flow)\b/.test(text),
  read(file, text, findings) {
    if (text.includes('<!ENTITY')) {
      findings.problem({ file }, 'the file declares XML entities, which are never expanded. Write the values out.');
      return [];
    }
    const flows: { row: number; fields: string[] }[] = [];
    const unread = new Set<string>();
    let [row, counted] = [0, 0];
    const parser = new Parser(
      {
        onopentag(name, attributes) {
          for (; counted < parser.startIndex; counted++) if (text[counted] === '\n') row++;
          const isFlow = name === 'single_flow';
          const others = isFlow ? Object.keys(attributes).filter((key) => !ATTRIBUTES.includes(key)) : [name];
          for (const other of others.filter((one) => one !== 'traffic_flows' && !unread.has(one))) {
            unread.add(other);
            findings.warning(
              { file, row },
              `the ${isFlow ? 'attribute' : 'element'} ${quote(other)} is not read, here or below.`,
            );
          }
          if (!isFlow) return;
          if (!('bandwidth' in attributes)) findings.problem({ file, row }, 'the flow has no bandwidth.');
          checkLimit('flows', flows.push({ row, fields: ATTRIBUTES.map((key) => attributes[key] ?? '') }), { file });
        },
      },
      { xmlMode: true },
    );
    parser.end(text);
    if (!/<\/traffic_flows\s*>|<traffic_flows\s*\/>/.test(text)) {
      findings.problem({ file, row }, 'the file ends before </traffic_flows>. It may have been cut short.');
    }
    findings.warning({ file }, "VPR's bandwidths are read in bits a second, and its latencies in seconds.");
    return [{ file, rows: rowsOf(flows), isCommaSeparated: true, implied: { headings: HEADINGS } }];
  },
};

/** A core is named by a pattern such as `.*dsp_1[^\d].*`. The wildcards go, unless that would make two patterns one. */
function rowsOf(flows: { row: number; fields: string[] }[]): Row[] {
  const plain = (pattern: string): string => pattern.replace(/^\.\*|(\[\^(\\d|0-9)\])?\.\*$/g, '') || pattern;
  const patterns = new Set(flows.flatMap(({ fields }) => fields.slice(0, 2)));
  const areDistinct = new Set([...patterns].map(plain)).size === patterns.size;
  return flows
    .map(({ row, fields }) =>
      rowOf(
        fields.map((field, at) => (at < 2 && areDistinct ? plain(field) : field)),
        row,
      ),
    )
    .filter(({ cells }) => cells.size > 0);
}
