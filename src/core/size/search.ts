import { isSizedForClock } from '../cost/clock-limit.ts';
import { raise } from '../math/raise.ts';
import { deriveSeed } from '../math/random.ts';
import { withLinks, type Draft } from '../model/draft.ts';
import type { Link } from '../model/network.ts';
import type { Demand } from '../protocol/demand.ts';
import { gatherEvidence, type Evidence } from '../verify/evidence.ts';
import { leastWorkOf } from '../verify/plan-trial.ts';
import { SIGN_OFF } from '../verify/run-budget.ts';
import type { Beliefs } from './beliefs.ts';
import { flowsBeside } from './culprits.ts';
import { grownBlindly } from './grow-blindly.ts';
import { keyOf } from './neighbours.ts';
import { Objective } from './objective.ts';
import { Polish } from './polish.ts';
import { searchPlanOf, type SearchPlan } from './search-plan.ts';
import { isTooShort, SignOffs, type Check } from './sign-offs.ts';
import { sizedToBounds } from './size-to-bounds.ts';
import { SEARCH_SEED, type SizingContext, type Tuned } from './sizing-context.ts';
import type { SizingProblem } from './sizing-problem.ts';

/** Once the work is spent, this many more networks are tried for want of any that passes. */
const MOST_REPAIRS = 12;
/** A short run of many flows always finds a few by chance. Once under this share are mended, the sign-off run judges. */
const FEW_MISSES = 0.005;
/** Mending that makes a network this many times as costly may have passed over a cheaper way. */
const LEAP = 1.1;
/** The second descent has this share of the first one's sweeps and heat, the third half of that, and so on. */
const REHEAT = 0.6;
/** Below each new best, polishing has at least this share of the work, if that is enough for this many runs. */
const POLISH = { share: 0.5, leastRuns: 3 };

export interface Tuning {
  problem: SizingProblem;
  /** Sized on the model already, unless it is `best`. */
  draft: Draft;
  beliefs: Beliefs;
  /** A network that has passed, and that the search has to beat. */
  best?: Tuned;
  /** By link: the least that it may be. With floors the search stops at the first network that passes. */
  floors?: (Link | undefined)[];
  /** Networks that have passed on other traffic, each cheaper than the one before. No repair goes past one. */
  reserves?: Draft[];
}

/** Where a search stands: the network in hand, what it has tried, and the work that it has left. */
export class Search {
  draft: Draft;
  best: Tuned | undefined;
  /** No sign-off can decide on the network in hand, so it goes to the verdict as it is. */
  needsLongerRun = false;
  private readonly tuning: Tuning;
  private readonly beliefs: Beliefs;
  private readonly demand: Demand;
  private readonly sizing: SizingContext;
  private readonly plan: SearchPlan;
  private readonly signOffs: SignOffs;
  /** In flits moved over links. */
  private workLeft: number;
  private floors: Tuning['floors'];
  private readonly reserves: Draft[];
  private readonly tried = new Set<string>();
  private readonly failures: Tuned[] = [];
  private readonly rehearsals = new Set<Evidence>();
  private readonly grownBefore = new Set<number>();
  private repairs = 0;
  /** From when the model has no cheaper network to offer. */
  private polish: Polish | undefined;

  constructor(tuning: Tuning, seed: number, sizing: SizingContext) {
    this.tuning = tuning;
    this.draft = tuning.draft;
    this.best = tuning.best;
    this.beliefs = tuning.beliefs;
    this.demand = tuning.problem.demand;
    this.sizing = sizing;
    this.plan = searchPlanOf(tuning.draft);
    this.signOffs = new SignOffs(seed);
    this.workLeft = tuning.floors ? 0 : this.plan.work;
    this.floors = tuning.floors;
    this.reserves = [...(tuning.reserves ?? [])];
    if (!tuning.best) this.draft = this.withinBounds(tuning.draft);
  }

