// The papers whose methods Meshwright carries. `lab/papers` has the experiment of each.

export interface Paper {
  /** As `meshwright paper` takes it. */
  name: string;
  /** The method, in a few words. */
  subject: string;
  credit: string;
}

export const PAPERS = [
  {
    name: 'sizing',
    subject: 'Capacity and VCs for each port',
    credit: 'Ben-Itzhak, Cidon and Kolodny, "Optimizing Heterogeneous NoC Design"',
  },
  {
    name: 'modem',
    subject: 'End-to-end limits on a 4G modem',
    credit:
      'Walter, Cidon, Kolodny and Beraha, "The Design of a Latency Constrained, Power Optimized NoC for a 4G SoC"',
  },
  {
    name: 'qnoc',
    subject: 'Buffers against bandwidth',
    credit: 'Bolotin, Cidon, Ginosar and Kolodny, "Cost considerations in network on chip", 2004',
  },
  {
    name: 'benoc',
    subject: 'A tree bus beside the mesh',
    credit: 'Manevich, Walter, Cidon and Kolodny, "Best of Both Worlds: A Bus Enhanced NoC (BENoC)"',
  },
  {
    name: 'atdor',
    subject: 'A central unit toggles XY and YX',
    credit:
      'Manevich, Cidon, Kolodny, Walter and Wimer, "A Cost Effective Centralized Adaptive Routing for Networks-on-Chip", 2011',
  },
  {
    name: 'weighted-xy',
    subject: 'XY weighted by free bandwidth',
    credit:
      'Atik, Imran, Mahi, Jeba, Chowdhury and Kaiser, "An Adaptive Routing Algorithm for on-chip 2D Mesh Network with an Efficient Buffer Allocation Scheme"',
  },
  {
    name: 'odd-even',
    subject: 'XY against odd-even',
    credit:
      'Zhang, Hou, Wang, Geng and Wu, "Comparison Research between XY and Odd-Even Routing Algorithm of a 2-Dimension 3X3 Mesh Topology Network-on-Chip"',
  },
  {
    name: 'dyad',
    subject: 'Fixed routes until congested',
    credit: 'Hu and Marculescu, "DyAD: Smart Routing for Networks-on-Chip", 2004',
  },
  {
    name: 'predictive',
    subject: 'Injection control by prediction',
    credit:
      'Ogras and Marculescu, "Analysis and Optimization of Prediction-Based Flow Control in Networks-on-Chip", 2008',
  },
  {
    name: 'timer',
    subject: 'Adaptive routing on a wait timer',
    credit:
      'Jalil, Qureshi, Khan and Qazi, "Routing Algorithms, Process Model for Quality of Services (QoS) and Architectures for Two-Dimensional 4×4 Mesh Topology Network-on-Chip"',
  },
  {
    name: 'tracker',
    subject: 'Selection by flit-flow history',
    credit:
      'Jose, Mahathi, Shankar and Mutyam, "TRACKER: A Low Overhead Adaptive NoC Router with Load Balancing Selection Strategy"',
  },
  {
    name: 'dbar',
    subject: 'Selection by the links ahead',
    credit:
      'Ma, Enright Jerger and Wang, "DBAR: An Efficient Routing Algorithm to Support Multiple Concurrent Applications in Networks-on-Chip", 2011',
  },
  {
    name: 'gca',
    subject: 'Congestion maps in headers',
    credit: 'Ramakrishna, "GCA: Global Congestion Awareness for Load Balance in Networks-on-Chip", 2012',
  },
  {
    name: 'bypass',
    subject: 'A bypass layer for dominant flows',
    credit:
      'Wang, Mak, Yang, Jiang, Daneshtalab and Palesi, "On Self-tuning Networks-on-Chip for Dynamic Network-Flow Dominance Adaptation"',
  },
  {
    name: 'bidor',
    subject: 'XY or YX by N-Rank',
    credit: 'Zhang, Wang, Zhao and Ren, "Q-StaR: A Quasi-Static Routing Scheme for NoCs"',
  },
  {
    name: 'bamr',
    subject: 'Multipath routes by bandwidth',
    credit: 'Ding, Yang, Ren and Ren, "Bandwidth-based Application-Aware Multipath Routing for NoCs"',
  },
  {
    name: 'reconfigurable',
    subject: 'Reconfigurable long links',
    credit:
      'Modarressi, Sarbazi-Azad and Tavakkol, "An Efficient Dynamically Reconfigurable On-chip Network Architecture"',
  },
  {
    name: 'aco',
    subject: 'Selection by ant colony',
    credit:
      'Jiang Cenqian, "Design and Implementation of an Adaptive Routing Algorithm for Networks-on-Chip on FPGA" (a thesis in Chinese), 2016',
  },
  {
    name: 'hybrid',
    subject: 'Routing for rectangular meshes',
    credit: 'Maurya and Kumar, "Partially Adaptive Deadlock-Free Routing Algorithm for Rectangular 2-D Mesh Network"',
  },
] as const satisfies readonly Paper[];

export type PaperName = (typeof PAPERS)[number]['name'];
