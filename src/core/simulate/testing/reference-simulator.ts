// The timing model of docs/reference/simulator.md, written as plainly as possible: every flit is an object, every queue an
// array, and every cycle looks at everything. It shares no code with the kernel or its driver, and it throws if a flit
// is lost, repeated or out of order, if a buffer overflows, or if a link carries more than its lanes.

const LEVELS = ['signalling', 'real-time', 'read-write', 'block-transfer'];

const isSwitch = (end) => typeof end !== 'string';
const same = (a, b) => String(a) === String(b) && isSwitch(a) === isSwitch(b);

/** Sorts by level, then round robin from that level's pointer. */
function inTurn(items, levelOf, ...turnsOf) {
  if (items.length < 2) return items;
  const keys = (item) => [levelOf(item), ...turnsOf.map((turnOf) => turnOf(item))];
  return items.toSorted((a, b) => keys(a).reduce((order, key, at) => order || key - keys(b)[at], 0));
}

const past = (pointer, index) => (index >= pointer ? index : index + 1e6);

const holdsFlits = ({ inputVcs }) => inputVcs.some(({ fifo }) => fifo.length > 0);

function check(condition, message) {
  if (!condition) throw new Error(message);
}

/** Of a link between a router and a core on another clock. */
function crossingDelays({ from, pipelineStages, clockDivider, clocks: { fromCycles, toCycles } }, routing) {
  const wire = 1 + pipelineStages;
  const flit = (isSwitch(from) ? routing : fromCycles) + wire + fromCycles + 3 * toCycles;
  const flitDelay = Math.ceil(flit) + (clockDivider % 1 > 0 ? 1 : 0);
  const sendersEdge = clockDivider > fromCycles ? fromCycles * Math.ceil(1 / fromCycles) : 1;
  const edge = isSwitch(from) ? toCycles : sendersEdge;
  const loop = (isSwitch(from) ? routing : fromCycles) + 3 * fromCycles + 4 * toCycles + 2 * wire + edge;
  return [flitDelay, Math.ceil(loop - 1e-9) - flitDelay];
}

function buildPorts({ links, routerCycles, flowControl }) {
  return links.map((spec) => {
    const wire = 1 + spec.pipelineStages + (spec.clockDivider > 1 ? 2 : 0);
    const routing = Math.max(1, routerCycles - 1);
    const [flitDelay, creditDelay] = spec.clocks
      ? crossingDelays(spec, routing)
      : [wire + (isSwitch(spec.from) ? routing : 1), wire + 1];
    const gathering = isSwitch(spec.from) ? Math.ceil(spec.clockDivider) - 1 : 0;
    const skid = spec.lanes * Math.ceil((flitDelay + creditDelay + gathering) / spec.clockDivider);
    const pointers = () => [0, 0, 0, 0];
    const link = {
      ...spec,
      flitDelay,
      creditDelay,
      skid,
      usesCredits: flowControl === 'credit' || spec.clocks !== undefined,
      nextInput: pointers(),
      nextOutput: pointers(),
      nextVc: pointers(),
    };
    link.vcs = spec.groups
      .flatMap((group) => Array.from({ length: group.vcs }, () => group))
      .map(({ serviceLevel, carries, bufferFlits }, index) => ({
        link,
        index,
        level: LEVELS.indexOf(serviceLevel),
        carries,
        depth: bufferFlits,
        credits: link.usesCredits ? bufferFlits : Infinity,
        fifo: [],
        isHeld: false,
        output: null,
        nextChoice: 0,
        nextGrant: 0,
      }));
    return link;
  });
}

