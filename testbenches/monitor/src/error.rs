//! Why a monitor would show no picture.

/// `at` counts pixel clocks from the first recovered symbol, as in `tmds.bin`.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum MonitorError {
    #[error("lane {lane} has no run of control symbols to find its symbol boundary by")]
    NoBoundary { lane: usize },
    #[error("the clock lane is not five ones and five zeros at pixel clock {at}")]
    Clock { at: usize },
    #[error("at pixel clock {at}, some lanes send control symbols and some do not")]
    MixedSymbols { at: usize },
    #[error("at pixel clock {at}, lane {lane} sends {symbol:010b}; DVI 1.0 has {expected:010b}")]
    DataSymbol { at: usize, lane: usize, symbol: u16, expected: u16 },
    #[error(
        "the active line at pixel clock {at} differs in length or place from the frame's first"
    )]
    RaggedLine { at: usize },
    #[error("the syncs are missing or uneven at pixel clock {at}")]
    Sync { at: usize },
    #[error("the recording holds no picture between two leading edges of vertical sync")]
    NoFrame,
}
