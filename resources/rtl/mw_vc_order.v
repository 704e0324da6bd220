`default_nettype none

// The order in which an input serves the VCs of one level: round robin by output, and then round robin by VC.
//
// The second pointer waits while a VC asks that it ranks before the one served. Turns at other outputs could otherwise
// carry it past that VC every time.
module mw_vc_order #(
    parameter integer VCS     = 2,
    parameter integer OUTPUTS = 1,
    parameter integer EARLY   = 0   // `ways` is known a cycle before a VC asks, so the order can come from registers
) (
    input  wire                   clk,
    input  wire                   rst,
    input  wire [VCS*OUTPUTS-1:0] ways,    // By VC: its output, one-hot
    input  wire [        VCS-1:0] asks,
    input  wire [        VCS-1:0] first,   // Of those that ask, the one that none leads
    input  wire                   moves,   // That one is served
    output reg  [    VCS*VCS-1:0] leaders, // By VC: those before it
    output reg  [    VCS*VCS-1:0] rivals   // By VC: its leaders to the same output
);
  localparam integer PAIRS = VCS * VCS;

  // For VCs a < b, bit a × VCS + b: a comes before b.
  function [PAIRS-1:0] order_of(input [PAIRS-1:0] lower, input [VCS-1:0] by_way, input [VCS-1:0] by_vc);
    integer a, b;
    begin
      order_of = {PAIRS{1'b0}};
      for (a = 0; a < VCS; a = a + 1)
        for (b = a + 1; b < VCS; b = b + 1)
          order_of[a*VCS+b] = lower[a*VCS+b] ? by_way[a] || !by_way[b] : lower[b*VCS+a] ? by_way[a] && !by_way[b] : by_vc[a] || !by_vc[b];
    end
  endfunction

  // The pointers: the outputs and the VCs that stand after the last one served.
  reg [OUTPUTS-1:0] ways_ahead;
  reg [VCS-1:0] vcs_ahead;

  reg [VCS*OUTPUTS-1:0] later_ways;  // By VC: the outputs that follow its own
  reg [PAIRS-1:0] is_lower, is_same;  // Bit a × VCS + b: the output of a, beside that of b
  reg [VCS-1:0] has_way_ahead;
  integer vc, peer, span;

  always @*
    for (vc = 0; vc < VCS; vc = vc + 1) begin
      later_ways[vc*OUTPUTS+:OUTPUTS] = ways[vc*OUTPUTS+:OUTPUTS] << 1;
      for (span = 1; span < OUTPUTS; span = 2 * span)
        later_ways[vc*OUTPUTS+:OUTPUTS] = later_ways[vc*OUTPUTS+:OUTPUTS] | later_ways[vc*OUTPUTS+:OUTPUTS] << span;
      has_way_ahead[vc] = |(ways[vc*OUTPUTS+:OUTPUTS] & ways_ahead);
      for (peer = 0; peer < VCS; peer = peer + 1) begin
        is_lower[vc*VCS+peer] = peer != vc && |(later_ways[vc*OUTPUTS+:OUTPUTS] & ways[peer*OUTPUTS+:OUTPUTS]);
        is_same[vc*VCS+peer]  = peer > vc && |(ways[vc*OUTPUTS+:OUTPUTS] & ways[peer*OUTPUTS+:OUTPUTS]);
      end
    end

  // How all that stands once the first is served.
  reg [OUTPUTS-1:0] next_ways_ahead;
  reg [VCS-1:0] will_have_way_ahead, vcs_after;
  integer served;

  always @* begin
    {next_ways_ahead, will_have_way_ahead, vcs_after} = {OUTPUTS + 2 * VCS{1'b0}};
    for (served = 0; served < VCS; served = served + 1) begin
      next_ways_ahead = next_ways_ahead | (later_ways[served*OUTPUTS+:OUTPUTS] & {OUTPUTS{first[served]}});
      will_have_way_ahead = will_have_way_ahead | (is_lower[served*VCS+:VCS] & {VCS{first[served]}});
      vcs_after = vcs_after | ({VCS{first[served]}} << served << 1);
    end
  end

  // Of two VCs, the one that is passed over comes next in any case.
  wire [VCS-1:0] due;
  mw_first #(.WAYS(VCS)) by_vc_alone (.request(asks), .ahead(vcs_ahead), .first(due));
  wire [VCS-1:0] next_vcs_ahead = VCS == 2 || |(due & first) ? vcs_after : vcs_ahead;

  always @(posedge clk)
    if (rst) {ways_ahead, vcs_ahead} <= {OUTPUTS + VCS{1'b0}};
    else if (moves) {ways_ahead, vcs_ahead} <= {next_ways_ahead, next_vcs_ahead};

  wire [PAIRS-1:0] standing = order_of(is_lower, has_way_ahead, vcs_ahead);
  wire [PAIRS-1:0] coming = EARLY != 0 && moves ? order_of(is_lower, will_have_way_ahead, next_vcs_ahead) : standing;
  wire [PAIRS-1:0] order, shares;
  mw_delay #(.WIDTH(2 * PAIRS), .STAGES(EARLY), .RESETS(0)) ahead_of_time (
      .clk(clk), .rst(rst), .early({coming, is_same}), .late({order, shares}));

  integer low, high;
  always @* begin
    {leaders, rivals} = {2 * PAIRS{1'b0}};
    for (low = 0; low < VCS; low = low + 1)
      for (high = low + 1; high < VCS; high = high + 1) begin
        leaders[high*VCS+low] = order[low*VCS+high];
        leaders[low*VCS+high] = !order[low*VCS+high];
        rivals[high*VCS+low]  = order[low*VCS+high] && shares[low*VCS+high];
        rivals[low*VCS+high]  = !order[low*VCS+high] && shares[low*VCS+high];
      end
  end
endmodule

`default_nettype wire
