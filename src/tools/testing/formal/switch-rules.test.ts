import { describe, expect, it } from 'vitest';
import { hasProver, prove, type Claim, type Fault } from './prove.ts';

const fifo: Claim = { module: 'queue_rules', parameters: { DEPTH: 3, PEEK: 1 } };
const converter: Claim = { module: 'queue_rules', parameters: { CONVERTS: 1, WIDTH: 1, LANES: 2, DEPTH: 3, PEEK: 1 } };
const arbiter: Claim = { module: 'arbiter_rules', parameters: { WAYS: 5 } };
const wideArbiter: Claim = { module: 'arbiter_rules', parameters: { WAYS: 9 } };
const vcOrder: Claim = { module: 'vc_order_rules', parameters: { VCS: 3, OUTPUTS: 2, TURNS: 6 } };

describe.skipIf(!hasProver)('for every input and for all time', () => {
  it.each<[string, Claim]>([
    ['a FIFO shows what went in, in order', fifo],
    ['so does a FIFO of one entry', { module: 'queue_rules', parameters: { DEPTH: 1 } }],
    ['so does a converter', converter],
    [
      'so does a converter of more lanes than flits',
      { ...converter, parameters: { CONVERTS: 1, WIDTH: 1, LANES: 3, DEPTH: 2 } },
    ],
    ['an arbiter grants one requester, and each within a round', arbiter],
    ['so does an arbiter of many ways', wideArbiter],
    ['an input starves none of three VCs', vcOrder],
  ])('%s', async (_, claim) => {
    expect(await prove(claim)).toBe('proved');
  });

  it.each<[string, Claim, Fault]>([
    [
      'a FIFO that forgets an entry',
      fifo,
      { file: 'mw_fifo.v', text: 'has_first <= has_second', by: 'has_first <= 0' },
    ],
    ['a FIFO that repeats an entry', fifo, { file: 'mw_fifo.v', text: 'head <= second', by: 'head <= head' }],
    [
      'a converter that deals two flits to one bank',
      converter,
      { file: 'mw_converter.v', text: 'if (push[writer]) next_tail', by: 'if (push[0]) next_tail' },
    ],
    ['an arbiter that grants twice', arbiter, { file: 'mw_first.v', text: 'ahead & ABOVE | BELOW', by: 'BELOW' }],
    ['an arbiter whose pointer stands still', wideArbiter, { file: 'mw_turn.v', text: ': moved;', by: ': pointer;' }],
    [
      'an input whose pointer always moves past the VC served',
      { ...vcOrder, parameters: { ...vcOrder.parameters, TURNS: 20 } },
      { file: 'mw_vc_order.v', text: 'VCS == 2 || |(due & first)', by: '1' },
    ],
  ])('%s is refuted', async (_, claim, fault) => {
    expect(await prove({ ...claim, fault })).toBe('refuted');
  });
});
