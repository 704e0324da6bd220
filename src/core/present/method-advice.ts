// When each method helps, from the measurements in the manual's pages on the papers. A percentage with no subject is of
// the saturation rate: a routing method's against XY, and a selection function's against buffer-level.

const ADVICE: Partial<Record<string, Partial<Record<string, string>>>> = {
  routing: {
    xy: 'The best on uniform traffic and the cheapest. Poor where many flows turn at one place, as on transpose.',
    yx: 'Helps on a mesh that is taller than wide: up to 11% less latency. Otherwise it is like xy.',
    o1turn: 'Helps on transpose (+85%). Costs 4–15% on uniform traffic, tornado and hot flows.',
    romm: 'Helps on transpose (+60%), but less than o1turn. Costs 21% on uniform traffic.',
    valiant: 'Helps only against the worst patterns (+35% on transpose). Halves the throughput of uniform traffic.',
    'west-first': 'No gain of over 3% was found. Try odd-even.',
    'north-last': 'No gain of over 2% was found, and it costs 18% on uniform traffic. Try odd-even.',
    'negative-first':
      'Helps where flows run along its free diagonal (+147% on transpose). Costs 21% on uniform traffic.',
    'minimal-adaptive':
      'Helps on most skewed traffic (+125% on transpose, +62% on the rim). Costs 3% on uniform traffic.',
    'odd-even': 'Helps on skewed traffic (+78% on transpose) and needs only one VC. Costs 4% on uniform traffic.',
    dyad: 'Helps on skewed traffic (+45% on transpose) where choosing costs a cycle. Otherwise odd-even is better.',
    atdor:
      'Helps where a few lasting flows unbalance XY (+42% on transpose). Costs 8% on uniform traffic, 45% on tornado.',
    'weighted-xy':
      'Helps on skewed traffic (+84% on transpose, +70% on the rim). Its detours cost 16% on uniform traffic.',
    timer: 'Helps where whole links stay blocked (+72% on transpose). Costs 5% on uniform traffic.',
    bidor: 'Helps where endpoints sit on the rim (+38%). On the other traffic that was tried it is level with XY.',
    bamr: 'Helps with a few heavy flows that are known ahead (+130% on transpose). Uniform traffic stays on XY.',
    hybrid: 'Helps on a mesh that is taller than wide, where plain yx does as well or better.',
    auto: 'Helps where flows are few enough to share links. It keeps XY unless its own routes are smaller.',
  },
  selection: {
    random: 'Only a yardstick, 2–7% below buffer-level.',
    'buffer-level': 'A sound default with no extra wires: no other gained over 5% on it in a 6×6 mesh.',
    'free-vc': 'Within 3% of buffer-level. It needs several VCs to tell outputs apart.',
    nop: 'The steadiest: up to 2% above buffer-level and never below, and the best under odd-even.',
    fon: 'Within about 2% of buffer-level, for 16 more wires on each link.',
    bofar: 'Up to 5% above buffer-level on even traffic, and 4% below on transpose.',
    rca: 'Helps on long paths: 8% above free-vc on 8×8 transpose, and the best on bit complement.',
    tracker:
      'Evens the load on links for three wires, but steers packets into blocked links: up to 9% below buffer-level.',
    dbar: 'About 8% above free-vc on 8×8 transpose, bit reverse and shuffle. No gain on bit complement.',
    gca: 'Helps on transpose in large meshes: 11–13% above free-vc, with no extra wires.',
    lgca: 'Within 1% of gca on 8×8 transpose, with a map of only 4×4 routers.',
    aco: 'No steady gain was found: 2–18% below buffer-level.',
  },
  interconnect: {
    mesh: 'The usual choice, and the only one with RTL.',
    bus: 'Helps only with light traffic: the modem needs twice the area of its mesh on a bus.',
    'segmented-bus':
      'Helps over one bus where traffic stays local: 41% less area on the modem, but more than its mesh.',
    benoc: 'Helps with broadcast searches: cache misses are 2–4 times as fast, or 1.1–2.3 times on 45 nm wires.',
    bypass: 'Helps where a few flows with ends of their own dominate: up to 34% less latency.',
    reconfigurable: 'No gain with 8-flit packets: split links cost more cycles than the skipped routers save.',
    predictive: 'Helps where cores can pause: 63% less latency for 8% less traffic. No gain if they must catch up.',
  },
};

/** `setting` is the key of a setting, and `name` one of its choices. */
export function adviceOn(setting: string, name: string): string | undefined {
  const own = ADVICE[setting];
  return own && Object.hasOwn(own, name) ? own[name] : undefined;
}
