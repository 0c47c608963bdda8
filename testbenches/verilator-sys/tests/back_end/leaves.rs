//! The leaves, whose Rust model and Verilog are written apart.

use colorburst_verilog::prelude::*;

use crate::{check, control::Phase, structure::Record};

fn records(count: u64) -> Vec<Record> {
    let record = |index: u64| Record {
        valid: index.is_multiple_of(3),
        step: (index << 40 | index).into(),
        offset: (5 - index as i64).into(),
        phase: [Phase::Idle, Phase::Done][index as usize % 2],
    };
    (0..count).map(record).collect()
}

#[test]
fn ram_agrees() {
    check(Ram::<Signed<9>, 3>::default());
    check(Ram::<Record, 4>::default());
}

#[test]
fn rom_agrees_past_the_end_of_its_words() {
    check(Rom::<Bit, 1>::new(vec![true, false]));
    check(Rom::<Record, 4>::new(records(13)));
}

#[test]
fn table_agrees_past_the_end_of_its_words() {
    check(Table::<Signed<4>, 1>::new(vec![(-8).into(), 7.into()]));
    check(Table::<Record, 4>::new(records(13)));
}

#[derive(Module, Default)]
struct Divider {
    clock: Signal<In, Clock>,
    level: Signal<Out, Bit>,
    count: Signal<Out, Bits<4>>,
    half: DFF<Bit>,
    slow: BitAsClock,
    probe: ClockAsBit,
    counter: DFF<Bits<4>>,
}

impl Logic for Divider {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, half, probe);
        self.half.d.next = !self.half.q.val();
        self.slow.level.next = self.half.q.val();
        self.counter.clock.next = self.slow.clock.val();
        self.counter.d.next = self.counter.q.val() + 1;
        self.count.next = self.counter.q.val();
        self.level.next = self.probe.level.val();
    }
}

#[test]
fn clocks_convert_to_levels_and_back() {
    check(Divider::default());
}
