`default_nettype none

// As mw_ram, in flip-flops.
module mw_registers #(
    parameter integer WIDTH = 32,
    parameter integer DEPTH = 2,
    // This follows from the others.
    parameter integer BITS  = DEPTH > 1 ? $clog2(DEPTH) : 1
) (
    input  wire             clk,
    input  wire             write,
    input  wire [ BITS-1:0] write_at,
    input  wire [WIDTH-1:0] write_data,
    input  wire             read,
    input  wire [ BITS-1:0] read_at,
    output reg  [WIDTH-1:0] read_data
);
  localparam [BITS-1:0] USED = DEPTH > 1 ? {BITS{1'b1}} : 0;

  reg [WIDTH-1:0] words[0:DEPTH-1];

  always @(posedge clk) begin
    if (write) words[write_at&USED] <= write_data;
    if (read) read_data <= words[read_at&USED];
  end
endmodule

`default_nettype wire
