`default_nettype none

// A core with no port, in a network that has some: it sends the packets of its lines, answers requests, and checks the
// data that it gets. Like mw_traffic, it acts on the falling edge. Not for synthesis.
//
//   CYCLE NUMBER STREAM  HEADER HEADER_FLITS  ADDRESS BYTES GRAIN  KEY AWAITS
//
// HEADER and ADDRESS are hexadecimal. The packet has BYTES of data, or if it is a read asks for them. KEY is that of a
// stream, and otherwise negative. AWAITS is the tag under which its response comes, or negative.
//
// Between two cores with no port, a header is one flit: the route, and then the tag, in 8 bits, and the flits of the reply.
/* verilator lint_off WIDTH */
/* verilator lint_off UNUSED */
/* verilator lint_off BLKSEQ */
module mw_test_packets #(
    parameter integer      AGENT       = 0,
    parameter [63:0]       PERIOD      = 1000000,
    parameter integer      FLIT_LOG    = 2,
    parameter integer      CORE_BITS   = 1,
    parameter integer      TAG_BITS    = 8,
    parameter integer      ID_BITS     = 4,
    parameter integer      PLACE_BITS  = 2,
    parameter integer      OFFSET_BITS = 12,
    parameter integer      TID_BITS    = 1,
    parameter [127:0]      HEADERS     = 0,  // In flits: of a stream, a write's response, read data and a request
    parameter [(1<<CORE_BITS)-1:0] PORTED = 0,
    parameter integer      FIRST_KEY   = 0,
    parameter integer      DELAY       = 0,
    parameter [63:0]       ORIGIN      = 0,
    parameter [63:0]       STRIPE      = 0,
    parameter integer      MEMBERS     = 1,
    parameter integer      MEMBER      = 0,
    parameter integer      TXS         = 1,
    parameter integer      TX_LANES    = 1,
    parameter integer      RXS         = 1,
    parameter integer      RX_LANES    = 1,
    parameter [32*RXS-1:0] REPLY_TXS   = 0,  // By stream to the core: the one on which it answers
    // These follow from the others.
    parameter integer      BYTES       = 1 << FLIT_LOG,
    parameter integer      FLIT        = 9 * BYTES + 1
) (
    input  wire                         clk,
    input  wire                         rst,
    input  wire [                 63:0] started_at,
    input  wire [                 31:0] log,
    output reg                          is_done,
    output reg                          is_waiting,
    output reg  [                 31:0] signature,
    output reg  [                 31:0] moves,
    output reg  [              TXS-1:0] tx_valid,
    input  wire [              TXS-1:0] tx_ready,
    output reg  [TXS*TX_LANES*FLIT-1:0] tx_data,
    output reg  [     TXS*TX_LANES-1:0] tx_keep,
    output reg  [     TXS*TX_LANES-1:0] tx_last,
    input  wire [              RXS-1:0] rx_valid,
    output reg  [              RXS-1:0] rx_ready,
    input  wire [RXS*RX_LANES*FLIT-1:0] rx_data,
    input  wire [     RXS*RX_LANES-1:0] rx_keep,
    input  wire [     RXS*RX_LANES-1:0] rx_last
);
  localparam integer QUEUE = 1 << 16, TAGS = 256, ROUTE = 2 * CORE_BITS + 3, ECHO = ROUTE + TAG_BITS + 2 + ID_BITS;
  localparam integer REQUEST = 0, DATA = 1, RESPONSE = 2, STREAM = 3, WIDE = 256 + FLIT * 8;
  localparam [63:0] CYCLE = 1000000;

  mw_test_rules #(.AGENT(AGENT), .PERIOD(PERIOD / 2)) rules (.started_at(started_at));

  reg [FLIT:0] queued[0:TXS*QUEUE-1];
  int due[TXS*QUEUE], front[TXS], rear[TXS];
  // By tag, the request that awaits its response. By stream to the core, the packet that is coming.
  int number_of[TAGS], grain_of[TAGS], is_open[TAGS], received[RXS], streamed[1<<TID_BITS], sent[256<<CORE_BITS];
  longint unsigned address_of[TAGS], cursor[RXS];
  reg [WIDE-1:0] header_of[0:RXS-1];
  reg [RXS-1:0] is_ahead;
  reg [WIDE-1:0] header;
  reg [63:0] address;
  reg has_packet;
  integer edges, open, awaited, first_rx, cycle, number, stream, header_flits, bytes, grain, key, awaits;

  function [63:0] in_map(input [63:0] offset);
    in_map = ORIGIN + (STRIPE == 0 ? offset : (offset / (STRIPE | !STRIPE) * MEMBERS + MEMBER) * STRIPE + offset % (STRIPE | !STRIPE));
  endfunction

  function integer lesser(input integer one, input integer other);
    lesser = one < other ? one : other;
  endfunction

  task push(input integer tx, input [FLIT-1:0] flit, input is_last, input integer delay);
    begin
      queued[tx*QUEUE+rear[tx]%QUEUE] = {is_last, flit};
      due[tx*QUEUE+rear[tx]%QUEUE] = edges + delay;
      rear[tx] = rear[tx] + 1;
    end
  endtask

  task push_header(input integer tx, input [WIDE-1:0] fields, input integer flits, input is_all, input integer delay);
    integer flit;
    for (flit = 0; flit < flits; flit = flit + 1) push(tx, fields[flit*FLIT+:FLIT], is_all && flit == flits - 1, delay);
  endtask

  function [8*BYTES-1:0] word_at(input [63:0] at);
    integer octet;
    for (octet = 0; octet < BYTES; octet = octet + 1) word_at[8*octet+:8] = rules.pattern(at / BYTES * BYTES + octet);
  endfunction

  task send_packet;
    reg [FLIT-1:0] flit;
    reg [63:0] at, octet, last;
    reg is_plain;
    begin
      is_plain = !PORTED[header[0+:CORE_BITS]];
      last = address + bytes - 1;
      if (!is_plain && key < 0) begin
        header[ECHO+PLACE_BITS+24+:3] = rules.prot_of(address);
        last = last | ((1 << header[ECHO+:3]) - 1);
      end
      push_header(stream, header, header_flits, header[ROUTE-1], 0);
      for (at = address >> grain << grain; at <= last && !header[ROUTE-1]; at = at + (1 << grain)) begin
        flit = word_at(at);
        for (octet = at; octet < at + (1 << grain) && !is_plain; octet = octet + 1)
          if (octet >= address && octet < address + bytes) begin
            flit[8*BYTES+octet%BYTES] = 1'b1;
            if (key < 0) signature = signature + rules.sign_of_byte(octet, flit[8*(octet%BYTES)+:8]);
            else flit[8*(octet%BYTES)+:8] = rules.hash(sent[key] + octet - address, key);
          end
        flit[FLIT-1] = key >= 0 && !is_plain;
        push(stream, flit, at + (1 << grain) > last, 0);
      end
      if (key >= 0 && !is_plain) begin
        sent[key] = sent[key] + bytes;
        signature = signature + rules.hash(sent[key], key);
      end
      if (awaits >= 0) begin
        number_of[awaits] = number; address_of[awaits] = address; grain_of[awaits] = grain; is_open[awaits] = 1;
        open = open + 1;
      end
    end
  endtask

  // The fields of a request from a port.
  reg [OFFSET_BITS-1:0] offset;
  reg [PLACE_BITS-1:0] stop, start;
  reg [14:0] sideband;
  reg [7:0] len;
  reg [2:0] near_size, size, span, own_grain;
  reg [1:0] burst;
  reg lock;

  task answer(input integer rx, input [WIDE-1:0] asked, input is_plain);
    reg [WIDE-1:0] reply;
    reg [63:0] first, at, last;
    integer tx, beat, flits;
    begin
      tx = REPLY_TXS[32*rx+:32];
      reply = asked & ~({WIDE{1'b1}} << (is_plain ? ROUTE + 8 : asked[ROUTE-1] ? ECHO : ROUTE + TAG_BITS));
      reply[0+:ROUTE-1] = {2'b01, asked[0+:CORE_BITS], asked[CORE_BITS+:CORE_BITS]};
      flits = asked[FLIT-BYTES-2:0] >> (ROUTE + 8);
      if (is_plain) begin
        push_header(tx, reply, 1, flits == 1, DELAY);
        for (beat = 1; beat < flits; beat = beat + 1) push(tx, word_at(beat), beat == flits - 1, DELAY);
      end else if (!asked[ROUTE-1]) push_header(tx, reply, HEADERS[32*RESPONSE+:32], 1'b1, DELAY);
      else begin
        start = span == 0 ? offset >> size << size : offset;
        reply[ECHO+:PLACE_BITS+9] = {span, own_grain, near_size, start};
        push_header(tx, reply, HEADERS[32*DATA+:32], 1'b0, DELAY);
        for (beat = 0; beat <= len; beat = beat + 1) begin
          first = rules.beat_address(span == 0 ? offset >> size << size : offset, len, size, burst, beat);
          last  = (first >> size << size) + ((beat == len ? stop : ~64'd0) & ((1 << size) - 1));
          for (at = first >> own_grain << own_grain; at <= last; at = at + (1 << own_grain))
            push(tx, word_at(in_map(at)), beat == len && at + (1 << own_grain) > last, DELAY);
        end
      end
    end
  endtask

  task receive(input integer rx, input [FLIT-1:0] flit, input is_last);
    reg [WIDE-1:0] seen;
    reg [63:0] octet;
    reg [7:0] expected;
    reg [TID_BITS-1:0] tid;
    reg is_plain;
    integer kind, flits, tag, unit;
    begin
      if (received[rx] == 0) header_of[rx] = flit;
      seen = header_of[rx];
      is_plain = !PORTED[seen[CORE_BITS+:CORE_BITS]];
      kind = seen[ROUTE-2] ? REQUEST : !seen[ROUTE-3] ? STREAM : seen[ROUTE-1] ? DATA : RESPONSE;
      flits = is_plain ? 1 : HEADERS[32*kind+:32];
      if (received[rx] < flits) seen[received[rx]*FLIT+:FLIT] = flit;
      if (received[rx] == 0 && kind == REQUEST) first_rx = rx + 1;
      header_of[rx] = seen;
      {offset, sideband, lock, burst, len, stop, span, size, near_size} = seen >> ECHO;
      own_grain = lesser(FLIT_LOG, lesser(size, near_size));
      tid = seen >> (ROUTE + 3);
      tag = seen[ROUTE+:8];
      unit = kind == REQUEST ? own_grain : kind == DATA ? grain_of[tag] : seen[ROUTE+:3];
      if (received[rx] == flits) cursor[rx] = kind == DATA ? address_of[tag] : kind == REQUEST ? offset : 0;

      if (received[rx] >= flits && is_plain) begin
        if (kind == DATA && flit[8*BYTES-1:0] !== word_at(received[rx])) rules.fail("a flit is damaged or out of order", tag);
      end else if (received[rx] >= flits) begin
        for (octet = cursor[rx]; octet >> unit == cursor[rx] >> unit; octet = octet + 1)
          if (kind == DATA || flit[8*BYTES+octet%BYTES]) begin
            expected = kind == STREAM ? rules.hash(streamed[tid], FIRST_KEY + tid) : rules.pattern(kind == DATA ? octet : in_map(octet));
            if (flit[8*(octet%BYTES)+:8] !== expected) rules.fail("a byte is wrong, or out of order", octet);
            if (kind == STREAM) streamed[tid] = streamed[tid] + 1;
            if (kind == REQUEST) signature = signature - rules.sign_of_byte(in_map(octet), expected);
          end
        cursor[rx] = ((cursor[rx] >> unit) + 1) << unit;
      end
      received[rx] = is_last ? 0 : received[rx] + 1;
      moves = moves + 1;

      if (is_last && kind == REQUEST) answer(rx, seen, is_plain);
      if (is_last && (kind == DATA || kind == RESPONSE)) begin
        if (is_open[tag] == 0) rules.fail("a response came that was not asked for", tag);
        if (log != 0 && number_of[tag] >= 0) $fdisplay(log, "%0d %0d", number_of[tag], rules.now(0));
        is_open[tag] = 0;
        open = open - 1;
      end
      if (is_last && kind == STREAM && (is_plain || flit[FLIT-1])) begin
        if (log != 0) $fdisplay(log, "frame %0d %0d", is_plain ? seen[FLIT-BYTES-2:0] >> ROUTE : FIRST_KEY + tid, rules.now(0));
        if (!is_plain) signature = signature - rules.hash(streamed[tid], FIRST_KEY + tid);
        awaited = awaited - 1;
      end
    end
  endtask

  initial begin
    rules.open;
    {is_done, is_waiting, signature, moves, tx_valid, tx_keep, tx_last, has_packet, edges, open, first_rx} = 0;
    rx_ready = {RXS{1'b1}};
    rules.fields = $fscanf(rules.file, "%d", awaited);
    if (rules.fields != 1) rules.fail("the traffic file has a bad count of frames", 0);
    rules.next_line;
  end

  integer at, round, lane;
  reg goes;
  always @(negedge clk)
    if (!rst) begin
      edges = edges + 1;
      for (at = 0; at < RXS; at = at + 1) is_ahead[at] = at >= first_rx;
      for (round = 0; round < 2; round = round + 1)
        for (at = 0; at < RXS; at = at + 1)
          for (lane = 0; lane < RX_LANES; lane = lane + 1)
            if (rx_valid[at] && rx_keep[at*RX_LANES+lane] && is_ahead[at] == (round == 0))
              receive(at, rx_data[(at*RX_LANES+lane)*FLIT+:FLIT], rx_last[at*RX_LANES+lane]);

      goes = 1'b1;
      while (goes) begin
        if (!has_packet && rules.has_line(0)) begin
          rules.fields = $fscanf(rules.file, "%d %d %d %h %d %h %d %d %d %d", cycle, number, stream, header, header_flits, address, bytes, grain, key, awaits);
          if (rules.fields != 10) rules.fail("the traffic file has a bad packet", 0);
          rules.next_line;
          has_packet = 1'b1;
        end
        goes = has_packet && rules.is_due(cycle) && rear[stream] - front[stream] < QUEUE / 4;
        if (goes && awaits >= 0) goes = is_open[awaits] == 0;
        if (goes) send_packet;
        has_packet = has_packet && !goes;
      end

      // Each beat is made up as late as it can be, so that it holds all that is due.
      goes = 1'b0;
      for (at = 0; at < TXS; at = at + 1) begin
        for (lane = 0; lane < TX_LANES; lane = lane + 1) begin
          tx_keep[at*TX_LANES+lane] = tx_ready[at] && front[at] < rear[at] && due[at*QUEUE+front[at]%QUEUE] <= edges;
          if (tx_keep[at*TX_LANES+lane]) begin
            {tx_last[at*TX_LANES+lane], tx_data[(at*TX_LANES+lane)*FLIT+:FLIT]} = queued[at*QUEUE+front[at]%QUEUE];
            front[at] = front[at] + 1;
            moves = moves + 1;
          end
        end
        tx_valid[at] = tx_keep[at*TX_LANES];
        goes = goes || front[at] < rear[at];
      end
      is_waiting = open > 0 || goes;
      is_done = !has_packet && !is_waiting && awaited == 0;
    end
endmodule

`default_nettype wire
