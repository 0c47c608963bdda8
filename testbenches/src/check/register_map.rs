//! A chip's registers against its datasheet's summary table.

use anyhow::Result;
use colorburst_hdl::{Access, Chip};
use colorburst_tv::{Case, Figure};

use crate::bench::Bench;

/// A register as the datasheet draws it: address, value at reset, and its bits from 7 down. A dot
/// is a bit that does not exist, `-` one that is reserved, and `=` marks one that is read-only.
pub type Row = (u8, u8, &'static str);

fn bits_where(row: Row, filter: impl Fn(&str) -> bool) -> u8 {
    row.2.split(' ').fold(0, |mask, bit| mask << 1 | u8::from(filter(bit)))
}

/// The gateware's declaration, which generated scripts rely on, has each bit in its place.
pub fn declaration(chip: Chip, rows: &[Row], case: &mut Case) {
    case.figures.push(Figure::equals("registers declared", "", rows.len(), chip.registers().len()));
    for (&(address, _, bits), register) in rows.iter().zip(chip.registers()) {
        let name = |bit: usize| {
            let Some(field) = register.fields.iter().find(|field| field.mask() >> bit & 1 == 1)
            else {
                return ".".to_owned();
            };
            let alone = field.width == 1 && field.offset == 0;
            let number = (field.offset + bit - field.lsb).to_string();
            match (field.access, if alone { "" } else { &number }) {
                (Access::Reserved, _) => "-".to_owned(),
                (Access::Status, number) => format!("={}{number}", field.symbol),
                (_, number) => format!("{}{number}", field.symbol),
            }
        };
        let declared: Vec<String> = (0..8).rev().map(name).collect();
        let agrees = register.address == address && declared.join(" ") == bits;
        case.figures.push(Figure::holds(format!("{address:02X}h is {bits}"), agrees));
    }
}

/// Each address resets as documented, keeps the bits that it should, and aliases nothing.
///
/// `special` addresses are left to their own cases. Status bits that move are not compared.
pub fn storage(
    bench: &mut Bench,
    rows: &[Row],
    special: &[u8],
    count: u8,
    case: &mut Case,
) -> Result<()> {
    let row = |address: u8| {
        rows.iter().copied().find(|row| row.0 == address).unwrap_or((address, 0, ". . . . . . . ."))
    };
    let addresses: Vec<u8> = (0..count).filter(|address| !special.contains(address)).collect();
    let wrong = |bench: &mut Bench, due: &dyn Fn(Row) -> u8| {
        let differs = |&&address: &&u8| {
            let compared = bits_where(row(address), |bit| !bit.starts_with("=CIV"));
            (bench.read(address, 1)[0] ^ due(row(address))) & compared != 0
        };
        addresses.iter().filter(differs).count()
    };
    case.figures.push(Figure::equals(
        "registers not at their reset value",
        "",
        0,
        wrong(bench, &|row| row.1),
    ));
    for flip in [0x00, 0xff] {
        // Each address gets its own value, so an alias would show.
        let value = |address: u8| address.wrapping_mul(37) ^ 0x5a ^ flip;
        let refused =
            addresses.iter().filter(|&&address| !bench.write(&[address, value(address)])).count();
        let due = |row: Row| {
            let writable = bits_where(row, |bit| bit != "." && !bit.starts_with('='));
            value(row.0) & writable | row.1 & !writable
        };
        case.figures.push(Figure::equals("writes refused", "", 0, refused));
        case.figures.push(Figure::equals(
            "registers that read back wrong",
            "",
            0,
            wrong(bench, &due),
        ));
    }
    bench.reset();
    case.figures.push(Figure::equals(
        "registers not reset by the RESET* pin",
        "",
        0,
        wrong(bench, &|row| row.1),
    ));
    Ok(())
}

/// A figure for bytes that must be read.
pub fn reads(name: &str, due: &[u8], read: Vec<u8>) -> Figure {
    let number =
        |bytes: &[u8]| bytes.iter().fold(0_u64, |number, &byte| number << 8 | u64::from(byte));
    Figure::equals(format!("{name}: {due:02X?}"), "", number(due), number(&read))
}
