`default_nettype none

// A round-robin arbiter of `mw_first` and `mw_turn`. A turn is a cycle in which its grant is taken up.
module arbiter_rules #(
    parameter integer WAYS  = 3,
    parameter integer TURNS = WAYS  // A standing request is served within so many
) (
    input wire            clk,
    input wire            resets,
    input wire [WAYS-1:0] request,
    input wire            is_turn
);
  reg has_started = 1'b0;
  wire rst = resets || !has_started;
  wire [WAYS-1:0] grant, last, ahead;
  wire [WAYS-1:0] served = grant & {WAYS{is_turn}};
  reg [WAYS-1:0] last_served;

  mw_first #(.WAYS(WAYS)) chooser (.request(request), .ahead(ahead), .first(grant));
  mw_turn #(.WAYS(WAYS)) turn (.clk(clk), .rst(rst), .winner(served), .last(last), .ahead(ahead));

  always @(posedge clk) begin
    has_started <= 1'b1;
    if (rst) last_served <= 1 << (WAYS - 1);
    else if (|served) last_served <= served;
  end

  always @*
    if (has_started) begin
      assert ((grant & (grant - 1'b1)) == 0);
      assert ((grant & ~request) == 0);
      assert (|grant == |request);
      assert (last == last_served);
    end

  genvar way;
  generate
    for (way = 0; way < WAYS; way = way + 1) begin : ways
      reg [TURNS-1:0] missed;  // Bit k: more than k turns
      always @(posedge clk)
        if (rst || !request[way] || served[way]) missed <= {TURNS{1'b0}};
        else if (is_turn) missed <= missed << 1 | 1'b1;
      always @* if (has_started) assert (!missed[TURNS-1]);
    end
  endgenerate
endmodule

`default_nettype wire
