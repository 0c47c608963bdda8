//! Runs yosys, or recalls its result for the same Verilog.

use super::{digest, read};
use crate::target::{ClockLimit, Target};
use anyhow::{Context, Result};
use colorburst_toolchain::{cache_dir, lock, run_logged, write_atomic, Tool};
use colorburst_verilog::Design;
use std::fs;
use std::path::Path;
use std::time::Duration;

/// A netlist takes some tens of megabytes, and each change to the gateware makes another.
const KEEP_FOR: Duration = Duration::from_secs(14 * 24 * 3600);

/// For a large design on a small device, with the files that it names. The default maps each comparison to a carry
/// chain, whose cells hold nothing else, and maps logic to look-up tables only once. Comparisons
/// become slower, too slow for the CH8439's sample clock.
const FOR_AREA: &str = "techmap -map comparison.v\nscratchpad -set abc9.script area.abc\n";
const AREA_FILES: [(&str, &str); 2] =
    [("comparison.v", include_str!("comparison.v")), ("area.abc", include_str!("area.abc"))];

/// Returns the netlist as yosys's JSON. Its log goes to `log`, whether or not yosys runs.
pub(super) fn synthesize(design: &Design, target: &Target, log: &Path) -> Result<Vec<u8>> {
    let cache = cache_dir()?.join("synthesis");
    let entry = cache.join(key(design, target));
    let (cached_netlist, cached_log) = (entry.with_extension("json"), entry.with_extension("log"));

    // Builds that differ only in their seed wait here for the first.
    let _lock = lock(&entry.with_extension("lock"))?;
    if let (Ok(netlist), Ok(text)) = (fs::read(&cached_netlist), fs::read(&cached_log)) {
        write_atomic(log, text)?;
        return Ok(netlist);
    }
    remove_old_entries(&cache);

    let scratch = tempfile::tempdir_in(&cache).context("cannot create a folder for yosys")?;
    design.write_to(scratch.path()).context("cannot write the Verilog")?;
    write_atomic(scratch.path().join("synthesis.ys"), script(design, target))?;
    for (name, text) in AREA_FILES {
        write_atomic(scratch.path().join(name), text)?;
    }
    let mut yosys = Tool::Yosys.command()?;
    yosys.current_dir(scratch.path()).args(["-s", "synthesis.ys"]);
    run_logged("Synthesizing", yosys, log)?;

    let netlist = read(&scratch.path().join("netlist.json"))?;
    write_atomic(cached_log, read(log)?)?;
    write_atomic(cached_netlist, &netlist)?;
    Ok(netlist)
}

fn script(design: &Design, target: &Target) -> String {
    // Synthesis drops a net's spare names, and any name of a gate's output.
    let keep = |clock: &ClockLimit| match clock.needs_buffer {
        true => format!("setattr -set keep 1 w:*{}* s:1 %i\n", clock.name),
        false => format!("setattr -set keep 1 {}/w:{}\n", design.top, clock.name),
    };
    let keep_names: String = target.clocks.iter().map(keep).collect();
    let files: Vec<&str> = design.files.iter().map(|(name, _)| name.as_str()).collect();
    format!(
        "read_verilog -noautowire {defines} {files}\n\
         {keep_names}\
         {synthesis} -top {top} -run :coarse\n\
         {hints}{for_area}\
         {synthesis} -top {top} -run coarse:\n\
         check -assert\n\
         write_json netlist.json\n",
        hints = target.device.family.hints,
        defines = target.device.family.defines,
        files = files.join(" "),
        synthesis = target.device.family.synthesis,
        for_area = if target.is_large && target.device.family.is_small { FOR_AREA } else { "" },
        top = design.top,
    )
}

/// A hash of everything that the netlist depends on.
pub(super) fn key(design: &Design, target: &Target) -> String {
    let sources =
        design.files.iter().map(|(_, text)| text.as_str()).chain(AREA_FILES.map(|(_, text)| text));
    digest([Tool::Yosys.version(), &script(design, target)].into_iter().chain(sources))
}

/// Failures are ignored: an entry that stays costs only space, and half of one is made again.
fn remove_old_entries(cache: &Path) {
    for entry in fs::read_dir(cache).into_iter().flatten().flatten() {
        let modified = entry.metadata().and_then(|data| data.modified());
        if modified.is_ok_and(|time| time.elapsed().is_ok_and(|age| age > KEEP_FOR)) {
            let path = entry.path();
            let _ = fs::remove_file(&path).or_else(|_| fs::remove_dir_all(&path));
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Whether yosys proves every kind of comparison unchanged by this map, and leaves none.
    fn keeps_comparisons(map: &str) -> bool {
        let mut terms = Vec::new();
        for cast in ["$signed", "$unsigned"] {
            for (a, b) in [("a", "b"), ("a[2:0]", "b"), ("a", "b[0]"), ("a[8:0]", "9'd300")] {
                terms.extend(
                    ["<", "<=", ">", ">="].map(|op| format!("{cast}({a}) {op} {cast}({b})")),
                );
            }
        }
        let body =
            format!("(input [39:0] a, b, output [31:0] y); assign y = {{{}}};", terms.join(", "));
        let folder = tempfile::tempdir().unwrap();
        let both = ["plain", "mapped"].map(|name| format!("module {name} {body} endmodule\n"));
        fs::write(folder.path().join("both.v"), both.concat()).unwrap();
        fs::write(folder.path().join("map.v"), map).unwrap();
        let script = "read_verilog both.v; techmap -map map.v mapped; \
            select -assert-none mapped/t:$lt mapped/t:$le mapped/t:$gt mapped/t:$ge; \
            miter -equiv -flatten plain mapped both; sat -verify -prove trigger 0 both";
        let mut yosys = Tool::Yosys.command().unwrap();
        yosys
            .current_dir(folder.path())
            .args(["-q", "-p", script])
            .output()
            .unwrap()
            .status
            .success()
    }

    #[test]
    fn the_gates_for_a_comparison_are_proven_to_match_it() {
        let map = include_str!("comparison.v");
        assert!(keeps_comparisons(map));
        assert!(!keeps_comparisons(&map.replace("A_SIGNED && B_SIGNED", "0")));
    }
}
