`default_nettype none

// Counts events on one clock, for a reader on the same or another. The count wraps round.
module mw_counter #(
    parameter integer BITS    = 32,
    parameter integer CROSSES = 0
) (
    input  wire        clk,
    input  wire        rst,
    input  wire        step,
    input  wire        read_clk,
    input  wire        read_rst,
    output wire [31:0] count
);
  reg [BITS-1:0] binary;
  wire [BITS-1:0] seen;
  wire [BITS+31:0] wide = {32'd0, seen};
  wire unused = &{1'b0, wide, read_clk, read_rst};
  assign count = wide[31:0];

  always @(posedge clk)
    if (rst) binary <= {BITS{1'b0}};
    else if (step) binary <= binary + 1'b1;

  genvar at;
  generate
    if (CROSSES == 0) begin : direct
      assign seen = binary;
    end else begin : crossing
      reg [BITS-1:0] gray;
      wire [BITS-1:0] settled;
      always @(posedge clk) gray <= rst ? {BITS{1'b0}} : binary ^ (binary >> 1);
      mw_synchroniser #(.WIDTH(BITS)) synchroniser (.clk(read_clk), .rst(read_rst), .foreign(gray), .settled(settled));
      for (at = 0; at < BITS; at = at + 1) begin : decoded
        assign seen[at] = ^(settled >> at);
      end
    end
  endgenerate
endmodule

`default_nettype wire
