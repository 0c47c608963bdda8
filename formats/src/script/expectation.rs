//! The comment `# = VALUE[/MASK] …`, which says what a line's reads must return.

use super::{Expect, Message};
use crate::error::{reject, Result};
use crate::number;

/// Hands the values in `comment`, if it has any, to the reads in order.
pub(super) fn attach(comment: &str, messages: &mut [Message]) -> Result<()> {
    let Some(list) = comment.trim_start().strip_prefix('=') else {
        return Ok(());
    };
    // A mask that stands apart from its value must not be mistaken for prose.
    let list = list.trim_start_matches('=').replace(',', " ");
    let list = list.split('/').map(str::trim).collect::<Vec<_>>().join("/");
    let words: Vec<&str> = list.split_whitespace().take_while(|word| is_value(word)).collect();

    let read_length = |message: &Message| match message {
        Message::Read { count, .. } => *count,
        Message::Write { .. } => 0,
    };
    let wanted: usize = messages.iter().map(read_length).sum();
    if words.len() != wanted {
        reject!(
            "the line reads {wanted} bytes but `# =` gives {} values; \
             write each as 0x17 or 0x02/0x0e, or as 0/0 for any",
            words.len()
        );
    }
    let mut values = words.into_iter().map(parse);
    for message in messages {
        if let Message::Read { count, expected, .. } = message {
            *expected = values.by_ref().take(*count).collect::<Result<_>>()?;
        }
    }
    Ok(())
}

/// Prose may follow the values. A malformed `0x…` counts as a value, so that it is reported.
fn is_value(word: &str) -> bool {
    let value = word.split('/').next().unwrap_or(word);
    value.to_ascii_lowercase().starts_with("0x") || value.chars().all(|c| c.is_ascii_digit())
}

fn parse(word: &str) -> Result<Expect> {
    let word = word.trim_end_matches([':', ';', '.']);
    let (value, mask) = word.split_once('/').unwrap_or((word, "0xff"));
    let mask = number::byte(mask, "mask")?;
    Ok(Expect { value: number::byte(value, "expected value")? & mask, mask })
}