function buildRouters({ mesh, cores }, links) {
  const routers = [];
  for (let row = 0; row < mesh.rows; row++) {
    for (let col = 0; col < mesh.cols; col++) {
      const tile = [row, col];
      const around = [[row, col + 1], [row, col - 1], [row + 1, col], [row - 1, col], ...cores.map(({ name }) => name)];
      const between = (from, to) => links.filter((link) => same(link.from, from) && same(link.to, to));
      const inputs = around.flatMap((other) => between(other, tile));
      const outputs = around.flatMap((other) => between(tile, other));
      const [inputVcs, outputVcs] = [inputs, outputs].map((some) => some.flatMap(({ vcs }) => vcs));
      routers.push({ tile, inputs, outputs, inputVcs, outputVcs });
    }
  }
  return routers;
}

function buildCores({ fabric, streams }, links) {
  const cores = fabric.cores.map((spec) => ({
    ...spec,
    injection: links.find(({ from }) => from === spec.name),
    ejection: links.find(({ to }) => to === spec.name),
    permits: spec.outstandingReads ?? Infinity,
    nextQueue: [0, 0, 0, 0],
    queues: [],
  }));
  const queueOf = (core, level, kind) => {
    if (!core.queues.some((queue) => queue.level === level && queue.kind === kind)) {
      core.queues.push({ level, kind, packets: [], slots: core.requestSlots, nextVc: 0, vc: null, sent: 0 });
    }
    return core.queues.find((queue) => queue.level === level && queue.kind === kind);
  };
  streams.forEach((spec, stream) => {
    const [origin, destination] = [cores[spec.source], cores[spec.destinations.values[0]]];
    const level = LEVELS.indexOf(spec.serviceLevel);
    const queue = queueOf(origin, level, spec.reply?.isRead && origin.permits < Infinity ? 'capped' : 'plain');
    const replies = spec.reply && queueOf(destination, level, 'replies');
    for (const { cycle, flits } of spec.arrivals.packets) {
      const createdAt = Math.floor(cycle);
      queue.packets.push({
        stream,
        spec,
        origin,
        destination,
        level,
        flits,
        createdAt,
        due: createdAt,
        order: cycle,
        replies,
      });
    }
  });
  const rank = ({ level, kind }) => (kind === 'replies' ? 8 + level : 2 * level + (kind === 'capped' ? 1 : 0));
  for (const { queues } of cores) {
    queues.sort((a, b) => rank(a) - rank(b));
    for (const { packets } of queues) packets.sort((a, b) => a.order - b.order);
  }
  return cores;
}

