//! Runs the functions that the user has given as options.

use std::fmt;

use super::{Callback, Setting, Value};

/// Whoever can run the user's functions for a feature.
pub trait Host {
    /// The error is the function's own message.
    fn call(&self, callback: Callback, arguments: &[Value]) -> Result<Value, String>;
}

/// The host where options can only be data.
pub struct NoHost;

/// A function of the user's has failed, or has returned the wrong type.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct FunctionError {
    pub option: String,
    pub message: String,
}

impl dyn Host + '_ {
    /// Runs the function that the user gave for `option`, and reads its result.
    pub fn ask<T: Setting>(
        &self,
        option: &str,
        function: Callback,
        arguments: &[Value],
    ) -> Result<T, FunctionError> {
        let read = |value| T::read(&value).map_err(|why| format!("its result: {why}"));
        let result = self.call(function, arguments).and_then(read);
        result.map_err(|message| FunctionError { option: option.into(), message })
    }
}

impl Host for NoHost {
    fn call(&self, _: Callback, _: &[Value]) -> Result<Value, String> {
        Err("functions cannot be run here".into())
    }
}

impl fmt::Display for FunctionError {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{} failed: {}", self.option, self.message)
    }
}
