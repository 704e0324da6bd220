// VPR's traffic flows. Its own parser lets `--` stand in a comment, and real files have it, so this one is lenient too.

import { Parser } from 'htmlparser2';
import { quote, type Findings } from '../findings.ts';
import { checkLimit } from '../limits.ts';
import { rowOf, type Row } from '../sheet.ts';
import type { TextContainer } from './container.ts';
import { distinctNames, readableName } from './vpr-names.ts';

const ATTRIBUTES = ['src', 'dst', 'bandwidth', 'latency_cons'];
const HEADINGS = ['Source', 'Destination', 'Bandwidth [bit/s]', 'Latency [s]'];

export const vprFlows: TextContainer = {
  formats: ['flows'],
  recognises: (text) =>
    /^[ \t]*<(traffic_flows|single_flow)\b/im.test(text) || (/^\s*</.test(text) && /<traffic_flows\b/i.test(text)),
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
      { xmlMode: true, lowerCaseTags: true, lowerCaseAttributeNames: true },
    );
    parser.end(text);
    if (!/<\/traffic_flows\s*>|<traffic_flows\s*\/>/i.test(text)) {
      findings.problem({ file, row }, 'the file ends before </traffic_flows>. It may have been cut short.');
    }
    findings.warning({ file }, "VPR's bandwidths are read in bits a second, and its latencies in seconds.");
    return [{ file, rows: rowsOf(file, flows, findings), isCommaSeparated: true, implied: { headings: HEADINGS } }];
  },
};

function rowsOf(file: string, flows: { row: number; fields: string[] }[], findings: Findings): Row[] {
  const patterns = new Set(flows.flatMap(({ fields }) => fields.slice(0, 2)).filter((pattern) => pattern.trim()));
  const names = distinctNames(patterns);
  const numbered = [...names].filter(([pattern, name]) => name !== readableName(pattern));
  if (numbered.length > 0) {
    const first = numbered.slice(0, 3).map(([pattern, name]) => `${quote(pattern)} is ${quote(name)}`);
    const more = numbered.length > first.length ? `, and ${numbered.length - first.length} more` : '';
    findings.warning(
      { file },
      `patterns that differ are taken as different cores, and numbered where their names would be the same: ${first.join(', ')}${more}.`,
    );
  }
  return flows
    .map(({ row, fields }) =>
      rowOf(
        fields.map((field, at) => (at < 2 ? (names.get(field) ?? field) : field)),
        row,
      ),
    )
    .filter(({ cells }) => cells.size > 0);
}