/** Runs a scenario of traces with XY routes, and returns every arrival. */
export function referenceArrivals(scenario, cycles) {
  const { fabric } = scenario;
  const links = buildPorts(fabric);
  const routers = buildRouters(fabric, links);
  const cores = buildCores(scenario, links);
  const allVcs = links.flatMap(({ vcs }) => vcs);
  const arrivals = [];
  const later = new Map();
  let now = 0;
  function after(delay, action) {
    if (!later.has(now + delay)) later.set(now + delay, []);
    later.get(now + delay).push(action);
  }
  function nextEdge({ clockDivider }, from = now) {
    let edge = 0;
    const cycleOf = () => Math.ceil(edge * clockDivider - 1e-9) + 0;
    while (cycleOf() < from) edge++;
    return cycleOf();
  }
  const openLanes = (link) => link.lanes - link.carried;

  function suits(vc, { spec, isReply, level }) {
    const { route, vcs } = isReply ? spec.reply : spec;
    // A source's own link comes before the route.
    if (vcs) return vc.index === vcs[route.indexOf(links.indexOf(vc.link)) + 1];
    return vc.level === level && [isReply ? 'response' : 'request', 'both'].includes(vc.carries);
  }

  function send(vc, flit) {
    check(vc.credits-- > 0, 'a flit was sent without a credit');
    check(++vc.link.carried <= vc.link.lanes, 'a port carried more than its lanes');
    after(vc.link.edge - now + vc.link.flitDelay, () => check(vc.fifo.push(flit) <= vc.depth, 'a buffer overflowed'));
  }

  function pop(vc) {
    if (vc.link.usesCredits) after(vc.link.creditDelay, () => vc.credits++);
    return vc.fifo.shift();
  }

  function sink(core) {
    const link = core.ejection;
    const sentAt = now - link.flitDelay;
    if (link.clocks?.toCycles > 1 && nextEdge(link, sentAt) !== sentAt) return;
    const pointers = [...link.nextVc];
    for (const vc of inTurn(
      link.vcs,
      (one) => one.level,
      (one) => past(pointers[one.level], one.index),
    )) {
      for (let lanes = link.lanes; lanes > 0 && vc.fifo.length > 0; lanes--) {
        const { packet, index } = vc.fifo[0];
        if (index === 0 && packet.replies) {
          if (packet.replies.slots === 0) break;
          packet.replies.slots--;
          link.nextVc[vc.level] = vc.index + 1;
        }
        pop(vc);
        check(packet.destination === core && index === (packet.received ?? 0), 'a flit went astray or out of order');
        packet.received = index + 1;
        if (packet.received === packet.flits) arrive(core, packet);
      }
    }
  }

  function arrive(core, packet) {
    const { stream, createdAt, isReply = false, spec, origin, level, replies } = packet;
    arrivals.push({ stream, createdAt, arrivedAt: now, isReply });
    if (isReply && spec.reply.isRead) core.permits++;
    const due = now + core.serviceCycles;
    replies?.packets.push({
      stream,
      spec,
      createdAt,
      level,
      due,
      isReply: true,
      destination: origin,
      flits: spec.reply.flits,
    });
  }

  function startPacket(core, queue) {
    const packet = queue.packets[0];
    if (!packet || packet.due > now || (queue.kind === 'capped' && core.permits === 0)) return false;
    const open = core.injection.vcs.filter((vc) => suits(vc, packet) && !vc.isHeld && vc.credits > 0);
    queue.vc =
      inTurn(
        open,
        () => 0,
        (vc) => past(queue.nextVc, vc.index),
      )[0] ?? null;
    if (!queue.vc) return false;
    if (queue.kind === 'capped') core.permits--;
    queue.vc.isHeld = true;
    queue.nextVc = queue.vc.index + 1;
    return true;
  }

  function source(core) {
    let lanes = core.injection.edge === now ? core.injection.lanes : 0;
    const turn = (queue) => past(core.nextQueue[queue.level], core.queues.indexOf(queue));
    for (const queue of inTurn(core.queues, (one) => one.level, turn)) {
      while (lanes > 0 && (queue.vc || startPacket(core, queue)) && queue.vc.credits > 0) {
        if (lanes-- === core.injection.lanes) core.nextQueue[queue.level] = core.queues.indexOf(queue) + 1;
        send(queue.vc, { packet: queue.packets[0], index: queue.sent++ });
        if (queue.sent < queue.packets[0].flits) continue;
        queue.packets.shift();
        queue.vc.isHeld = false;
        Object.assign(queue, { vc: null, sent: 0, slots: queue.slots + (queue.kind === 'replies' ? 1 : 0) });
      }
    }
  }

  function outputFor({ tile: [row, col], outputs }, { destination }) {
    const [toRow, toCol] = destination.switchId;
    if (col !== toCol) return outputs.find(({ to }) => same(to, [row, col + Math.sign(toCol - col)]));
    if (row !== toRow) return outputs.find(({ to }) => same(to, [row + Math.sign(toRow - row), col]));
    return destination.ejection;
  }

  /** Returns the grants, still to be applied. */
  function allocateVcs(router) {
    const { inputVcs, outputVcs } = router;
    const choices = inputVcs
      .filter((vc) => vc.fifo.length > 0 && !vc.output)
      .map((vc) => {
        const { packet, index } = vc.fifo[0];
        check(index === 0, 'a body flit has no VC');
        const free = outputFor(router, packet).vcs.filter((other) => suits(other, packet) && !other.isHeld);
        return {
          vc,
          output: inTurn(
            free,
            () => 0,
            (other) => past(vc.nextChoice, outputVcs.indexOf(other)),
          )[0],
        };
      });
    if (choices.length === 0) return [];
    return outputVcs.flatMap((output) => {
      const choosers = choices.filter((choice) => choice.output === output).map(({ vc }) => vc);
      const [vc] = inTurn(
        choosers,
        () => 0,
        (other) => past(output.nextGrant, inputVcs.indexOf(other)),
      );
      const grant = () => {
        Object.assign(vc, { output, nextChoice: outputVcs.indexOf(output) + 1 });
        Object.assign(output, { isHeld: true, nextGrant: inputVcs.indexOf(vc) + 1 });
      };
      return vc ? [grant] : [];
    });
  }

  function offersOf(router, input) {
    const bidders = input.vcs.filter((vc) => vc.fifo.length > 0 && vc.output?.credits > 0);
    const byOutput = (vc) => past(input.nextOutput[vc.level], router.outputs.indexOf(vc.output.link));
    const byVc = (vc) => past(input.nextVc[vc.level], vc.index);
    const offers = [];
    const total = (some) => some.reduce((sum, { flits }) => sum + flits, 0);
    for (const vc of inTurn(bidders, (one) => one.level, byOutput, byVc)) {
      const { link, credits } = vc.output;
      const ready = vc.fifo.filter(({ packet }) => packet === vc.fifo[0].packet).length;
      const room =
        openLanes(link) - total(offers.filter((offer) => offer.link === link && offer.vc.level === vc.level));
      const flits = Math.min(ready, credits, room, input.lanes - total(offers));
      const skipsVc = bidders.some(
        (other) => other.level === vc.level && openLanes(other.output.link) > 0 && byVc(other) < byVc(vc),
      );
      if (flits > 0) offers.push({ vc, link, flits, input, skipsVc, isFirst: offers.length === 0 });
    }
    return offers;
  }

  function allocateSwitch(router) {
    const offers = router.inputs.flatMap((input) => offersOf(router, input));
    for (const [position, output] of router.outputs.entries()) {
      const turn = ({ vc, input }) => past(output.nextInput[vc.level], router.inputs.indexOf(input));
      const open = openLanes(output);
      let lanes = open;
      for (const { vc, flits, input, skipsVc, isFirst } of inTurn(
        offers.filter(({ link }) => link === output),
        (offer) => offer.vc.level,
        turn,
      )) {
        if (lanes === 0) break;
        if (lanes === open) output.nextInput[vc.level] = router.inputs.indexOf(input) + 1;
        if (isFirst) input.nextOutput[vc.level] = position + 1;
        if (isFirst && !skipsVc) input.nextVc[vc.level] = vc.index + 1;
        for (let moved = 0; moved < flits && lanes > 0; moved++, lanes--) {
          const flit = pop(vc);
          send(vc.output, flit);
          if (flit.index < flit.packet.flits - 1) continue;
          vc.output.isHeld = false;
          vc.output = null;
        }
      }
    }
  }

  for (; now < cycles; now++) {
    for (const link of links) if (!(link.edge >= now)) Object.assign(link, { edge: nextEdge(link), carried: 0 });
    for (const action of later.get(now) ?? []) action();
    later.delete(now);
    for (const core of cores) if (core.ejection) sink(core);
    for (const core of cores) if (core.injection) source(core);
    for (const router of routers.filter(holdsFlits)) {
      const grants = allocateVcs(router);
      if (fabric.routerCycles === 1) for (const grant of grants.splice(0)) grant();
      allocateSwitch(router);
      for (const grant of grants) grant();
    }
    for (const vc of allVcs.filter(({ link }) => !link.usesCredits)) {
      const mustWait = vc.fifo.length + vc.link.skid > vc.depth;
      after(vc.link.creditDelay, () => (vc.credits = mustWait ? 0 : Infinity));
    }
  }
  return arrivals;
}
