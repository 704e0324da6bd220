import type { DesignResult } from '../model/design-result.ts';
import type { Design } from '../model/design.ts';
import { formatMesh } from '../model/mesh.ts';
import { inMode } from '../model/requirements.ts';
import { isJudgedByBound, judgedRowsOf } from '../model/result-rows.ts';
import { count, formatNumber } from '../model/units.ts';
import { advisedDiagnoses, causesFirst, isCause } from '../present/causes.ts';
import { floorplanScene } from '../present/floorplan-scene.ts';
import { designCharts } from '../present/interconnect-charts.ts';
import { designFacts } from '../present/interconnect-wording.ts';
import { describeEvidence, describeOrder, describeSaving, isComparable } from '../present/result-wording.ts';
import { ownTopologyOf, routerRows } from '../present/topology-wording.ts';
import { addressListing, portListing, fifoListing } from '../present/transaction-listings.ts';
import { headroomListing, verdictTerms } from '../present/verdict-terms.ts';
import { floorplanSvg } from './floorplan-svg.ts';
import { lineChartsSvg } from './line-chart.ts';
import { markup, type Markup } from './markup.ts';
import { costSection } from './report/cost-section.ts';
import { domainSection } from './report/domain-section.ts';
import { changeSection, diagnosisSection } from './report/explanation-sections.ts';
import { latencySection } from './report/latency-section.ts';
import { page } from './report/page.ts';
import { portSection } from './report/port-section.ts';
import { settingsSection } from './report/settings-section.ts';
import { fold } from './report/table.ts';
import { topologySection } from './report/topology-section.ts';
import { trafficSection } from './report/traffic-section.ts';
import { fifoSection, listingSection, memorySection, qosSection } from './report/transaction-sections.ts';
import { chainSection, flowSection, replacedLimitSection } from './report/verdict-sections.ts';

/** One HTML page that runs no script and loads nothing. It holds no date, so the same result gives the same bytes. */
export function renderReport(design: Design, result: DesignResult): string {
  const headroom = headroomListing(result);
  const sections = Object.entries({
    Problems: result.problems.length > 0 && problems(result),
    'What would help': advisedDiagnoses(result).length > 0 && diagnosisSection(result),
    Changes: result.changes && changeSection(result, result.changes),
    Warnings: result.warnings.length > 0 && list(result.warnings),
    Floorplan: floorplans(design, result),
    Topology: topologySection(result),
    Domains: domainSection(result),
    Interconnect: designFacts(result).length > 0 && interconnect(result),
    Cost: costSection(design, result),
    Traffic: trafficSection(design.requirements),
    Memories: memorySection(result),
    [fifoListing(result).rows.length > 0 ? 'FIFOs' : 'Bandwidth over time']: fifoSection(design, result),
    QoS: qosSection(result),
    'Address map': listingSection(addressListing(result)),
    'Core ports': listingSection(portListing(result)),
    [headroom.title]: listingSection(headroom),
    Latency: latencySection(result),
    Flows: flowSection(result, design.settings),
    Chains: result.chains.length > 0 && chainSection(result),
    'Replaced limits': result.replacedLimits.length > 0 && replacedLimitSection(result),
    Ports: design.network.ports.length > 0 && portSection(result),
    Settings: settingsSection(design, result),
  })
    .filter(([, body]) => body)
    .map(([title, body]) => ({ title, body, id: title.toLowerCase().replaceAll(' ', '-') }));
  const notes = [...new Set([...design.requirements.notes, ...result.notes])];
  const title = `Network-on-chip for ${count(design.requirements.cores.length, 'core')}`;
  const verdict = result.verified ? 'Verified' : 'Not verified';
  const order = describeOrder(result);
  const cause = result.problems.find(isCause);
  const body = markup`<header>
    <p class="product">Meshwright design report</p>
    <h1>${title}</h1>
    <div class="verdict ${result.verified ? 'verified' : 'unverified'}"><strong>${verdict}</strong>
    ${describeEvidence(result)}${order ? ` Order: ${order}.` : ''}
    ${cause && markup`<p><strong>Cause.</strong> ${cause.message}</p>`}
    ${verdictTerms(result).map(([label, text]) => markup`<p><strong>${label}.</strong> ${text}</p>\n`)}</div>
    ${notes.length > 0 && markup`<div class="notice">${notes.map((note) => markup`<p>${note}</p>`)}</div>`}
    ${totals(design, result)}
    <nav>${sections.map((section) => markup`<a href="#${section.id}">${section.title}</a>`)}</nav>
    </header>
    <main>
    ${sections.map((section) => markup`<section id="${section.id}"><h2>${section.title}</h2>\n${section.body}</section>\n`)}
    </main>`;
  return page(`${title}: ${verdict}`, body);
}

