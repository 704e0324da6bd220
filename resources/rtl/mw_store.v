`default_nettype none

// An mw_ram where a macro is the smaller, and otherwise flip-flops.
module mw_store #(
    parameter integer WIDTH = 32,
    parameter integer DEPTH = 2,
    parameter integer MACRO = 0,
    // This follows from the others.
    parameter integer BITS  = DEPTH > 1 ? $clog2(DEPTH) : 1
) (
    input  wire             clk,
    input  wire             write,
    input  wire [ BITS-1:0] write_at,
    input  wire [WIDTH-1:0] write_data,
    input  wire             read,
    input  wire [ BITS-1:0] read_at,
    output wire [WIDTH-1:0] read_data
);
  generate
    if (MACRO != 0) begin : macro
      mw_ram #(.WIDTH(WIDTH), .DEPTH(DEPTH)) ram (
          .clk(clk), .write(write), .write_at(write_at), .write_data(write_data), .read(read), .read_at(read_at),
          .read_data(read_data));
    end else begin : flops
      mw_registers #(.WIDTH(WIDTH), .DEPTH(DEPTH)) registers (
          .clk(clk), .write(write), .write_at(write_at), .write_data(write_data), .read(read), .read_at(read_at),
          .read_data(read_data));
    end
  endgenerate
endmodule

`default_nettype wire
