`default_nettype none

// A manager that plays its lines of the traffic file, and checks every response against what it has written itself.
// Reads are those of agent AGENT and writes those of the next. Not for synthesis.
//
//   CYCLE NUMBER  ID ADDRESS LEN SIZE BURST LOCK MODIFIABLE  RESPONSE STAYS SALT SHADOW  READS WRITES
//
// ADDRESS is hexadecimal. The burst waits for its cycle, and for so many of the first READS and WRITES to have ended. Its
// end is logged unless NUMBER is negative. RESPONSE is the one to expect where no block errs, or 4 for OKAY even there.
// STAYS says that the subordinate must see the burst unchanged. A SALT of 0 writes all bytes with what they hold from the start. SHADOW is where the first byte
// of its page lies in the manager's copy of memory, or negative if it has none there.
/* verilator lint_off WIDTH */
/* verilator lint_off UNUSED */
/* verilator lint_off BLKSEQ */
module mw_test_manager #(
    parameter integer AGENT        = 0,
    parameter [63:0]  PERIOD       = 1000000,
    parameter integer BYTES        = 4,
    parameter integer ADDRESS_BITS = 32,
    parameter integer ID_BITS      = 4,
    parameter integer USER_BITS    = 1,
    parameter integer SHADOW_BYTES = 4096
) (
    input  wire                    clk,
    input  wire                    rst,
    input  wire [            63:0] started_at,
    input  wire [            31:0] log,
    output reg                     is_done,
    output reg                     is_waiting,
    output reg  [            31:0] signature,
    output reg  [            31:0] read_beats,
    output reg  [            31:0] write_beats,
    output reg                     awvalid,
    input  wire                    awready,
    output reg  [     ID_BITS-1:0] awid,
    output reg  [ADDRESS_BITS-1:0] awaddr,
    output reg  [             7:0] awlen,
    output reg  [             2:0] awsize,
    output reg  [             1:0] awburst,
    output reg                     awlock,
    output reg  [             3:0] awcache,
    output reg  [             2:0] awprot,
    output reg  [             3:0] awqos,
    output reg  [             3:0] awregion,
    output reg  [   USER_BITS-1:0] awuser,
    output reg                     wvalid,
    input  wire                    wready,
    output reg  [     8*BYTES-1:0] wdata,
    output reg  [       BYTES-1:0] wstrb,
    output reg                     wlast,
    input  wire                    bvalid,
    output reg                     bready,
    input  wire [     ID_BITS-1:0] bid,
    input  wire [             1:0] bresp,
    output reg                     arvalid,
    input  wire                    arready,
    output reg  [     ID_BITS-1:0] arid,
    output reg  [ADDRESS_BITS-1:0] araddr,
    output reg  [             7:0] arlen,
    output reg  [             2:0] arsize,
    output reg  [             1:0] arburst,
    output reg                     arlock,
    output reg  [             3:0] arcache,
    output reg  [             2:0] arprot,
    output reg  [             3:0] arqos,
    output reg  [             3:0] arregion,
    output reg  [   USER_BITS-1:0] aruser,
    input  wire                    rvalid,
    output reg                     rready,
    input  wire [     ID_BITS-1:0] rid,
    input  wire [     8*BYTES-1:0] rdata,
    input  wire [             1:0] rresp,
    input  wire                    rlast
);
  localparam integer READ = 0, WRITE = 1, POOL = 4096, DECERR = 3, SLVERR = 2;

  mw_test_rules #(.AGENT(AGENT), .PERIOD(PERIOD)) rules (.started_at(started_at));
  mw_test_rules #(.AGENT(AGENT + 1), .PERIOD(PERIOD)) write_lines (.started_at(started_at));
  mw_test_channel #(.WIDTH(ID_BITS + 2)) b (.clk(clk), .rst(rst), .valid(bvalid), .ready(bready), .payload({bid, bresp}));
  mw_test_channel #(.WIDTH(ID_BITS + 8 * BYTES + 3)) r (
      .clk(clk), .rst(rst), .valid(rvalid), .ready(rready), .payload({rid, rdata, rresp, rlast}));

  // By burst: each direction goes round its own half. The shadow holds each byte's difference from its pattern.
  int cycle[2*POOL], number[2*POOL], id[2*POOL], len[2*POOL], size[2*POOL], burst[2*POOL], lock[2*POOL], modifiable[2*POOL];
  int response[2*POOL], stays[2*POOL], salt[2*POOL], shadow_at[2*POOL], reads[2*POOL], writes[2*POOL], beat[2*POOL], ended[2*POOL];
  reg [63:0] address[0:2*POOL-1];
  byte unsigned shadow[SHADOW_BYTES];
  // By direction, how many bursts have been: read from the file, let go, shown, accepted, and ended with all before them.
  int loaded[2], released[2], shown[2], accepted[2], retired[2];
  int filled, emptied;  // Likewise for the write data

  // Loops spell this out, since Verilator 5.006 takes no call in their conditions.
  function integer place(input integer way, input integer count);
    place = way * POOL + count % POOL;
  endfunction

  task load(input integer way, input integer file);
    integer at, a, b, c, d, e, f, g, h, i, j, k, l, m, n;
    reg [63:0] first;
    begin
      rules.fields = $fscanf(file, "%d %d %d %h %d %d %d %d %d %d %d %d %d %d %d", a, b, c, first, d, e, f, g, h, i, j, k, l, m, n);
      if (rules.fields != 15) rules.fail("the traffic file has a bad burst", loaded[way]);
      at = place(way, loaded[way]);
      cycle[at] = a; number[at] = b; id[at] = c; address[at] = first; len[at] = d; size[at] = e; burst[at] = f; lock[at] = g;
      modifiable[at] = h; response[at] = i; stays[at] = j; salt[at] = k; shadow_at[at] = l; reads[at] = m; writes[at] = n;
      beat[at] = 0; ended[at] = 0;
      loaded[way] = loaded[way] + 1;
    end
  endtask

  task let_go(input integer way);
    integer at;
    reg goes;
    begin
      goes = 1'b1;
      while (goes) begin
        if (loaded[way] == released[way] && loaded[way] - retired[way] < POOL && way == READ && rules.has_line(0)) begin
          load(READ, rules.file);
          rules.next_line;
        end
        if (loaded[way] == released[way] && loaded[way] - retired[way] < POOL && way == WRITE && write_lines.has_line(0)) begin
          load(WRITE, write_lines.file);
          write_lines.next_line;
        end
        at = place(way, released[way]);
        goes = released[way] < loaded[way] && rules.is_due(cycle[at]) && retired[READ] >= reads[at] && retired[WRITE] >= writes[at];
        if (goes) released[way] = released[way] + 1;
      end
    end
  endtask

  localparam integer REQUEST = ID_BITS + ADDRESS_BITS + USER_BITS + 29;
  reg [REQUEST-1:0] request;

  task show(input integer way);
    integer at;
    reg [72:0] side;
    reg [31:0] own_id, own_len, own_size, own_burst;
    begin
      at = place(way, shown[way]);
      shown[way] = shown[way] + 1;
      own_id = id[at]; own_len = len[at]; own_size = size[at]; own_burst = burst[at];
      side = rules.sideband_of(address[at], own_id);
      if (rules.stress == 0) side[6:3] = 0;
      request = {own_id[ID_BITS-1:0], address[at][ADDRESS_BITS-1:0], own_len[7:0], own_size[2:0], own_burst[1:0], lock[at] != 0,
                 side[2:1] & {2{modifiable[at] != 0}}, modifiable[at] != 0, side[0], rules.prot_of(address[at]), side[6:3],
                 1'b1, side[8:7], stays[at] != 0, side[9+:USER_BITS]};
      if (stays[at] != 0) signature = signature + rules.sign_of_burst(address[at], own_len, own_size, own_burst);
    end
  endtask

  task fill_beat;
    integer at, lane;
    reg [63:0] first, octet;
    reg [7:0] change;
    reg [8*BYTES-1:0] data;
    reg [BYTES-1:0] strobes;
    reg is_sparse;
    begin
      at = place(WRITE, filled);
      first = rules.beat_address(address[at], len[at], size[at], burst[at], beat[at]);
      is_sparse = salt[at] % 4 == 1;
      for (lane = 0; lane < BYTES; lane = lane + 1) begin
        octet = first / BYTES * BYTES + lane;
        change = salt[at] == 0 ? 0 : rules.random(0);
        strobes[lane] = octet >= first && octet >> size[at] == first >> size[at];
        if (is_sparse) strobes[lane] = strobes[lane] && rules.random(0) % 3 != 0;
        data[8*lane+:8] = rules.pattern(octet) ^ change;
        if (strobes[lane] && response[at] != DECERR) begin
          signature = signature + rules.sign_of_byte(octet, data[8*lane+:8]);
          if (shadow_at[at] >= 0) shadow[shadow_at[at]+octet[11:0]] = change;
        end
      end
      {wdata, wstrb, wlast} <= {data, strobes, beat[at] == len[at]};
      if (beat[at] == len[at]) filled = filled + 1;
      beat[at] = beat[at] + 1;
    end
  endtask

  // The oldest burst of an ID that has not ended.
  function integer oldest(input integer way, input integer sought);
    integer count;
    begin
      count = retired[way];
      while (count < accepted[way] && (ended[way*POOL+count%POOL] != 0 || id[way*POOL+count%POOL] != sought)) count = count + 1;
      oldest = count;
    end
  endfunction

  task finish(input integer way, input integer at);
    begin
      ended[at] = 1;
      if (log != 0 && number[at] >= 0) $fdisplay(log, "%0d %0d", number[at], rules.now(0));
      while (retired[way] < accepted[way] && ended[way*POOL+retired[way]%POOL] != 0) retired[way] = retired[way] + 1;
    end
  endtask

  task take_response;
    integer count, at, step, expected;
    begin
      count = oldest(WRITE, bid);
      at = place(WRITE, count);
      if (count == accepted[WRITE] || count >= emptied) rules.fail("a write response came before its address and data", bid);
      expected = response[at] % 4;
      for (step = 0; step <= len[at] && response[at] < DECERR; step = step + 1)
        if (rules.errs(rules.beat_address(address[at], len[at], size[at], burst[at], step))) expected = SLVERR;
      if (bresp != expected) rules.fail("BRESP is wrong, or out of order", address[at]);
      finish(WRITE, at);
    end
  endtask

  task take_beat;
    integer count, at;
    reg [63:0] first, octet;
    reg [7:0] change;
    begin
      count = oldest(READ, rid);
      at = place(READ, count);
      if (count == accepted[READ]) rules.fail("read data came for an ID that has no read", rid);
      first = rules.beat_address(address[at], len[at], size[at], burst[at], beat[at]);
      if (rresp != (response[at] < DECERR && rules.errs(first) ? SLVERR : response[at] % 4)) rules.fail("RRESP is wrong", first);
      if (rlast != (beat[at] == len[at])) rules.fail("RLAST is wrong", first);
      for (octet = first; octet >> size[at] == first >> size[at] && response[at] != DECERR; octet = octet + 1) begin
        change = 0;
        if (shadow_at[at] >= 0) change = shadow[shadow_at[at]+octet[11:0]];
        if (rdata[8*(octet%BYTES)+:8] !== (rules.pattern(octet) ^ change)) rules.fail("a byte that was read is wrong, or out of order", octet);
      end
      beat[at] = beat[at] + 1;
      if (rlast) finish(READ, at);
    end
  endtask

  initial begin
    rules.open;
    write_lines.open;
    {awvalid, wvalid, arvalid, bready, rready, is_done, is_waiting, signature, read_beats, write_beats} = 0;
  end

  always @(posedge clk)
    if (!rst) begin
      if (^{awready, wready, arready} === 1'bx) rules.fail("READY is unknown", 0);
      if (bvalid && bready) take_response;
      if (rvalid && rready) take_beat;
      if (awvalid && awready) accepted[WRITE] = accepted[WRITE] + 1;
      if (arvalid && arready) accepted[READ] = accepted[READ] + 1;
      if (wvalid && wready && wlast) emptied = emptied + 1;
      read_beats  <= read_beats + (rvalid && rready);
      write_beats <= write_beats + (wvalid && wready);
      let_go(READ);
      let_go(WRITE);

      if (!arvalid || arready) begin
        arvalid <= 1'b0;
        if (shown[READ] < released[READ])
          if (!rules.hesitates(0)) begin
            show(READ);
            {arvalid, arid, araddr, arlen, arsize, arburst, arlock, arcache, arprot, arqos, arregion, aruser} <= {1'b1, request};
          end
      end
      if (!awvalid || awready) begin
        awvalid <= 1'b0;
        if (shown[WRITE] < released[WRITE])
          if (!rules.hesitates(1)) begin
            show(WRITE);
            {awvalid, awid, awaddr, awlen, awsize, awburst, awlock, awcache, awprot, awqos, awregion, awuser} <= {1'b1, request};
          end
      end
      if (!wvalid || wready) begin
        wvalid <= 1'b0;
        if (filled < released[WRITE])
          if (!rules.hesitates(2)) begin
            fill_beat;
            wvalid <= 1'b1;
          end
      end
      bready <= !rules.hesitates(3);
      rready <= !rules.hesitates(4);
      is_waiting <= retired[READ] < released[READ] || retired[WRITE] < released[WRITE];
      is_done <= !rules.has_line(0) && !write_lines.has_line(0) && retired[READ] == loaded[READ] && retired[WRITE] == loaded[WRITE];
    end
endmodule

`default_nettype wire
