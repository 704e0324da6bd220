`default_nettype none

// A memory that checks what it is asked. It answers DELAY cycles after a read's address or a write's last beat. Under
// stress it hesitates on every channel, takes data before or after its address, and answers IDs out of order. Not for
// synthesis.
/* verilator lint_off WIDTH */
/* verilator lint_off UNUSED */
/* verilator lint_off BLKSEQ */
module mw_test_subordinate #(
    parameter integer AGENT        = 0,
    parameter integer BYTES        = 4,
    parameter integer ADDRESS_BITS = 32,
    parameter integer ID_BITS      = 4,
    parameter integer OWN_ID_BITS  = 4,   // Those that are the manager's own
    parameter integer USER_BITS    = 1,
    parameter integer HAS_USER     = 0,
    parameter integer IS_LITE      = 0,
    parameter integer RAISES_QOS   = 0,
    parameter integer DELAY        = 1,
    // Its range. In a group, it sees only its own stripes, from address 0.
    parameter [63:0]  BASE         = 0,
    parameter [63:0]  RANGE        = 4096,
    parameter [63:0]  STRIPE       = 0,
    parameter integer MEMBERS      = 1,
    parameter integer MEMBER       = 0,
    parameter integer KEPT_BYTES   = 4096  // Only the first of the range can be changed
) (
    input  wire                    clk,
    input  wire                    rst,
    input  wire [            63:0] started_at,
    output reg  [            31:0] signature,
    input  wire                    awvalid,
    output reg                     awready,
    input  wire [     ID_BITS-1:0] awid,
    input  wire [ADDRESS_BITS-1:0] awaddr,
    input  wire [             7:0] awlen,
    input  wire [             2:0] awsize,
    input  wire [             1:0] awburst,
    input  wire                    awlock,
    input  wire [             3:0] awcache,
    input  wire [             2:0] awprot,
    input  wire [             3:0] awqos,
    input  wire [             3:0] awregion,
    input  wire [   USER_BITS-1:0] awuser,
    input  wire                    wvalid,
    output reg                     wready,
    input  wire [     8*BYTES-1:0] wdata,
    input  wire [       BYTES-1:0] wstrb,
    input  wire                    wlast,
    output reg                     bvalid,
    input  wire                    bready,
    output reg  [     ID_BITS-1:0] bid,
    output reg  [             1:0] bresp,
    input  wire                    arvalid,
    output reg                     arready,
    input  wire [     ID_BITS-1:0] arid,
    input  wire [ADDRESS_BITS-1:0] araddr,
    input  wire [             7:0] arlen,
    input  wire [             2:0] arsize,
    input  wire [             1:0] arburst,
    input  wire                    arlock,
    input  wire [             3:0] arcache,
    input  wire [             2:0] arprot,
    input  wire [             3:0] arqos,
    input  wire [             3:0] arregion,
    input  wire [   USER_BITS-1:0] aruser,
    output reg                     rvalid,
    input  wire                    rready,
    output reg  [     ID_BITS-1:0] rid,
    output reg  [     8*BYTES-1:0] rdata,
    output reg  [             1:0] rresp,
    output reg                     rlast
);
  localparam integer READ = 0, WRITE = 1, POOL = 32768, EARLY = 8, SLVERR = 2, FIXED = 0, WRAP = 2;
  localparam integer REQUEST = ID_BITS + ADDRESS_BITS + USER_BITS + 29;

  wire [REQUEST-1:0] aw = {awid, awaddr, awlen, awsize, awburst, awlock, awcache, awprot, awqos, awregion, awuser};
  wire [REQUEST-1:0] ar = {arid, araddr, arlen, arsize, arburst, arlock, arcache, arprot, arqos, arregion, aruser};

  mw_test_rules #(.AGENT(AGENT)) rules (.started_at(started_at));
  mw_test_channel #(.WIDTH(REQUEST)) aw_rules (.clk(clk), .rst(rst), .valid(awvalid), .ready(awready), .payload(aw));
  mw_test_channel #(.WIDTH(REQUEST)) ar_rules (.clk(clk), .rst(rst), .valid(arvalid), .ready(arready), .payload(ar));
  mw_test_channel #(.WIDTH(9 * BYTES + 1)) w_rules (
      .clk(clk), .rst(rst), .valid(wvalid), .ready(wready), .payload({wdata, wstrb, wlast}));

  int id[2*POOL], len[2*POOL], size[2*POOL], burst[2*POOL], response[2*POOL], due[2*POOL], answered[2*POOL];
  longint unsigned address[2*POOL];
  byte unsigned changes[KEPT_BYTES];
  reg [9*BYTES:0] early[0:EARLY-1];  // Beats that wait for their address
  int asked[2], whole[2], retired[2];  // By direction: the bursts that have come, that may be answered, and that have been
  int beats_in, beats_out, written_beats, reading, read_beats, edges;

  // Loops spell this out, since Verilator 5.006 takes no call in their conditions.
  function integer place(input integer way, input integer count);
    place = way * POOL + count % POOL;
  endfunction

  function [63:0] in_map(input [63:0] seen);
    in_map = STRIPE == 0 ? seen : BASE + (seen / (STRIPE | !STRIPE) * MEMBERS + MEMBER) * STRIPE + seen % (STRIPE | !STRIPE);
  endfunction

  task accept(input integer way, input [REQUEST-1:0] request);
    reg [ID_BITS-1:0] own_id;
    reg [ADDRESS_BITS-1:0] seen;
    reg [USER_BITS-1:0] user;
    reg [63:0] first, last, total;
    reg [72:0] side;
    reg [7:0] own_len;
    reg [3:0] cache, qos, region;
    reg [2:0] own_size, prot;
    reg [1:0] own_burst;
    reg lock;
    integer at;
    begin
      {own_id, seen, own_len, own_size, own_burst, lock, cache, prot, qos, region, user} = request;
      first = in_map(seen);
      last = rules.beat_address(seen, own_len, own_size, own_burst, own_len);
      total = (own_len + 64'd1) << own_size;
      if (first - BASE >= RANGE && IS_LITE == 0) rules.fail("an address is outside the range", first);
      if (1 << own_size > BYTES || own_burst == 3) rules.fail("AxSIZE or AxBURST is not allowed", first);
      if (last >> 12 != seen >> 12) rules.fail("a burst crosses 4 KB", first);
      if (own_burst == FIXED && own_len > 15) rules.fail("a FIXED burst is too long", first);
      if (own_burst == WRAP && (own_len == 0 || own_len > 15 || (own_len & (own_len + 1)) != 0 || seen % (1 << own_size) != 0))
        rules.fail("a WRAP burst has a wrong length or address", first);
      if (lock && (own_len > 15 || total > 128 || (total & (total - 1)) != 0 || seen % total != 0))
        rules.fail("an exclusive access has a wrong length or address", first);
      if (prot != rules.prot_of(first)) rules.fail("AxPROT is wrong", first);
      side = region[3] ? rules.sideband_of(first, own_id[OWN_ID_BITS-1:0]) : 0;
      if (rules.stress == 0) side[6:3] = 0;
      if (cache != {side[2:1] & {2{cache[1]}}, cache[1], side[0]} || region[2:1] != side[8:7] || HAS_USER && user != side[9+:USER_BITS])
        rules.fail("AxCACHE, AxREGION or AxUSER is wrong", first);
      if (RAISES_QOS ? qos < side[6:3] : qos != side[6:3]) rules.fail("AxQOS is wrong", first);
      if (region[0]) signature = signature - rules.sign_of_burst(first, own_len, own_size, own_burst);
      at = place(way, asked[way]);
      id[at] = own_id; address[at] = seen; len[at] = own_len; size[at] = own_size; burst[at] = own_burst;
      response[at] = lock; answered[at] = 0; due[at] = edges + DELAY - 1;
      asked[way] = asked[way] + 1;
      if (way == READ) whole[READ] = asked[READ];
    end
  endtask

  task write_beat;
    reg [8*BYTES-1:0] data;
    reg [BYTES-1:0] strobes;
    reg [63:0] first, octet;
    reg [7:0] change;
    reg is_last;
    integer at, lane;
    begin
      {data, strobes, is_last} = early[beats_out%EARLY];
      beats_out = beats_out + 1;
      at = place(WRITE, whole[WRITE]);
      first = rules.beat_address(address[at], len[at], size[at], burst[at], written_beats);
      if (is_last != (written_beats == len[at])) rules.fail("WLAST is wrong", first);
      if (rules.errs(in_map(first))) response[at] = SLVERR;
      for (lane = 0; lane < BYTES; lane = lane + 1)
        if (strobes[lane]) begin
          octet = first / BYTES * BYTES + lane;
          if (octet < first || octet >> size[at] != first >> size[at]) rules.fail("a strobe is outside its beat", octet);
          octet = in_map(octet);
          change = data[8*lane+:8] ^ rules.pattern(octet);
          signature = signature - rules.sign_of_byte(octet, data[8*lane+:8]);
          if (octet - BASE < KEPT_BYTES) changes[octet-BASE] = change;
          if (change != 0 && (rules.stress == 0 || octet - BASE >= KEPT_BYTES)) rules.fail("a byte that was written is wrong", octet);
        end
      written_beats = is_last ? 0 : written_beats + 1;
      due[at] = edges + DELAY - 1;
      whole[WRITE] = whole[WRITE] + is_last;
    end
  endtask

  // The burst to answer next, or -1. Under stress it is the oldest of any ID.
  function integer chosen(input integer way);
    integer count, sought;
    begin
      chosen = -1;
      if (retired[way] < whole[way]) begin
        count  = retired[way];
        sought = id[place(way, count+(rules.stress == 0 ? 0 : rules.random(0) % (whole[way] - count)))];
        while (count < whole[way] && (answered[way*POOL+count%POOL] != 0 || id[way*POOL+count%POOL] != sought)) count = count + 1;
        if (count < whole[way]) if (due[place(way, count)] <= edges) chosen = place(way, count);
      end
    end
  endfunction

  task retire(input integer way, input integer at);
    begin
      answered[at] = 1;
      while (retired[way] < whole[way] && answered[way*POOL+retired[way]%POOL] != 0) retired[way] = retired[way] + 1;
    end
  endtask

  task read_beat;
    reg [8*BYTES-1:0] data;
    reg [63:0] first, octet;
    integer lane;
    begin
      first = rules.beat_address(address[reading], len[reading], size[reading], burst[reading], read_beats);
      for (lane = 0; lane < BYTES; lane = lane + 1) begin
        octet = first / BYTES * BYTES + lane;
        // The lanes that the beat does not use are given wrong.
        data[8*lane+:8] = rules.pattern(in_map(octet)) ^ {8{octet < first || octet >> size[reading] != first >> size[reading]}};
        if (in_map(octet) - BASE < KEPT_BYTES) data[8*lane+:8] = data[8*lane+:8] ^ changes[in_map(octet)-BASE];
      end
      rid <= id[reading];
      rresp <= rules.errs(in_map(first)) ? SLVERR : response[reading];
      {rvalid, rdata, rlast} <= {1'b1, data, read_beats == len[reading]};
      read_beats = read_beats + 1;
      if (read_beats > len[reading]) begin
        retire(READ, reading);
        reading = -1;
        read_beats = 0;
      end
    end
  endtask

  initial begin
    rules.open;
    {awready, wready, arready, bvalid, rvalid, signature} = {3'b111, 34'd0};
    reading = -1;
  end

  integer answer;
  always @(posedge clk)
    if (!rst) begin
      if (^{bready, rready} === 1'bx) rules.fail("READY is unknown", 0);
      edges = edges + 1;
      if (arvalid && arready) accept(READ, ar);
      if (awvalid && awready) accept(WRITE, aw);
      if (wvalid && wready) begin
        early[beats_in%EARLY] = {wdata, wstrb, wlast};
        beats_in = beats_in + 1;
      end
      if (beats_out < beats_in && whole[WRITE] < asked[WRITE]) write_beat;

      if (!rvalid || rready) begin
        rvalid <= 1'b0;
        if (reading < 0) reading = chosen(READ);
        if (reading >= 0) if (!rules.hesitates(0)) read_beat;
      end
      if (!bvalid || bready) begin
        bvalid <= 1'b0;
        answer = chosen(WRITE);
        if (answer >= 0)
          if (!rules.hesitates(1)) begin
            bvalid <= 1'b1;
            bid <= id[answer];
            bresp <= response[answer];
            retire(WRITE, answer);
          end
      end
      arready <= !rules.hesitates(2);
      // A subordinate may wait for WVALID before it takes the address.
      awready <= !rules.hesitates(3) && (rules.stress == 0 || edges / 512 % 2 == 0 || wvalid || beats_out < beats_in);
      wready  <= !rules.hesitates(4) && beats_in - beats_out < EARLY;
    end
endmodule

`default_nettype wire