  /**
   * Corrects the model by a short run, and returns whether the network is ready for sign-off. Every such run faces the
   * same packets, so that networks differ by their sizes alone.
   */
  async steer(): Promise<boolean> {
    const { beliefs, tried } = this;
    const isNearlyThere = tried.size > 0 ? beliefs.missed.length < FEW_MISSES * beliefs.goals.length : !!this.floors;
    if (this.polish || (!this.hasWork && isNearlyThere)) return true;
    const refines = !this.hasImproved && (this.hasWork || tried.size === 0);
    const run = { runBudget: this.plan.steering, seed: SEARCH_SEED };
    beliefs.learn(this.draft, await this.simulate('Refining on the simulator', run), refines ? 'refine' : 'repair');
    return beliefs.missed.length === 0;
  }

  /** Gives the network if it passes. While work is left that is a rehearsal, so that the user's seed does not steer. */
  async signOff(): Promise<Tuned | undefined> {
    const { draft, best, signOffs } = this;
    const isRehearsal = !!this.polish || this.workLeft > this.leastWork;
    const check = isRehearsal
      ? signOffs.rehearsal(best && 1 - this.scoreOf(draft) / this.scoreOf(best.draft))
      : signOffs.signOff();
    const evidence = await this.simulate('Verifying', check);
    if (isRehearsal) this.rehearsals.add(evidence);
    if (!check.passes(evidence)) {
      this.failures.push({ draft, evidence });
      this.needsLongerRun = !best && !this.tuning.reserves && isTooShort(evidence);
      if (!this.needsLongerRun) this.beliefs.learn(draft, evidence, 'sign-off');
      return undefined;
    }
    if (best) this.reserves.push(best.draft);
    return (this.best = { draft, evidence });
  }

  /** Takes the next network to try. Returns whether there is one that is new, and cheaper than the best. */
  async moveOn(): Promise<boolean> {
    const { best, hasImproved } = this;
    if (this.signOffs.isSpent || this.needsLongerRun) return false;
    const mayFollowModel = this.hasWork || (!hasImproved && ++this.repairs <= MOST_REPAIRS);
    const polishWork = POLISH.share * this.plan.work;
    const mayPolish = !!best && !this.tuning.floors && polishWork >= POLISH.leastRuns * this.leastWork;
    if (this.draft === best?.draft && (mayFollowModel || mayPolish)) this.beliefs.hopeFrom(best);
    if (!this.polish && mayFollowModel && (await this.followModel())) return true;
    return mayPolish && this.polishFrom(best.draft, polishWork);
  }

  wasRehearsed({ evidence }: Tuned): boolean {
    return this.rehearsals.has(evidence);
  }

  async judge(draft: Draft): Promise<Tuned & { passes: boolean }> {
    const check = this.signOffs.verdict(this.needsLongerRun);
    const evidence = await this.simulate('Verifying', check, draft);
    return { draft, evidence, passes: check.passes(evidence) };
  }

  /** Where to start again, once the best network has failed on the user's seed. */
  async repairOf({ draft, evidence }: Tuned): Promise<Tuning | undefined> {
    this.beliefs.learn(draft, evidence, 'sign-off');
    const from = (start: Draft, reserves: Draft[]): Tuning => ({
      ...this.tuning,
      draft: start,
      best: undefined,
      floors: start.network.ports,
      reserves,
    });
    const mending = new Search(from(draft, this.reserves), SEARCH_SEED, this.sizing);
    return (await mending.moveOn()) ? from(mending.draft, mending.reserves) : undefined;
  }

  private get hasWork(): boolean {
    return this.workLeft > 0;
  }

  private get hasImproved(): boolean {
    return this.best !== this.tuning.best;
  }

  private get leastWork(): number {
    return leastWorkOf(this.draft, this.demand, SIGN_OFF);
  }

  private async simulate(stage: string, run: Omit<Check, 'passes'>, draft = this.draft): Promise<Evidence> {
    this.sizing.report(stage, this.fraction);
    const evidence = await gatherEvidence(draft, this.demand, run.runBudget, run.seed, this.sizing.runTrial);
    this.workLeft -= evidence.work;
    return evidence;
  }

