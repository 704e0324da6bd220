`default_nettype none

// One transfer of mw_word_bridge on AXI4-Lite.
module mw_lite_transfer (
    input  wire       clk,
    input  wire       rst,
    input  wire       starts,
    input  wire       is_running,
    input  wire       is_write,
    output wire       done,
    output wire [1:0] response,
    output reg        awvalid,
    input  wire       awready,
    output reg        wvalid,
    input  wire       wready,
    input  wire       bvalid,
    output wire       bready,
    input  wire [1:0] bresp,
    output reg        arvalid,
    input  wire       arready,
    input  wire       rvalid,
    output wire       rready,
    input  wire [1:0] rresp
);
  assign bready = is_running && is_write;
  assign rready = is_running && !is_write;
  assign done = bvalid && bready || rvalid && rready;
  assign response = is_write ? bresp : rresp;

  always @(posedge clk) begin
    awvalid <= !rst && (starts && is_write || awvalid && !awready);
    wvalid  <= !rst && (starts && is_write || wvalid && !wready);
    arvalid <= !rst && (starts && !is_write || arvalid && !arready);
  end
endmodule

`default_nettype wire
