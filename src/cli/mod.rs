//! The command `mtoc`: the same ToCs as in the editor, for hooks and CI.

mod aliases;
mod check;
mod edit;
mod flags;
mod input;
mod lsp;
mod output;
mod print;
mod progress;
mod report;

#[cfg(not(windows))]
use std::env::args_os;
use std::process::ExitCode;

#[cfg(windows)]
use wild::args_os;

use flags::{Action, Request};
use input::Inputs;
use output::Output;

pub fn main() -> ExitCode {
    let request = &Request::parse(args_os()).unwrap_or_else(|error| error.exit());
    let mut output = Output::default();
    let inputs = Inputs::find(request, &mut output);
    if request.verbose {
        inputs.explain(&output);
    }
    match request.action {
        Action::Check => check::run(request, &inputs, &mut output),
        Action::Serve => return lsp::run(),
        Action::Print => print::run(request, &inputs, &mut output),
        Action::Edit(verb) => edit::run(verb, request, &inputs, &mut output),
        Action::Completions(shell) => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut flags::command(), "mtoc", &mut script);
            output.write(&script);
        }
    }
    output.finish()
}
