`default_nettype none

// Checks an APB bus, and puts each of its transfers to an mw_test_subordinate. Not for synthesis.
module mw_test_apb #(
    parameter integer WIDTH = 1
) (
    input  wire             clk,
    input  wire             rst,
    input  wire             psel,
    input  wire             penable,
    input  wire             pwrite,
    input  wire [WIDTH-1:0] payload,
    input  wire             has_strobes,
    output wire             pready,
    output wire             pslverr,
    output wire             awvalid,
    input  wire             awready,
    output wire             wvalid,
    input  wire             wready,
    input  wire             bvalid,
    input  wire [      1:0] bresp,
    output wire             arvalid,
    input  wire             arready,
    input  wire             rvalid,
    input  wire [      1:0] rresp
);
  reg has_address = 1'b0, has_data = 1'b0, goes_on = 1'b0;
  wire unused = &{1'b0, bresp, rresp};

  assign awvalid = psel && pwrite && !has_address;
  assign arvalid = psel && !pwrite && !has_address;
  assign wvalid = psel && pwrite && !has_data;
  assign pready = bvalid || rvalid;
  assign pslverr = pwrite ? bresp[1] : rresp[1];

  mw_test_channel #(.WIDTH(WIDTH + 1)) transfer (
      .clk(clk), .rst(rst), .valid(psel), .ready(penable && pready), .payload({pwrite, payload}));

  always @(posedge clk) begin
    if (!rst && (penable !== goes_on || psel && !pwrite && has_strobes)) begin
      $display("ERROR at %m: PENABLE is out of step, or a read has strobes");
      $fatal(1, "FAILED");
    end
    goes_on <= !rst && psel && !pready;
    has_address <= !rst && !pready && (has_address || awvalid && awready || arvalid && arready);
    has_data <= !rst && !pready && (has_data || wvalid && wready);
  end
endmodule

`default_nettype wire
