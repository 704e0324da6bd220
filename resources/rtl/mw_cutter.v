`default_nettype none

// Holds one request of a manager, and cuts it into parts that each suit one target. A part is planned in one cycle,
// waits in the next until it is granted, and then until its header has been sent.
//
// A burst stays as it is if it can. It is cut where a stripe ends, and where a narrower target would get over 256
// beats. The parts of a WRAP or FIXED burst that cannot stay are INCR. A modifiable INCR burst is packed into the beats
// of a wider target.
module mw_cutter #(
    parameter integer       FLIT_LOG     = 2,
    parameter integer       PORT_LOG     = 2,
    parameter integer       PLACE_BITS   = 2,  // Of a byte's place in the widest port of the network
    parameter integer       ADDRESS_BITS = 32,
    parameter integer       KEPT_BITS    = 1,  // The other signals of the channel
    parameter integer       WAYS         = 1,
    parameter [32*WAYS-1:0] PORT_LOGS    = {WAYS{32'd2}},
    parameter [32*WAYS-1:0] STRIPE_LOGS  = {WAYS{32'd12}}
) (
    input  wire                    clk,
    input  wire                    rst,
    input  wire                    valid,
    output wire                    ready,
    input  wire [ADDRESS_BITS-1:0] given_address,
    input  wire [             7:0] given_len,
    input  wire [             2:0] given_size,
    input  wire [             1:0] given_burst,
    input  wire                    given_lock,
    input  wire                    given_modifiable,
    input  wire [   KEPT_BITS-1:0] given_kept,
    output reg  [ADDRESS_BITS-1:0] address,
    output reg  [   KEPT_BITS-1:0] kept,
    output reg                     plans,
    input  wire [        WAYS-1:0] found_way,
    // The part.
    output wire                    asks,
    input  wire                    granted,
    output reg                     sends,
    input  wire                    sent,
    output reg  [        WAYS-1:0] way,
    output reg                     is_final,
    output reg  [             7:0] len,
    output reg  [             2:0] size,
    output wire [            12:0] bytes,
    output wire [             2:0] grain,
    output reg  [             2:0] span,
    // The part as its target will see it, while it `sends`.
    output reg  [             7:0] far_len,
    output reg  [             2:0] far_size,
    output wire [             1:0] far_burst,
    output wire                    far_lock,
    output reg  [  PLACE_BITS-1:0] far_stop,
    // A request that no target takes. Its beats are counted off, and then it is dropped.
    output wire                    is_lost,
    input  wire                    skip,
    output wire                    is_last_beat,
    input  wire                    drop
);
  localparam [1:0] FIXED = 0, INCR = 1, WRAP = 2;
  localparam [11:0] PAGE = 12'hfff;

  reg [7:0] rest;  // One less than the beats from `address` on
  reg [1:0] burst;
  reg [3:0] wrap_len;
  reg lock, modifiable, waits, stays;

  wire [11:0] low = address[11:0];
  wire [11:0] in_beat = ~(PAGE << size);
  wire [11:0] in_wrap = burst == WRAP ? {8'd0, wrap_len} << size | in_beat : burst == FIXED ? in_beat : PAGE;

  reg [11:0] in_stripe, in_limit;
  reg [2:0] far_log, wrap_log;
  reg narrows;
  integer at, bits;
  always @* begin
    {in_stripe, in_limit, far_log, narrows} = 0;
    for (at = 0; at < WAYS; at = at + 1)
      if (found_way[at] || WAYS == 1) begin
        in_stripe = in_stripe | ~(PAGE << STRIPE_LOGS[32*at+:32]);
        far_log = far_log | PORT_LOGS[32*at+:3];
        narrows = narrows || PORT_LOGS[32*at+:32] < PORT_LOG && {1'b0, size} > PORT_LOGS[32*at+:4];
        in_limit = in_limit | ~(PAGE << (PORT_LOGS[32*at+:32] + 8));
      end
    wrap_log = 0;
    for (bits = 0; bits < 7; bits = bits + 1) if (in_wrap[bits]) wrap_log = bits[2:0] + 3'd1;
  end

  wire can_stay = burst != INCR && !narrows && (in_wrap & ~in_stripe) == 0;
  wire [11:0] in_part = in_stripe & in_wrap & (narrows ? in_limit : PAGE);
  wire [11:0] to_end = (~low & in_part) >> size;
  wire fits = can_stay || {4'd0, rest} <= to_end;
  wire [11:0] last = (low | in_beat) + ({4'd0, len} << size);
  wire [11:0] far_beats = (last >> far_size) - (low >> far_size);
  wire [11:0] following = burst == FIXED ? low : (low & ~in_wrap) | ((last + 1'b1) & in_wrap);
  wire unused = &{1'b0, far_beats};

  assign ready = !(plans || waits || sends) || sent && is_final;
  assign asks = waits && |way;
  assign is_lost = waits && !(|way);
  assign is_last_beat = rest == 0;
  assign bytes = ({5'd0, len} + 1'b1) << size;
  assign grain = size < FLIT_LOG[2:0] && size < far_size ? size : far_size < FLIT_LOG[2:0] ? far_size : FLIT_LOG[2:0];
  assign far_burst = stays ? burst : INCR;
  // An exclusive access that is cut, or has grown past 16 beats, goes as a normal one and so is never answered EXOKAY.
  reg is_first;
  assign far_lock = lock && is_first && is_final && far_len < 16;

  always @(posedge clk) begin
    if (ready) begin
      {address, rest, burst, lock, modifiable, kept} <=
          {given_address, given_len, given_burst == 2'd3 ? INCR : given_burst, given_lock, given_modifiable, given_kept};
      size <= {1'b0, given_size} > PORT_LOG[3:0] ? PORT_LOG[2:0] : given_size & ~(3'd7 << $clog2(PORT_LOG + 1));
      wrap_len <= given_len[3:0];
      is_first <= 1'b1;
    end else if (sent) begin
      address[11:0] <= following;
      rest <= rest + ~len;
      is_first <= 1'b0;
    end else if (skip) rest <= rest - 1'b1;

    if (plans) begin
      way <= found_way;
      stays <= can_stay;
      is_final <= fits;
      len <= fits ? rest : to_end[7:0];
      far_size <= narrows || burst == INCR && modifiable && !lock && rest != 0 ? far_log : size;
      span <= !can_stay ? 3'd7 : burst == FIXED ? 3'd0 : wrap_log;
    end
    if (waits) begin
      far_len  <= stays ? len : far_beats[7:0];
      far_stop <= last[PLACE_BITS-1:0];
    end

    plans <= !rst && (ready && valid || sent && !is_final);
    waits <= !rst && (plans || waits && !granted && !drop);
    sends <= !rst && (granted || sends && !sent);
  end
endmodule

`default_nettype wire
