//! Recorded DAC outputs, and the ways of plugging them into the TV.

use std::io;
use std::path::Path;

/// The samples of one output.
#[derive(Clone, Debug, PartialEq)]
pub struct Waveform {
    pub rate_hz: f64,
    /// [`Waveform::COUNTS_PER_MV`] counts to the millivolt.
    pub samples: Vec<i16>,
}

/// What is plugged into the TV. All waveforms of a signal share one rate and begin together.
#[derive(Clone, Copy, Debug)]
pub enum Signal<'a> {
    Composite(&'a Waveform),
    SVideo {
        y: &'a Waveform,
        c: &'a Waveform,
    },
    /// White is 0.7 V above each colour's own back porch. `sync` is negative-going: composite
    /// video, luma or a logic signal.
    Rgb {
        r: &'a Waveform,
        g: &'a Waveform,
        b: &'a Waveform,
        sync: &'a Waveform,
    },
    /// Luma with sync, shown in monochrome at full bandwidth.
    Luma(&'a Waveform),
}

impl Waveform {
    pub const COUNTS_PER_MV: f64 = 20.0;

    /// Writes 16-bit mono PCM. The format holds the rate to the nearest hertz.
    pub fn write_wav(&self, path: impl AsRef<Path>) -> io::Result<()> {
        // The header also holds bytes a second, in 32 bits.
        if !(1.0..2e9).contains(&self.rate_hz) || self.samples.len() > 2_000_000_000 {
            return Err(io::Error::new(
                io::ErrorKind::InvalidInput,
                "the rate or length does not fit a WAV file",
            ));
        }
        let spec = hound::WavSpec {
            channels: 1,
            sample_rate: self.rate_hz.round() as u32,
            bits_per_sample: 16,
            sample_format: hound::SampleFormat::Int,
        };
        let mut file = hound::WavWriter::create(path, spec).map_err(io_error)?;
        for chunk in self.samples.chunks(1 << 16) {
            let mut writer = file.get_i16_writer(chunk.len() as u32);
            chunk.iter().for_each(|&sample| writer.write_sample(sample));
            writer.flush().map_err(io_error)?;
        }
        file.finalize().map_err(io_error)
    }

    /// Reads 16-bit mono PCM.
    pub fn read_wav(path: impl AsRef<Path>) -> io::Result<Self> {
        let file = hound::WavReader::open(path).map_err(io_error)?;
        let spec = file.spec();
        if spec.channels != 1 || spec.bits_per_sample != 16 {
            return Err(io::Error::new(
                io::ErrorKind::InvalidData,
                "a waveform must be 16-bit mono PCM",
            ));
        }
        let samples: Result<_, _> = file.into_samples().collect();
        Ok(Self { rate_hz: spec.sample_rate.into(), samples: samples.map_err(io_error)? })
    }
}

fn io_error(error: hound::Error) -> io::Error {
    match error {
        hound::Error::IoError(error) => error,
        other => io::Error::new(io::ErrorKind::InvalidData, other),
    }
}
