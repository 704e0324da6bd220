import ChartBarStacked from '@lucide/svelte/icons/chart-bar-stacked';
import Cpu from '@lucide/svelte/icons/cpu';
import FlaskConical from '@lucide/svelte/icons/flask-conical';
import ChartScatter from '@lucide/svelte/icons/chart-scatter';
import GitCompareArrows from '@lucide/svelte/icons/git-compare-arrows';
import GitBranch from '@lucide/svelte/icons/git-branch';
import Grid3x3 from '@lucide/svelte/icons/grid-3x3';
import House from '@lucide/svelte/icons/house';
import ListChecks from '@lucide/svelte/icons/list-checks';
import Network from '@lucide/svelte/icons/network';
import Server from '@lucide/svelte/icons/server';
import SlidersHorizontal from '@lucide/svelte/icons/sliders-horizontal';
import Table from '@lucide/svelte/icons/table';
import type { Component } from 'svelte';
import ArchitecturesView from '../architectures/ArchitecturesView.svelte';
import ClusterView from '../cluster/ClusterView.svelte';
import CompareView from '../compare/CompareView.svelte';
import CostView from '../cost/CostView.svelte';
import DesignView from '../design/DesignView.svelte';
import ExploreView from '../explore/ExploreView.svelte';
import FloorplanView from '../floorplan/FloorplanView.svelte';
import HistoryView from '../history/HistoryView.svelte';
import LabView from '../lab/LabView.svelte';
import RequirementsView from '../requirements/RequirementsView.svelte';
import RtlView from '../rtl/RtlView.svelte';
import StartView from '../start/StartView.svelte';
import type { ProjectState, ShownResult } from '../state/project.svelte.ts';
import VerdictView from '../verdict/VerdictView.svelte';

/** `needs` says what a view is given. Until that exists, the shell shows an empty state in its place. */
export type View = { id: string; title: string; icon: Component<{ size?: number }> } & (
  | { needs: 'nothing'; component: Component }
  | { needs: 'project'; component: Component<{ project: ProjectState }> }
  | { needs: 'result'; component: Component<{ project: ProjectState; shown: ShownResult }> }
);

/** In the order of the side bar. */
export const VIEWS: View[] = [
  { id: 'start', title: 'Start', icon: House, needs: 'nothing', component: StartView },
  { id: 'requirements', title: 'Requirements', icon: Table, needs: 'project', component: RequirementsView },
  { id: 'design', title: 'Settings', icon: SlidersHorizontal, needs: 'project', component: DesignView },
  { id: 'floorplan', title: 'Floorplan', icon: Grid3x3, needs: 'result', component: FloorplanView },
  { id: 'verdict', title: 'Verdict', icon: ListChecks, needs: 'result', component: VerdictView },
  { id: 'cost', title: 'Cost', icon: ChartBarStacked, needs: 'result', component: CostView },
  { id: 'explore', title: 'Explore', icon: ChartScatter, needs: 'project', component: ExploreView },
  { id: 'compare', title: 'Compare', icon: GitCompareArrows, needs: 'project', component: CompareView },
  { id: 'history', title: 'History', icon: GitBranch, needs: 'project', component: HistoryView },
  { id: 'lab', title: 'Lab', icon: FlaskConical, needs: 'nothing', component: LabView },
  { id: 'architectures', title: 'Architectures', icon: Network, needs: 'nothing', component: ArchitecturesView },
  { id: 'rtl', title: 'RTL', icon: Cpu, needs: 'result', component: RtlView },
  { id: 'cluster', title: 'Cluster', icon: Server, needs: 'nothing', component: ClusterView },
];
