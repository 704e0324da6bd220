`default_nettype none

// The receiving end of a port: a buffer for each VC, and the credits or the WAIT that go back.
// A lane of a word is {vc, last, data}, and a flit is {last, data}.
module mw_receiver #(
    parameter integer            FLIT_BITS  = 32,
    parameter integer            LANES      = 1,
    parameter integer            VCS        = 1,
    parameter [32*VCS-1:0]       DEPTHS     = {VCS{32'd4}},
    // Under VALID/WAIT, the flits that can still arrive once WAIT is raised. 0 for credits.
    parameter integer            SKID_FLITS = 0,
    parameter integer            PEEK       = 0,  // 1: each VC shows one flit more than can go
    // These follow from the others.
    parameter integer            VC_BITS    = VCS > 1 ? $clog2(VCS) : 1,
    parameter integer            BACK_BITS  = SKID_FLITS > 0 ? 1 : $clog2(LANES + 1)
) (
    input  wire                                      clk,
    input  wire                                      rst,
    input  wire [                         LANES-1:0] valid,
    input  wire [   LANES*(VC_BITS+1+FLIT_BITS)-1:0] word,
    output wire [                 VCS*BACK_BITS-1:0] back,
    output wire [              VCS*(LANES+PEEK)-1:0] present,
    output wire [VCS*(LANES+PEEK)*(1+FLIT_BITS)-1:0] oldest,
    input  wire [                     VCS*LANES-1:0] pop       // By VC: lanes 0 and up, with no gap
);
  localparam integer FLIT = 1 + FLIT_BITS;
  localparam integer LANE = VC_BITS + FLIT;
  localparam integer SHOWN = LANES + PEEK;

  function integer ones(input [LANES-1:0] counted);
    integer counting;
    begin
      ones = 0;
      for (counting = 0; counting < LANES; counting = counting + 1) ones = ones + {31'd0, counted[counting]};
    end
  endfunction

  // Without a gap, the place of the last one is their number, and that takes no adder.
  function integer length_of(input [LANES-1:0] gapless);
    reg [LANES-1:0] topmost;
    integer measuring;
    begin
      topmost = gapless & ~(gapless >> 1);
      length_of = 0;
      for (measuring = 0; measuring < LANES; measuring = measuring + 1)
        length_of = length_of | ((measuring + 1) & {32{topmost[measuring]}});
    end
  endfunction

  wire [LANES*FLIT-1:0] flits;

  genvar vc, lane;
  generate
    for (lane = 0; lane < LANES; lane = lane + 1) begin : lanes
      assign flits[lane*FLIT+:FLIT] = word[lane*LANE+:FLIT];
    end

    for (vc = 0; vc < VCS; vc = vc + 1) begin : channel
      localparam integer NUMBER = vc;
      localparam integer DEPTH = DEPTHS[32*vc+:32];
      wire [LANES-1:0] push;
      wire [31:0] popped = length_of(pop[vc*LANES+:LANES]);
      reg [BACK_BITS-1:0] answer;
      assign back[vc*BACK_BITS+:BACK_BITS] = answer;

      for (lane = 0; lane < LANES; lane = lane + 1) begin : lanes
        assign push[lane] = valid[lane] && (VCS == 1 || word[lane*LANE+FLIT+:VC_BITS] == NUMBER[VC_BITS-1:0]);
      end

      mw_converter #(.WIDTH(FLIT), .LANES(LANES), .DEPTH(DEPTH), .PEEK(PEEK)) buffer (
          .clk(clk), .rst(rst), .push(push), .entries(flits), .present(present[vc*SHOWN+:SHOWN]),
          .oldest(oldest[vc*SHOWN*FLIT+:SHOWN*FLIT]), .pop(pop[vc*LANES+:LANES]));

      if (SKID_FLITS == 0) begin : credits
        wire unused = &{1'b0, popped, word};
        always @(posedge clk) answer <= rst ? {BACK_BITS{1'b0}} : popped[BACK_BITS-1:0];
      end else begin : waits
        localparam integer BITS = $clog2(DEPTH + 1);
        localparam integer SAFE = DEPTH - SKID_FLITS;
        wire [31:0] pushed = ones(push);
        wire unused = &{1'b0, popped, pushed, word};
        // `pop` comes late in the cycle, so the count learns of it in the next, and WAIT only picks a comparison by it.
        reg [BITS-1:0] counted, left;
        wire [BITS-1:0] stored = counted - left;
        wire [LANES:0] leaves = {pop[vc*LANES+:LANES], 1'b1};
        reg [LANES:0] is_safe;  // Bit k: if k flits leave
        integer leaving;
        always @* for (leaving = 0; leaving <= LANES; leaving = leaving + 1) is_safe[leaving] = {{32 - BITS{1'b0}}, stored} <= SAFE + leaving;
        always @(posedge clk) begin
          counted <= rst ? {BITS{1'b0}} : stored + pushed[BITS-1:0];
          left <= rst ? {BITS{1'b0}} : popped[BITS-1:0];
          answer <= !rst && !(|(is_safe & leaves));
        end
      end
    end
  endgenerate
endmodule

`default_nettype wire
