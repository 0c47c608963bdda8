//! Models of the ECP5's cells.

use super::cell::{look_up, Cell};
use super::circuit::{Circuit, Net, RamPort};
use super::fpga::Fpga;
use super::pll::Pll;

fn choose([high, a, b]: [bool; 3]) -> bool {
    if high {
        a
    } else {
        b
    }
}

/// Returns whether the cell is one of this family.
pub fn add(fpga: &mut Fpga, cell: &Cell) -> bool {
    let circuit = &mut fpga.circuit;
    match cell.kind() {
        "LUT4" => {
            let (inputs, table) = (cell.inputs(["A", "B", "C", "D"]), cell.number("INIT"));
            circuit.gate(inputs, cell.connected("Z"), |levels| look_up(table, &levels));
        }
        "PFUMX" => {
            _ = circuit.gate(cell.inputs(["C0", "ALUT", "BLUT"]), cell.connected("Z"), choose)
        }
        "L6MUX21" => _ = circuit.gate(cell.inputs(["SD", "D1", "D0"]), cell.connected("Z"), choose),
        "CCU2C" => {
            let carry = half_slice(circuit, cell, 0, cell.input("CIN"), None);
            half_slice(circuit, cell, 1, carry, cell.connected("COUT"));
        }
        "TRELLIS_FF" => flip_flop(circuit, cell),
        "DCCA" => {
            circuit.gate(cell.inputs(["CLKI", "CE"]), cell.connected("CLKO"), |[a, b]| a & b);
        }
        // The real cell has more latency, the same for every pin.
        "ODDRX1F" => {
            let clock = cell.input("SCLK");
            let [a, b] = cell.inputs(["D0", "D1"]).map(|bit| circuit.register(clock, bit, None));
            circuit.gate([clock, a, b], cell.connected("Q"), choose);
        }
        "TRELLIS_IO" => {
            let drive = circuit.inverse(cell.input("T"));
            fpga.pad(cell.input("B"), cell.input("I"), drive, cell.connected("O"));
        }
        "DP16KD" => ram(circuit, cell),
        "TRELLIS_DPR16X4" => distributed_ram(circuit, cell),
        "EHXPLLL" => fpga.plls.push(pll(cell)),
        _ => return false,
    }
    true
}

/// One bit of an adder. Returns its carry.
fn half_slice(circuit: &mut Circuit, cell: &Cell, half: u8, carry: Net, out: Option<Net>) -> Net {
    assert_eq!(cell.text(&format!("INJECT1_{half}")), "NO");
    let [a, b, c, d] = ["A", "B", "C", "D"].map(|port| cell.input(&format!("{port}{half}")));
    let (inputs, table) = ([a, b, c, d, carry], cell.number(&format!("INIT{half}")));
    let passes = move |levels: &[bool]| look_up(table, &levels[..4]);
    circuit.gate(inputs, cell.connected(&format!("S{half}")), |x| passes(&x) ^ x[4]);
    circuit.gate(inputs, out, |x| if passes(&x) { x[4] } else { look_up(table, &x[..2]) })
}

/// It powers up at the level that its reset gives.
fn flip_flop(circuit: &mut Circuit, cell: &Cell) {
    assert_ne!(cell.text("SRMODE"), "ASYNC", "an asynchronous reset has no model");
    let mut through_switch = |port: &str| match cell.text(&format!("{port}MUX")) {
        "1" => 1,
        "INV" => circuit.inverse(cell.input(port)),
        _ => cell.input(port),
    };
    let [clock, enable, reset] = ["CLK", "CE", "LSR"].map(&mut through_switch);
    let ([mut next, q], rest) = (cell.inputs(["DI", "Q"]), cell.text("REGSET") == "SET");
    if (enable, reset) != (1, 0) {
        let function = |[reset, enable, d, q]: [bool; 4]| match (reset, enable) {
            (true, _) => rest,
            (_, true) => d,
            _ => q,
        };
        next = circuit.gate([reset, enable, next, q], None, function);
    }
    circuit.preset(q, rest);
    circuit.register(clock, next, Some(q));
}

