//! What differs between the FPGA families outside the gateware: tools, file formats and names.

use crate::pins::Pull;
use crate::target::ClockLimit;
use colorburst_toolchain::Tool;

pub(crate) struct Family {
    /// The yosys command.
    pub synthesis: &'static str,
    /// Options for reading the Verilog.
    pub defines: &'static str,
    /// Commands for the design before it is optimized.
    pub hints: &'static str,
    /// Logic cells are scarce, so a large design is synthesized for area.
    pub is_small: bool,
    pub nextpnr: Tool,
    /// The extension of a constraints file, which is also nextpnr's option for it.
    pub constraints: &'static str,
    /// nextpnr's option for its output, and a name for that file.
    pub layout: [&'static str; 2],
    pub packer: Tool,
    /// The extension of a bitstream.
    pub bitstream: &'static str,
    /// The rows of nextpnr's report that count as logic cells and as block RAMs.
    pub logic_cell: &'static str,
    pub ram_cell: &'static str,
    /// The clock inputs of flip-flops, RAMs and I/O cells.
    pub clock_ports: &'static [&'static str],
    /// The ports of an I/O cell that face the pad, and that give its level.
    pub pad_ports: [&'static str; 2],
    pub pin_constraint: fn(&Placement) -> String,
    pub clock_constraint: fn(&ClockLimit) -> String,
}

/// One bit of a port on its ball.
pub(crate) struct Placement<'a> {
    pub port: &'a str,
    pub pin: &'a str,
    pub ball: &'a str,
    pub pull: Pull,
    pub differential: bool,
}

pub(crate) const ICE40: Family = Family {
    synthesis: "synth_ice40",
    defines: "",
    hints: "",
    is_small: true,
    nextpnr: Tool::NextpnrIce40,
    constraints: "pcf",
    layout: ["--asc", "layout.asc"],
    packer: Tool::Icepack,
    bitstream: "bin",
    logic_cell: "ICESTORM_LC",
    ram_cell: "ICESTORM_RAM",
    clock_ports: &["C", "RCLK", "RCLKN", "WCLK", "WCLKN", "INPUT_CLK", "OUTPUT_CLK"],
    pad_ports: ["PACKAGE_PIN", "D_IN_0"],
    pin_constraint: |at| {
        let pull_up = if at.pull == Pull::Up { "-pullup yes " } else { "" };
        format!("set_io {pull_up}{} {} # {}\n", at.port, at.ball, at.pin)
    },
    clock_constraint: |clock| format!("set_frequency {} {}\n", clock.name, clock.mhz),
};

pub(crate) const ECP5: Family = Family {
    // A row of a multiplier takes 3 ns here, so trees of look-up tables do better. They also leave
    // nothing that the netlist simulator lacks.
    synthesis: "synth_ecp5 -nodsp",
    defines: "-DCOLORBURST_MULTIPLY",
    // A block RAM's output takes 5.6 ns of the 7.5 in the CH8439's sample clock.
    hints: "setattr -set ram_style \"distributed\" stream_crossing/u_ring %M m:* %i\n",
    is_small: false,
    nextpnr: Tool::NextpnrEcp5,
    constraints: "lpf",
    layout: ["--textcfg", "layout.config"],
    packer: Tool::Ecppack,
    bitstream: "bit",
    logic_cell: "TRELLIS_COMB",
    ram_cell: "DP16KD",
    clock_ports: &["CLK", "CLKA", "CLKB", "WCK", "SCLK"],
    pad_ports: ["B", "O"],
    pin_constraint: |at| {
        let Placement { port, pin, ball, .. } = at;
        let io_type = if at.differential { "LVCMOS33D" } else { "LVCMOS33" };
        let pull = match at.pull {
            Pull::None => "NONE",
            Pull::Up => "UP",
            Pull::Down => "DOWN",
        };
        format!(
            "LOCATE COMP \"{port}\" SITE \"{ball}\"; # {pin}\n\
             IOBUF PORT \"{port}\" IO_TYPE={io_type} PULLMODE={pull};\n"
        )
    },
    clock_constraint: |clock| format!("FREQUENCY NET \"{}\" {} MHZ;\n", clock.name, clock.mhz),
};
