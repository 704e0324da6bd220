`default_nettype none

// The QoS of an initiator's paths in one direction. Each has three words of the register block:
//
//   control   [1:0] service level, [7:4] least AxQOS, [8] stall in place of reordering, [31:16] outstanding limit, or 0
//   rate      of its token bucket, in 1/65,536 bytes a cycle, or 0
//   burst     the depth of that bucket in bytes
module mw_gate #(
    parameter integer     PATHS      = 1,
    parameter [PATHS-1:0] REGULATED  = 0,
    parameter [PATHS-1:0] LIMITED    = 0,
    parameter integer     BURST_BITS = 16,
    parameter integer     LIMIT_BITS = 8
) (
    input  wire                clk,
    input  wire                rst,
    input  wire [96*PATHS-1:0] settings,
    // These hold still from a cycle before `passes` is asked until a cycle after `goes`.
    input  wire [   PATHS-1:0] path,
    input  wire [        12:0] bytes,
    output wire                passes,
    output wire [         1:0] level,
    output wire [         3:0] least_qos,
    output wire                stalls,
    input  wire                goes,
    input  wire                opens,     // What goes is the last part of a transaction
    input  wire [   PATHS-1:0] closed
);
  localparam integer FRACTION = 16, RATE_BITS = 24, DEBT = BURST_BITS + 1 + FRACTION;

  wire [PATHS-1:0] is_open;
  wire [7*PATHS-1:0] controls;
  wire unused = &{1'b0, settings, bytes, goes, opens, closed, clk, rst};
  assign passes = &(is_open | ~path);
  mw_select #(.WAYS(PATHS), .WIDTH(7)) control (.select(path), .ways(controls), .result({stalls, least_qos, level}));

  genvar at;
  generate
    for (at = 0; at < PATHS; at = at + 1) begin : paths
      wire conforms, has_permit;
      assign controls[7*at+:7] = {settings[96*at+4+:5], settings[96*at+:2]};
      assign is_open[at] = conforms && has_permit;

      if (REGULATED[at]) begin : regulator
        wire [RATE_BITS-1:0] rate = settings[96*at+32+:RATE_BITS];
        wire [BURST_BITS:0] burst = {1'b0, settings[96*at+64+:BURST_BITS]};
        wire [BURST_BITS:0] cost = {{BURST_BITS - 12{1'b0}}, bytes};
        reg [DEBT-1:0] debt;  // What the bucket lacks
        reg is_charged;
        wire [DEBT:0] owed = {1'b0, debt} + {1'b0, cost & {BURST_BITS + 1{is_charged}}, {FRACTION{1'b0}}};
        wire [DEBT:0] left = owed - {{DEBT + 1 - RATE_BITS{1'b0}}, rate};
        assign conforms = debt == 0 || debt[DEBT-1:FRACTION] + cost + {{BURST_BITS{1'b0}}, |debt[FRACTION-1:0]} <= burst;
        always @(posedge clk) begin
          is_charged <= !rst && goes && path[at];
          debt <= rst || rate == 0 || left[DEBT] ? {DEBT{1'b0}} : left[DEBT-1:0];
        end
      end else begin : unregulated
        assign conforms = 1'b1;
      end

      if (LIMITED[at]) begin : limit
        wire [LIMIT_BITS-1:0] most = settings[96*at+16+:LIMIT_BITS];
        wire adds = goes && opens && path[at];
        reg [LIMIT_BITS-1:0] count;
        assign has_permit = most == 0 || count < most;
        always @(posedge clk)
          if (rst) count <= {LIMIT_BITS{1'b0}};
          else if (adds != closed[at]) count <= adds ? count + 1'b1 : count - 1'b1;
      end else begin : unlimited
        assign has_permit = 1'b1;
      end
    end
  endgenerate
endmodule

`default_nettype wire
