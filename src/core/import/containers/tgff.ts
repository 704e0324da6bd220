// Task graphs from TGFF (Dick, Rhodes and Wolf). Each task is a core and each arc a flow, whose bandwidth is the
// quantity of its type over the period of its graph.

import { quote, type Findings } from '../findings.ts';
import { rowOf, type Row } from '../sheet.ts';
import type { TextContainer } from './container.ts';
import { filledLines } from './sample-lines.ts';

interface Block {
  name: string;
  id: string;
  row: number;
  lines: { row: number; words: string[] }[];
}

const QUANTITY_HEADING = /quant|volume|size|bits|bytes|data|amount/i;

export const tgff: TextContainer = {
  formats: ['tgff'],
  recognises: (text) => /^[ \t]*@\w+[ \t]+\d+\s{0,80}\{/m.test(text) && /^[ \t]*TASK[ \t]/im.test(text),
  read(file, text, findings) {
    const blocks = blocksOf(file, text, findings);
    const graphs = blocks.filter((block) => linesOf(block, 'TASK').length > 0);
    const table = blocks.find((block) => !graphs.includes(block) && quantitiesOf(block).size > 0);
    const quantities = table && quantitiesOf(table);
    const unread = new Set(
      blocks.filter((block) => block !== table && !graphs.includes(block)).map(({ name }) => name),
    );
    if (unread.size > 0) findings.warning({ file }, `the tables @${[...unread].join(', @')} are not read.`);

    const tasks = graphs.flatMap((graph) => linesOf(graph, 'TASK').map(({ words }) => words[1]));
    const areUnique = new Set(tasks).size === tasks.length;
    const cores: string[] = [];
    const rows = graphs.flatMap((graph): Row[] => {
      const nameOf = (task: string): string => (areUnique ? task : `g${graph.id}.${task}`);
      const own = new Set(linesOf(graph, 'TASK').flatMap(({ words }) => words.at(1) ?? []));
      for (const task of own) cores.push(nameOf(task));
      const period = Number(linesOf(graph, 'PERIOD').at(0)?.words[1]);
      if (quantities && !(period > 0)) findings.problem({ file, row: graph.row }, 'the graph needs a PERIOD above 0.');
      const deadline = graph.lines.find(({ words }) => /_DEADLINE$/i.test(words[0]));
      if (deadline) {
        findings.warning(
          { file, row: deadline.row },
          "the graph's deadlines include computing time, and are not read.",
        );
      }
      return linesOf(graph, 'ARC').flatMap(({ row, words }) => {
        const [from, to, type] = ['FROM', 'TO', 'TYPE'].map((key, at) =>
          words[2 + 2 * at]?.toUpperCase() === key ? words.at(3 + 2 * at) : undefined,
        );
        const stranger = [from, to].find((task) => task !== undefined && !own.has(task));
        const quantity = quantities?.get(type ?? '');
        if (!from || !to || !type)
          findings.problem({ file, row }, 'an arc reads ARC name FROM task TO task TYPE number.');
        else if (stranger) findings.problem({ file, row }, `the graph has no task ${quote(stranger)}.`);
        else if (quantities && quantity === undefined)
          findings.problem({ file, row }, `no quantity has the type ${type}.`);
        else
          return [arcRow(nameOf(from), nameOf(to), quantity === undefined ? undefined : quantity / (period || 1), row)];
        return [];
      });
    });
    const headings = ['Source', 'Destination', ...(quantities ? ['Bandwidth'] : [])];
    return [{ file, rows, implied: { headings, cores } }];
  },
};

function arcRow(source: string, destination: string, bandwidth: number | undefined, index: number): Row {
  const row = rowOf([source, destination], index);
  if (bandwidth !== undefined) row.cells.set(2, { text: String(bandwidth), number: bandwidth });
  return row;
}

function linesOf({ lines }: Block, keyword: string): Block['lines'] {
  return lines.filter(({ words }) => words[0].toUpperCase() === keyword);
}

function blocksOf(file: string, text: string, findings: Findings): Block[] {
  const blocks: Block[] = [];
  let open: Block | undefined;
  for (const [line, row] of filledLines(text)) {
    const start = /^\s*@(\w+)\s+(\d+)\s*\{?\s*$/.exec(line);
    if (start && !/^hyperperiod$/i.test(start[1]))
      blocks.push((open = { name: start[1], id: start[2], row, lines: [] }));
    else if (line.trim() === '}') open = undefined;
    else open?.lines.push({ row, words: line.trim().replace(/^#/, '# ').trim().split(/\s+/) });
  }
  if (open)
    findings.problem({ file, row: open.row }, `@${open.name} is never closed. The file may have been cut short.`);
  return blocks;
}

/** By type. Empty unless the block is a table of communication, with a column of amounts of data. */
function quantitiesOf({ name, lines }: Block): Map<string, number> {
  const quantities = new Map<string, number>();
  if (!/^(comm|arc|trans)/i.test(name)) return quantities;
  let column = /quant/i.test(name) ? 1 : -1;
  for (const { words } of lines) {
    const headed =
      words[0] === '#' && words[1] === 'type' ? words.findIndex((word) => QUANTITY_HEADING.test(word)) : -1;
    if (headed > 0) column = headed - 1;
    else if (/^\d+$/.test(words[0]) && Number.isFinite(Number(words[column])))
      quantities.set(words[0], Number(words[column]));
  }
  return quantities;
}
