//! The argument of `--set`.

use crate::error::{quote, reject, InputError};
use crate::number;
use std::fmt;
use std::str::FromStr;

/// One write, spelled `REG=VALUE` with both numbers in decimal or `0x` hexadecimal.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct RegisterWrite {
    pub register: u8,
    pub value: u8,
}

impl FromStr for RegisterWrite {
    type Err = InputError;

    fn from_str(text: &str) -> Result<Self, InputError> {
        let Some((register, value)) = text.split_once('=') else {
            reject!("{} is not REG=VALUE, such as 0x0e=0x0b", quote(text));
        };
        Ok(Self {
            register: number::byte(register.trim(), "register")?,
            value: number::byte(value.trim(), "value")?,
        })
    }
}

impl fmt::Display for RegisterWrite {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{:#04x}={:#04x}", self.register, self.value)
    }
}