function list(items: string[]): Markup {
  return markup`<ul>${items.map((item) => markup`<li>${item}</li>\n`)}</ul>`;
}

function problems(result: DesignResult): Markup {
  const { cycle } = result;
  const waits = cycle && markup`<p>These channels can wait on each other:</p>${list(cycle)}`;
  return markup`${list(causesFirst(result).map(({ message }) => message))}${waits}`;
}

function interconnect(result: DesignResult): Markup {
  const charts = designCharts(result.interconnect).map((chart) => lineChartsSvg([chart]));
  return markup`${designFacts(result).map(([label, text]) => markup`<p><strong>${label}.</strong> ${text}</p>\n`)}${charts}`;
}

function totals({ settings }: Design, result: DesignResult): Markup {
  const { areaMm2, interfaceAreaMm2, maxClockMHz, powerMw, baseline, cost } = result;
  const own = ownTopologyOf(result);
  const basis = cost.extrapolated ? ' (extrapolated)' : '';
  const against = (value: number, full: number, trimmed: number): string[] =>
    isComparable(result)
      ? [`vs full baseline: ${describeSaving(value, full)}`, `vs trimmed: ${describeSaving(value, trimmed)}`]
      : [];
  const judged = judgedRowsOf(result);
  const slacks = judged.flatMap(({ slackNs }) => slackNs ?? []).sort((a, b) => a - b);
  const cards = [
    [
      `Area${basis}`,
      `${formatNumber(areaMm2)} mm²`,
      ...against(areaMm2, baseline.fullAreaMm2, baseline.trimmedAreaMm2),
      ...(interfaceAreaMm2 === undefined ? [] : [`Interfaces: another ${formatNumber(interfaceAreaMm2)} mm²`]),
    ],
    [
      `Power${basis}`,
      `${formatNumber(powerMw)} mW`,
      ...against(powerMw, baseline.fullPowerMw, baseline.trimmedPowerMw),
    ],
    [
      ...(own ? ['Topology', own.kind] : ['Mesh', formatMesh(result.mesh)]),
      own
        ? `${count(routerRows(own).length, 'router')}, ${count(own.links.length, 'one-way link')}`
        : count(result.links.length, 'one-way link'),
      `${settings.clockMHz} MHz${maxClockMHz === undefined ? '' : `, of at most ${formatNumber(maxClockMHz)}`}`,
    ],
    [
      'Least slack',
      slacks.length > 0 ? `${formatNumber(slacks[0])} ns` : '–',
      `Of ${count(slacks.length, judged.some(isJudgedByBound) ? 'limit' : 'simulated limit')}`,
    ],
  ];
  const card = ([name, ...lines]: string[]): Markup =>
    markup`<div><dt>${name}</dt>${lines.map((line) => markup`<dd>${line}</dd>`)}</div>`;
  return markup`<dl class="totals">${cards.map(card)}</dl>`;
}

function floorplans(design: Design, result: DesignResult): Markup {
  const drawing = (mode?: string): Markup =>
    floorplanSvg(floorplanScene(design, result, mode), `Floorplan${mode === undefined ? '' : inMode(mode)}`);
  const byMode = [
    fold('Each port in its busiest mode', drawing()),
    ...result.modes.map((mode) => fold(`Mode ${mode}`, drawing(mode), 'closed')),
  ];
  return markup`<p>Dark squares are routers, and shaded cores are idle. Point at any part for its figures.</p>
    ${result.modes.length > 1 ? byMode : drawing()}`;
}