/// 2,048 bytes of nine bits. Ports of up to four bits skip the ninth. At 36 bits, port A writes
/// and port B reads, each on the data lines of both.
fn ram(circuit: &mut Circuit, cell: &Cell) {
    let block = |index| cell.bits(&format!("INITVAL_{index:02X}")).take(320).collect::<Vec<_>>();
    let padded: Vec<bool> = (0..64).flat_map(block).collect();
    let memory = circuit.memory(padded.chunks(20).flat_map(|word| &word[..18]).copied().collect());
    let has_36 = ["DATA_WIDTH_A", "DATA_WIDTH_B"].iter().any(|width| cell.number(width) == 36);
    for side in ['A', 'B'] {
        let width = cell.number(&format!("DATA_WIDTH_{side}"));
        let pin = |name: &str| cell.input(&format!("{name}{side}"));
        assert_eq!((cell.text(&format!("REGMODE_{side}")), pin("RST")), ("NOREG", 0));
        assert_ne!(cell.text(&format!("CLK{side}MUX")), "INV");
        let line = |bit: usize| cell.input(&format!("AD{side}{bit}"));
        let step = |bit: usize| if bit < 3 { 1 << bit } else { 9 << (bit - 3) };
        let address: Vec<_> = (width.ilog2() as usize..14).map(|n| (line(n), step(n))).collect();
        let data = |name: &str, bit: usize| {
            let side = if width == 36 { ['A', 'B'][bit / 18] } else { side };
            cell.connected(&format!("{name}{side}{}", bit % 18))
        };
        for writes in [false, true] {
            if has_36 && writes != (side == 'A') {
                continue;
            }
            // A wide port's low address lines enable its bytes.
            let enable = |bit: usize| if writes && width >= 18 { line(bit / 9) } else { 1 };
            let lane = |bit| Some((data(if writes { "DI" } else { "DO" }, bit)?, bit, enable(bit)));
            let (address, lanes) = (address.clone(), (0..width).filter_map(lane).collect());
            let enable = circuit.gate([pin("CE"), pin("WE")], None, |[c, w]| c & (w | !writes));
            circuit.ram_port(pin("CLK"), RamPort { memory, writes, enable, address, lanes });
        }
    }
}

/// Sixteen words of four bits, written at a clock edge and read at once.
fn distributed_ram(circuit: &mut Circuit, cell: &Cell) {
    assert!(cell.text("WCKMUX") != "INV" && ["", "WRE"].contains(&cell.text("WREMUX")));
    assert!(cell.bits("INITVAL").take(64).all(|level| !level));
    let [write, read, input, output] = ["WAD", "RAD", "DI", "DO"].map(|port| cell.bus(port));
    let lines = [write[0], write[1], write[2], write[3], cell.input("WRE")];
    let is_written =
        |word: usize| circuit.gate(lines, None, |x| x[4] && look_up(1 << word, &x[..4]));
    let enables: Vec<Net> = (0..16).map(is_written).collect();
    for (&data, &out) in input.iter().zip(&output) {
        let mut choices = Vec::new();
        for &enable in &enables {
            let stored = circuit.new_net();
            let next = circuit.gate([enable, data, stored], None, choose);
            choices.push(circuit.register(cell.input("WCK"), next, Some(stored)));
        }
        for &line in &read {
            let halve = |pair: &[Net]| circuit.gate([line, pair[1], pair[0]], None, choose);
            choices = choices.chunks(2).map(halve).collect();
        }
        circuit.gate([choices[0]], Some(out), |[level]| level);
    }
}

/// The limits are those of the ECP5 datasheet.
fn pll(cell: &Cell) -> Pll {
    assert_eq!((cell.text("FEEDBK_PATH"), cell.input("CLKFB")), ("CLKOP", cell.input("CLKOP")));
    assert_eq!(cell.inputs(["RST", "STDBY"]), [0, 0]);
    Pll {
        reference: cell.input("CLKI"),
        output: cell.input("CLKOP"),
        lock: cell.connected("LOCK"),
        to_detector: cell.number("CLKI_DIV"),
        detector_to_vco: cell.number("CLKFB_DIV") * cell.number("CLKOP_DIV"),
        vco_to_output: cell.number("CLKOP_DIV"),
        limits_mhz: [10.0..=400.0, 400.0..=800.0, 3.125..=400.0],
        filter_mhz: 10.0..=400.0,
        state: Default::default(),
    }
}
