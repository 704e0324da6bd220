`default_nettype none

// Turns one burst at a time into single transfers, for a subordinate that has no bursts. It stands behind an mw_target
// with one slot, whose address channel therefore holds still until the response has gone.
module mw_word_bridge #(
    parameter integer PORT_LOG     = 2,
    parameter integer ADDRESS_BITS = 32
) (
    input  wire                    clk,
    input  wire                    rst,
    input  wire                    awvalid,
    input  wire                    arvalid,
    input  wire [ADDRESS_BITS-1:0] first_address,
    input  wire [             7:0] len,
    input  wire [             2:0] size,
    input  wire [             1:0] burst,
    input  wire                    wvalid,
    output wire                    wready,
    output reg                     bvalid,
    input  wire                    bready,
    output reg  [             1:0] bresp,
    output wire                    rvalid,
    input  wire                    rready,
    output wire                    rlast,
    // One transfer, which is under way from a cycle after `starts` until it is `done`.
    output wire                    starts,
    output reg                     is_running,
    output reg                     is_write,
    output wire [ADDRESS_BITS-1:0] address,
    input  wire                    done,
    input  wire [             1:0] response
);
  localparam [1:0] FIXED = 0, WRAP = 2;

  reg is_active;
  reg [11:0] low;
  reg [7:0] rest;

  wire [11:0] in_beat = ~(12'hfff << size);
  wire [11:0] changes = burst == FIXED ? 12'd0 : burst == WRAP ? {8'd0, len[3:0]} << size | in_beat : 12'hfff;
  wire unused = &{1'b0, first_address};

  // An APB address that is not aligned to the bus has no defined meaning. The strobes say which bytes are written.
  assign address = {first_address[ADDRESS_BITS-1:12], low >> PORT_LOG << PORT_LOG};
  assign starts = is_active && !is_running && (is_write ? wvalid : rready);
  assign wready = done && is_write;
  assign rvalid = done && !is_write;
  assign rlast = rest == 0;

  always @(posedge clk) begin
    if (awvalid || arvalid) {low, rest, is_write, bresp} <= {first_address[11:0], len, awvalid, 2'b00};
    else if (done) begin
      low  <= (low & ~changes) | (((low | in_beat) + 1'b1) & changes);
      rest <= rest - 1'b1;
      if (response > bresp) bresp <= response;
    end
    is_active <= !rst && (awvalid || arvalid || is_active && !(done && rlast));
    is_running <= !rst && (starts || is_running && !done);
    bvalid <= !rst && (wready && rlast || bvalid && !bready);
  end
endmodule

`default_nettype wire