  private polishFrom(best: Draft, work: number): boolean {
    const bestScore = this.scoreOf(best);
    const failures = this.failures.filter(({ draft }) => this.scoreOf(draft) < bestScore);
    if (this.draft === best || !this.polish) {
      this.polish = new Polish(best, failures, this.demand, this.beliefs.agreed);
      this.workLeft = Math.max(this.workLeft, work);
    }
    const next = this.hasWork ? this.polish.next(failures) : undefined;
    if (next) this.take(next, []);
    return next !== undefined;
  }

  private async followModel(): Promise<boolean> {
    const { beliefs, best, draft, plan, tried } = this;
    const round = tried.add(keyOf(draft)).size;
    const reheat = REHEAT / round;
    const descent =
      this.hasWork || !isSizedForClock(draft)
        ? { sweeps: Math.ceil(reheat * plan.sweeps), tries: plan.tries, heat: reheat * plan.heat, floors: this.floors }
        : { sweeps: Math.min(1, plan.sweeps), heat: 0, floors: draft.network.ports };
    const seed = deriveSeed(SEARCH_SEED, round);
    const { ports, areasUm2 } = await this.sizing.descend({ draft, goals: beliefs.goals, ...descent }, seed);
    const mended = this.withinBounds(this.shortOfALeap(this.pastTheModel(withLinks(draft, ports))));
    const next = best ? mended : this.orReserve(mended);
    // No network is signed off twice: a second seed would be a second chance to be lucky.
    if (tried.has(keyOf(next)) || (best && this.scoreOf(next) >= this.scoreOf(best.draft))) return false;
    this.take(next, areasUm2);
    return true;
  }

  private take(draft: Draft, areasUm2: number[]): void {
    this.draft = draft;
    this.sizing.report('Sizing', this.fraction, { draft, areasUm2 });
  }

  /** Grows the routes of the goals for which the model shows no way. It would see no harm in undoing that, so may not. */
  private pastTheModel(found: Draft): Draft {
    const { beliefs } = this;
    const stubborn = beliefs.outOfReachIn(found);
    if (stubborn.length === 0 && !this.tried.has(keyOf(found))) return found;
    // If growing the likeliest culprits has not helped, the fault lies with some other flow that was missed.
    const suspects = stubborn.some((goal) => !this.grownBefore.has(goal)) ? stubborn : beliefs.missed;
    for (const goal of suspects) this.grownBefore.add(goal);
    const grown = grownBlindly(found, this.demand, beliefs.flowsOf(suspects));
    beliefs.ease(stubborn, grown);
    this.floors = grown.network.ports.map((link, at) => (link === found.network.ports[at] ? this.floors?.[at] : link));
    return grown;
  }

  /** The model knows nothing of bounds, so it may not undo what they need. */
  private withinBounds(found: Draft): Draft {
    const sized = sizedToBounds(found, this.demand);
    if (sized !== found)
      this.floors = sized.network.ports.map((link, at) =>
        link === found.network.ports[at] ? this.floors?.[at] : link,
      );
    return sized;
  }

  /** Before a miss is mended at great cost, one step is tried on the routes of the flows beside those that missed. */
  private shortOfALeap(mended: Draft): Draft {
    const { beliefs, demand, draft } = this;
    if (beliefs.missed.length === 0 || this.scoreOf(mended) < LEAP * this.scoreOf(draft)) return mended;
    const nudged = grownBlindly(draft, demand, flowsBeside(beliefs.flowsOf(beliefs.missed), demand));
    return this.scoreOf(nudged) < this.scoreOf(mended) && !this.tried.has(keyOf(nudged)) ? nudged : mended;
  }

  private orReserve(mended: Draft): Draft {
    const reserve = this.reserves.at(-1);
    if (!reserve || (this.scoreOf(mended) < this.scoreOf(reserve) && !this.tried.has(keyOf(mended)))) return mended;
    this.reserves.pop();
    this.beliefs.missed = [];
    return reserve;
  }

  private scoreOf(draft: Draft): number {
    return new Objective(draft, this.demand).total;
  }

  private get fraction(): number {
    return 1 - raise(0.8, this.tried.size + 1);
  }
}
