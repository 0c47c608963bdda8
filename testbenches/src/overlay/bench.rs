//! The simulated CH8439, with a model on each of its pins.

use anyhow::Result;
use colorburst_hdl::DAC_HZ;
use verilator_sys::{Model, Pin};

use super::card::Card;
use super::meter::ClockMeter;
use super::monitor::{Monitor, Shown};
use super::processor::Processor;
use super::scene::Scene;
use crate::bench::Tracer;
use crate::displays::DviCable;
use crate::host::TwoWire;

macro_rules! pins {
    ($($name:ident)*) => {
        struct Pins { $($name: Pin),* }

        impl Pins {
            fn new(model: &Model) -> Result<Self> {
                Ok(Self { $($name: model.pin(stringify!($name))?),* })
            }
        }
    };
}

pins! {
    dac_clock sc sd sd_low hg clkout clkout_out clkout_drive strobe clk p href
    sample_clock rinc ginc binc xkey h v de de_out ckey rout gout bout rdac gdac bdac
}

/// What is plugged into the two pixel ports.
pub struct Sources {
    pub scene: Scene,
    pub processor: Processor,
    /// How early the card sends XKEY, in ticks.
    pub xkey_lead: f64,
}

/// Changes eight samples of a pin, given the tick of the first.
pub type Tamper = Box<dyn FnMut(u64, u64) -> u64>;

pub struct Bench {
    pub model: Model,
    pins: Pins,
    /// The tick at which the next DAC clock rises.
    pub now: u64,
    pub card: Card,
    /// Without them, CLK and the sample clock stand still.
    pub sources: Option<Sources>,
    pub tamper_with_hg: Option<Tamper>,
    /// On CLKOUT and on the strobe.
    pub meters: [Option<ClockMeter>; 2],
    pub monitor: Option<Monitor>,
    pub dvi: Option<DviCable>,
    pub tracer: Option<Tracer>,
    /// The last sample of CLKOUT and of the strobe.
    levels: [u64; 2],
}

/// `ticks` count from the rise of the DAC clock.
#[inline]
fn trace(tracer: &Option<Tracer>, model: &mut Model, ticks: f64) {
    if let Some(tracer) = tracer {
        tracer.dump(model, ticks / 8.0);
    }
}

impl Bench {
    /// A chip just out of reset. The card has run from tick zero.
    pub fn new(model: Model, card: Card) -> Result<Self> {
        let mut bench = Self {
            pins: Pins::new(&model)?,
            model,
            now: 8,
            card,
            sources: None,
            tamper_with_hg: None,
            meters: [None, None],
            monitor: None,
            dvi: None,
            tracer: None,
            levels: [0; 2],
        };
        bench.drive_bus(true, true, 1);
        bench.reset();
        Ok(bench)
    }

    /// Pulses RESET, and waits for the chip to be ready.
    pub fn reset(&mut self) {
        self.set("reset", 1);
        self.wait(1e-6);
        self.set("reset", 0);
        self.wait(10e-6);
    }

    fn pin(&self, name: &str) -> Pin {
        self.model.pin(name).expect("the testbenches name only ports that exist")
    }

    pub fn set(&mut self, port: &str, value: u64) {
        self.model.set(self.pin(port), value);
    }

    pub fn get(&self, port: &str) -> u64 {
        self.model.get(self.pin(port))
    }

    #[inline]
    pub fn shown(&self) -> Shown {
        let words = |pins: [Pin; 3]| pins.map(|pin| self.model.get(pin) as u16);
        Shown {
            mix: words([self.pins.rout, self.pins.gout, self.pins.bout]),
            second: words([self.pins.rdac, self.pins.gdac, self.pins.bdac]),
            ckey: self.model.get(self.pins.ckey) != 0,
        }
    }

