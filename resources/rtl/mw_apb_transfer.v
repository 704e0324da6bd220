`default_nettype none

// One transfer of mw_word_bridge on APB, whose PSEL is `is_running`.
module mw_apb_transfer (
    input  wire       clk,
    input  wire       rst,
    input  wire       is_running,
    output wire       done,
    output wire [1:0] response,
    output reg        penable,
    input  wire       pready,
    input  wire       pslverr
);
  assign done = penable && pready;
  assign response = {pslverr, 1'b0};

  always @(posedge clk) penable <= !rst && is_running && !done;
endmodule

`default_nettype wire