    /// One DAC clock, and the edges of CLKOUT and the strobe within it.
    #[inline]
    pub fn step(&mut self) {
        let (model, pins, now) = (&mut self.model, &self.pins, self.now);
        let hg = self.card.hg(now - 8);
        model.set(pins.hg, self.tamper_with_hg.as_mut().map_or(hg, |tamper| tamper(now - 8, hg)));
        // The card's clock reaches the pin a DAC clock early, which the chip takes to copy it.
        let external = (model.get(pins.clkout_drive) == 0).then(|| self.card.pixel_clock(now));
        model.set(pins.clkout, external.unwrap_or_else(|| model.get(pins.clkout_out)));
        model.set(pins.dac_clock, 1);
        model.eval();
        trace(&self.tracer, model, 0.0);
        model.set(pins.dac_clock, 0);
        let words =
            [external.unwrap_or_else(|| model.get(pins.clkout_out)), model.get(pins.strobe)];
        let edges = [0, 1].map(|i| (words[i] ^ (words[i] << 1 | self.levels[i])) & 0xff);
        self.levels = words.map(|word| word >> 7);

        let mut left = edges[0] | edges[1];
        if left == 0 || self.sources.is_none() {
            model.eval();
            trace(&self.tracer, model, 4.0);
        }
        while left != 0 {
            let sample = left.trailing_zeros();
            left &= left - 1;
            let edge =
                |i: usize| (edges[i] >> sample & 1 != 0).then_some(words[i] >> sample & 1 != 0);
            self.clock_edges((now + u64::from(sample)) as f64, [edge(0), edge(1)]);
        }
        self.now += 8;
        self.tracer.iter_mut().for_each(Tracer::next_clock);
    }

    /// The new levels of CLKOUT and of the strobe, where they changed.
    #[inline]
    fn clock_edges(&mut self, tick: f64, edges: [Option<bool>; 2]) {
        let (model, pins, card) = (&mut self.model, &self.pins, &self.card);
        let place = card.place(tick);
        for (meter, edge) in self.meters.iter_mut().zip(edges) {
            if let (Some(meter), Some(true)) = (meter, edge) {
                meter.rise(place);
            }
        }
        let Some(Sources { scene, processor, xkey_lead }) = &mut self.sources else {
            return;
        };
        if let Some(level) = edges[0] {
            model.set(pins.clk, (!level).into());
            if level {
                let (p, href) = processor.launch(card, place, &scene.video);
                model.set(pins.p, p.into());
                model.set(pins.href, href.into());
            }
        }
        if let Some(level) = edges[1] {
            model.set(pins.sample_clock, level.into());
        }
        if edges[1] == Some(true) {
            let (pixel, [h, v]) = (card.pixel(place), card.syncs(place));
            let words = pixel.map_or([0; 3], |(x, y)| scene.graphics[y][x]);
            let xkey = card
                .pixel(card.place(tick + *xkey_lead))
                .is_some_and(|(x, _)| scene.window.contains(&x));
            [pins.rinc, pins.ginc, pins.binc]
                .into_iter()
                .zip(words)
                .for_each(|(pin, word)| model.set(pin, word.into()));
            for (pin, level) in
                [(pins.xkey, xkey), (pins.h, h), (pins.v, v), (pins.de, pixel.is_some())]
            {
                model.set(pin, level.into());
            }
        }
        model.eval();
        // The first half of the tick is left for the rise of the DAC clock.
        let settled = |model: &mut Model, later: f64| {
            trace(&self.tracer, model, tick - self.now as f64 + (1.0 + later) / 2.0);
        };
        settled(model, 0.0);
        if let (Some(dvi), Some(_)) = (&mut self.dvi, edges[1]) {
            dvi.after_xclk_edge(model, false, settled);
        }
        if edges[1] == Some(true) && self.monitor.is_some() {
            let shown = (self.model.get(self.pins.de_out) != 0).then(|| self.shown());
            self.monitor.iter_mut().for_each(|monitor| monitor.sample(shown));
        }
    }
}

impl TwoWire for Bench {
    fn drive_bus(&mut self, scl: bool, sda: bool, clocks: usize) -> bool {
        self.model.set(self.pins.sc, scl.into());
        for _ in 0..clocks {
            self.model.set(self.pins.sd, u64::from(sda && self.model.get(self.pins.sd_low) == 0));
            self.step();
        }
        sda && self.model.get(self.pins.sd_low) == 0
    }

    fn wait(&mut self, seconds: f64) {
        (0..(seconds * DAC_HZ) as usize).for_each(|_| self.step());
    }

    fn select(&mut self, selected: bool) {
        self.set("cs", selected.into());
    }
}
